#include "tmesh/rounding.hpp"

#include <fmt/format.h>

#include "dimension/ordering.hpp"
#include "exact/decimals.hpp"
#include "io/read/snapping.hpp"
#include "proof/counting_bound.hpp"

namespace tmesh {
namespace {

/// How far the number may lie from what it was printed for. None if it is plainly exact: a fraction, a short
/// decimal, or the result of halving.
std::optional<Rational> uncertainty_of(const Rational& value, const Rational& largest) {
    constexpr int fewest_digits = 3;
    constexpr int digits_of_a_double = 15;
    const std::optional<long> places = decimal_places(value);
    if (!places || mpz_popcount(mpq_denref(value.backend().data())) == 1) {
        return std::nullopt;
    }
    const Rational digits = abs(value) * power_of_ten(*places);
    if (digits < power_of_ten(fewest_digits - 1)) {
        return std::nullopt;
    }
    // A double has been through some arithmetic before it is printed.
    return digits < power_of_ten(digits_of_a_double - 1) ? power_of_ten(-*places)
                                                         : Rational(largest * power_of_ten(-13));
}

/// A fraction within the distance that is far simpler than chance would give.
std::optional<Rational> simple_fraction_near(const Rational& value, const Rational& distance) {
    Rational simple = simplest_within(value, distance * Rational(99, 100));
    return 10 * denominator(simple) * denominator(simple) * distance <= 1 ? std::optional(std::move(simple))
                                                                          : std::nullopt;
}

struct SimpleKnots {
    std::vector<Rational> values;
    /// Whether each knot that looks rounded has its fraction.
    bool complete = true;
};

SimpleKnots simple_knots(std::span<const Rational> knots) {
    const Rational largest = std::max<Rational>(abs(knots.front()), abs(knots.back()));
    std::vector<std::optional<Rational>> uncertainties;
    // Midpoints of rounded knots have more digits, but are no more exact.
    Rational explained = 0;
    Rational widest = 0;
    for (const Rational& knot : knots) {
        if (const auto& own = uncertainties.emplace_back(uncertainty_of(knot, largest))) {
            widest = std::max(widest, *own);
            explained = *own > explained && simple_fraction_near(knot, *own).value_or(knot) != knot
                            ? *own
                            : explained;
        }
    }
    SimpleKnots result{{knots.begin(), knots.end()}};
    for (std::size_t i = 0; i < knots.size(); ++i) {
        if (const std::optional<Rational>& own = uncertainties[i]) {
            const std::optional<Rational> simple = simple_fraction_near(knots[i], std::max(*own, explained));
            result.values[i] = simple.value_or(knots[i]);
            result.complete = result.complete && simple;
        }
    }
    if (result.complete) {
        return result;
    }
    // No dimension depends on the scale, so simple parts of an irrational width serve as well.
    const Rational width = knots.back() - knots.front();
    SimpleKnots parts;
    for (const Rational& knot : knots) {
        const std::optional<Rational> part =
            simple_fraction_near((knot - knots.front()) / width, 3 * widest / width);
        if (!part) {
            return result;
        }
        parts.values.emplace_back(knots.front() + *part * width);
    }
    return parts;
}

/// Whether some component of the core has bounds that differ, and a vertex on a line that moves.
bool may_depend_on(const SplineSpace& space, const std::function<bool(Index line)>& moves,
                   const Control& control) {
    const LayerSystem system(space);
    return std::ranges::any_of(active_components(system, peel_to_core(system)), [&](const Subsystem& part) {
        if (std::ranges::none_of(part.conditions, moves, &Condition::line)) {
            return false;
        }
        const Count most = best_ordering(part, 0, 0, control).defect;
        return counting_bound(space, part, std::identity(), most, control).least < most;
    });
}

std::optional<Rational> snap_that_gives(const Mesh& mesh, const std::array<SimpleKnots, 2>& simple) {
    for (long exponent = -12; exponent < 0; ++exponent) {
        Rational tolerance = power_of_ten(exponent);
        const auto gives = [&](Axis axis) {
            return std::ranges::equal(mesh.knots(axis), simple.at(static_cast<std::size_t>(axis)).values, {},
                                      [&](const Rational& knot) { return simplest_within(knot, tolerance); });
        };
        if (gives(Axis::x) && gives(Axis::y)) {
            return tolerance;
        }
    }
    return std::nullopt;
}

std::optional<NearbyMesh> nearby_mesh(const SplineSpace& space, Count own_dimension, const Control& control) {
    const Mesh& mesh = space.mesh();
    const std::array simple{simple_knots(mesh.knots(Axis::x)), simple_knots(mesh.knots(Axis::y))};
    if (std::ranges::equal(simple[0].values, mesh.knots(Axis::x)) &&
        std::ranges::equal(simple[1].values, mesh.knots(Axis::y))) {
        return std::nullopt;
    }
    std::vector<Rational> positions;
    for (const Line& line : mesh.lines()) {
        positions.push_back(
            simple.at(static_cast<std::size_t>(across(line.orientation))).values[line.position]);
    }
    if (!may_depend_on(
            space, [&](Index line) { return positions[line] != mesh.position(line); }, control)) {
        return std::nullopt;
    }
    try {
        const SplineSpace moved = space.on(move_lines(mesh, positions));
        const Count other = dimension(moved, Method::automatic, control).value;
        // If only some knots move, that may well spoil an exact relation among them.
        if (other > own_dimension || (other < own_dimension && simple[0].complete && simple[1].complete)) {
            return NearbyMesh{moved.mesh(), other, snap_that_gives(mesh, simple)};
        }
    } catch (const InputError&) {
        // Two lines would merge. The reader warns of those.
    }
    return std::nullopt;
}

}  // namespace

Rounding check_rounding(const Patch& patch, const SplineSpace& space, const Dimension& dimension,
                        const Control& control) {
    Rounding result;
    try {
        if (dimension.has_core) {
            result.nearby = nearby_mesh(space, dimension.value, control);
        }
        if (patch.unsnapped &&
            (patch.snap_merges ||
             (dimension.has_core && may_depend_on(
                                        space, [](Index /*line*/) { return true; }, control)))) {
            if (const std::optional<Mesh> mesh = patch.unsnapped()) {
                const Count other = tmesh::dimension(space.on(*mesh), Method::automatic, control).value;
                result.unsnapped_dimension = other == dimension.value ? std::nullopt : std::optional(other);
            }
        }
    } catch (const OutOfBudget& error) {
        result.unfinished = error.what();
    }
    return result;
}

std::vector<std::string> warnings_of(const Rounding& rounding, Count dimension) {
    std::vector<std::string> warnings;
    if (const std::optional<NearbyMesh>& nearby = rounding.nearby) {
        warnings.push_back(fmt::format(
            "warning: the coordinates look rounded. As written they give the dimension {}, but the simple "
            "mesh nearby has {}{}",
            dimension, nearby->dimension,
            nearby->snap ? ": for that one, try --snap " + reading::tolerance_text(*nearby->snap) : ""));
    }
    if (rounding.unsnapped_dimension) {
        warnings.push_back(fmt::format("warning: snapping took the dimension from {} to {}",
                                       *rounding.unsnapped_dimension, dimension));
    }
    if (!rounding.unfinished.empty()) {
        warnings.push_back(
            "warning: rounding or snapping may have changed the dimension, which was not worked out: " +
            rounding.unfinished);
    }
    return warnings;
}

std::string with_rounding_keys(std::string answer_json, const Rounding& rounding) {
    if (rounding.nearby) {
        answer_json.insert(answer_json.rfind('}'),
                           fmt::format(R"(,"nearby_dimension":{})", rounding.nearby->dimension));
    }
    if (rounding.unsnapped_dimension) {
        answer_json.insert(answer_json.rfind('}'),
                           fmt::format(R"(,"unsnapped_dimension":{})", *rounding.unsnapped_dimension));
    }
    return answer_json;
}

}  // namespace tmesh
