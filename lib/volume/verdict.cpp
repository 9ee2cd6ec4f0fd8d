// The dimension of a space on a volume, and whether it depends on the knots.
#include <fmt/format.h>

#include "mesh/families/dice.hpp"
#include "tmesh/volume_answers.hpp"
#include "volume/core.hpp"
#include "volume/definition.hpp"

namespace tmesh {
namespace {

Volume respaced(const Volume& volume, Index widest_gap) {
    families::Dice dice(1);
    std::array<std::vector<Rational>, 3> knots;
    for (std::size_t axis = 0; axis < 3; ++axis) {
        for (Rational at = 0; knots[axis].size() < volume.knots(axis).size();
             at += dice.between(1, widest_gap)) {
            knots[axis].push_back(at);
        }
    }
    return with_knots(volume, knots);
}

}  // namespace

PlainDimension dimension(const VolumeSpace& space, Method method, const Control& control) {
    if (method == Method::definition) {
        return nullity_of_definition(smoothness_matrix(space, control), control);
    }
    if (method != Method::automatic) {
        throw InputError("a volume has only the methods auto and definition");
    }
    return VolumeCore(space, control).dimension(space.volume(), control);
}

VolumeStability stability(const VolumeSpace& space, const Control& control) {
    // The bounds take about as long as reading did, and are given whatever the deadline.
    Control unhurried = control;
    unhurried.deadline.reset();
    const VolumeCore core(space, unhurried);
    const auto [d1, d2, d3] = space.degree();
    const auto [lower, upper] = core.bounds(unhurried);
    VolumeStability result{.lower = std::max(lower, Count{d1 + 1} * (d2 + 1) * (d3 + 1)), .upper = upper};
    if (result.lower == result.upper) {
        result.verdict = Verdict::stable;
        result.generic_dimension = result.lower;
        result.reason = "the B-splines meet the upper bound that peeling gives";
        return result;
    }
    result.reason = "the bounds differ, and the given, even and random knots have one dimension";
    std::optional<VolumeWitness> first;
    try {
        for (const Index widest_gap : {0U, 1U, 1000U}) {
            const Volume volume = widest_gap == 0 ? space.volume() : respaced(space.volume(), widest_gap);
            const VolumeWitness own{volume, core.dimension(volume, control).value};
            result.generic_dimension =
                own.dimension == result.lower ? result.lower : result.generic_dimension;
            first = first.value_or(own);
            if (own.dimension != first->dimension) {
                result.witnesses = {*first, own};
                std::ranges::sort(result.witnesses, {}, &VolumeWitness::dimension);
                result.verdict = Verdict::unstable;
                result.reason = fmt::format("knots in the same order give the dimensions {} and {}",
                                            result.witnesses[0].dimension, result.witnesses[1].dimension);
                break;
            }
        }
    } catch (const OutOfBudget& error) {
        result.reason =
            fmt::format("the bounds differ, and the search for a witness stopped: {}", error.what());
    }
    return result;
}

}  // namespace tmesh
