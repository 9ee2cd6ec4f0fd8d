#include <fmt/format.h>

#include <stdexcept>

#include "certificate/at_point.hpp"
#include "certificate/everywhere.hpp"
#include "certificate/functions.hpp"
#include "symbolic/formula/fingerprint.hpp"
#include "symbolic/stages.hpp"

namespace tmesh {
namespace {

/// Made before the search starts, and asked once it has ended.
class SecondBudget {
public:
    explicit SecondBudget(const Control& control) : control_(control), start_(Control::Clock::now()) {}

    [[nodiscard]] Control from_now() const {
        Control control = control_;
        if (control.deadline) {
            *control.deadline += std::min(Control::Clock::now() - start_,
                                          Control::Clock::time_point::max() - *control.deadline);
        }
        return control;
    }

private:
    const Control& control_;
    Control::Clock::time_point start_;
};

Point point_of(const std::vector<NamedCoordinate>& coordinates) {
    Point point(coordinates.size());
    std::ranges::transform(coordinates, point.begin(), &NamedCoordinate::value);
    return point;
}

Certificate::Data dimension_data(const SplineSpace& space, Count dimension, const Control& control) {
    const Symbols symbols(space.mesh(), {.aligned = true});
    Point point(symbols.size());
    for (Index symbol = 0; symbol < symbols.size(); ++symbol) {
        point[symbol] = symbols.value(symbol);
    }
    proof::Bounds bounds = rational_point_proof(LayerSystem(space), symbols, point, control).bounds;
    if (bounds.least != dimension) {
        throw std::logic_error("the certificate contradicts the dimension");
    }
    return {space, {dimension, dimension}, std::move(bounds)};
}

/// The mesh's own coordinates if they are generic. Else its knots keep their order, so that the domain cannot
/// meet itself, and the lines move more and more at random.
PointProof generic_point_proof(const Study& study, Count generic_at_most, const Control& control) {
    const Symbols& symbols = study.symbols();
    Point point = point_of(symbols.named());
    for (std::uint64_t trial = 0;; ++trial) {
        PointProof found = rational_point_proof(study.system(), symbols, point, control);
        if (found.bounds.most <= generic_at_most) {
            return found;
        }
        const std::uint64_t width = std::uint64_t{10} << std::min<std::uint64_t>(4 * trial, 24);
        for (Index symbol = 0; symbol < symbols.size(); ++symbol) {
            point[symbol] = symbols.knot(symbol) * width + scrambled(trial, symbol) % width;
        }
    }
}

Certificate::Data stability_data(const StudiedStability& studied, const StabilityOptions& options,
                                 const Control& control) {
    const Stability& result = studied.result;
    const Study& study = *studied.study;
    std::vector<PointProof> points;
    for (const Witness& witness : result.witnesses) {
        points.push_back(
            rational_point_proof(study.system(), study.symbols(), point_of(witness.coordinates), control));
    }
    const bool needs_generic =
        result.irrational_witness || (result.generic_dimension_proved && result.verdict != Verdict::stable);
    if (needs_generic && (points.empty() || points[0].bounds.most > result.generic_dimension)) {
        points.insert(points.begin(), generic_point_proof(study, result.generic_dimension, control));
    }
    if (result.irrational_witness && studied.jump) {
        points.push_back(irrational_point_proof(study.system(), study.symbols(), *studied.jump, control));
    }
    if (points.size() > 1 && points.back().bounds.least <= points[0].bounds.most) {
        throw std::logic_error("the certificate contradicts the witness");
    }
    proof::Bounds bounds = bounds_everywhere(study, control);
    Claim claim{.lower = bounds.least, .upper = bounds.most, .aligned = options.aligned};
    claim.verdict = points.size() > 1            ? Verdict::unstable
                    : claim.lower == claim.upper ? Verdict::stable
                                                 : Verdict::undecided;
    if (claim.lower == (points.empty() ? claim.upper : points[0].bounds.most)) {
        claim.generic_dimension = claim.lower;
    }
    return {study.system().space(), claim, std::move(bounds), std::move(points)};
}

std::string shortfall_of(const Stability& result, const Claim& claim, const Control& control) {
    if (claim.lower >= result.lower && claim.upper <= result.upper) {
        return {};
    }
    return fmt::format("{}, so the certificate proves {}only that the dimension is from {} to {}",
                       control.expired() ? "the time ran out"
                                         : "an argument about the minors of K could not be written down",
                       claim.verdict == Verdict::unstable ? "the verdict, but otherwise " : "", claim.lower,
                       claim.upper);
}

Certificate shared_certificate(Certificate::Data data) {
    return Certificate(std::make_shared<const Certificate::Data>(std::move(data)));
}

}  // namespace

const SplineSpace& Certificate::space() const {
    return data_->space;
}

const Claim& Certificate::claim() const {
    return data_->claim;
}

Certified<Dimension> certified_dimension(const SplineSpace& space, Method method, const Control& control) {
    const SecondBudget budget(control);
    Dimension answer = dimension(space, method, control);
    Certificate::Data data = dimension_data(space, answer.value, budget.from_now());
    return {std::move(answer), shared_certificate(std::move(data))};
}

Certified<Stability> certified_stability(const SplineSpace& space, const StabilityOptions& options,
                                         const Control& control) {
    const SecondBudget budget(control);
    const StudiedStability studied = studied_stability(space, options, control);
    const Control second = budget.from_now();
    Certificate::Data data = stability_data(studied, options, second);
    std::string shortfall = shortfall_of(studied.result, data.claim, second);
    return {studied.result, shared_certificate(std::move(data)), std::move(shortfall)};
}

Certified<Audit> certified_audit(const SplineSpace& space, std::span<const ListedFunction> functions,
                                 const Control& control) {
    const SecondBudget budget(control);
    Audit answer = audit(space, functions, control);
    const Control second = budget.from_now();
    Certificate::Data data = dimension_data(space, answer.dimension, second);
    data.claim.functions = answer.functions;
    data.claim.rank = answer.rank;
    data.functions = functions_proof(space, functions, answer, second);
    return {std::move(answer), shared_certificate(std::move(data))};
}

}  // namespace tmesh
