#include "io/read/snapping.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <bit>
#include <limits>

#include "io/read/text.hpp"

namespace tmesh::reading {
namespace {

/// Within one of the binary logarithm of a positive value.
long binary_magnitude(const Rational& value) {
    return static_cast<long>(mpz_sizeinbase(mpq_numref(value.backend().data()), 2)) -
           static_cast<long>(mpz_sizeinbase(mpq_denref(value.backend().data()), 2));
}

/// Whether a line at `knot` and one at the next knot share a point of the axis along them.
bool run_side_by_side(const Mesh& mesh, Orientation orientation, Index knot) {
    const auto first_at = [&](Index position) {
        return std::partition_point(mesh.lines().begin(), mesh.lines().end(), [&](const Line& line) {
            return std::pair(line.orientation, line.position) < std::pair(orientation, position);
        });
    };
    const auto middle = first_at(knot + 1);
    const auto end = first_at(knot + 2);
    for (auto a = first_at(knot), b = middle; a != middle && b != end; ++(a->to < b->to ? a : b)) {
        if (a->from <= b->to && b->from <= a->to) {
            return true;
        }
    }
    return false;
}

}  // namespace

std::vector<Index> tight_gaps(std::span<const Rational> values, long bits) {
    constexpr std::size_t most_gaps = 3;
    constexpr long unbounded = std::numeric_limits<long>::max();
    if (values.size() < 3) {
        return {};
    }
    // Entry i is the gap below value i.
    std::vector<long> gaps(values.size() + 1, unbounded);
    Rational gap;
    for (std::size_t i = 1; i < values.size(); ++i) {
        gap = values[i] - values[i - 1];
        gaps[i] = binary_magnitude(gap);
    }
    std::vector<Index> tight;
    for (std::size_t first = 1; first < values.size(); ++first) {
        long widest = gaps[first];
        for (std::size_t last = first; last < std::min(first + most_gaps, values.size()); ++last) {
            widest = std::max(widest, gaps[last]);
            const long beside = std::min(gaps[first - 1], gaps[last + 1]);
            if (beside == unbounded || beside - widest < bits) {
                continue;
            }
            for (; first <= last; ++first) {
                // Integers are not rounded, and no snapping merges them.
                if (denominator(values[first - 1]) != 1 || denominator(values[first]) != 1) {
                    tight.push_back(static_cast<Index>(first - 1));
                }
            }
            break;
        }
    }
    return tight;
}

bool differ_in_last_digit(const Rational& low, const Rational& high) {
    const Rational gap = high - low;
    const Rational size = std::max<Rational>(abs(low), abs(high));
    const auto is_within_last_digit = [&](const Rational& value) {
        const long places = decimal_places(value).value_or(0);
        return places >= 2 && gap <= power_of_ten(-places) && 10 * gap < size;
    };
    // Doubles differ by several units of their last digit.
    return is_within_last_digit(low) || is_within_last_digit(high) ||
           (gap < size * power_of_ten(-13) && (denominator(low) != 1 || denominator(high) != 1));
}

std::string tolerance_text(const Rational& tolerance) {
    const long places = decimal_places(tolerance).value_or(0);
    return fmt::format("{}e{}", to_string(tolerance * power_of_ten(places)), -places);
}

std::string snap_advice(std::size_t axis, const Rational& low, const Rational& high, const Source& source,
                        SourceLine patch_line) {
    constexpr long decades = 6;
    const Rational gap = high - low;
    std::string advice =
        fmt::format("{0} = {1} and {0} = {2} almost coincide", "xyz"[axis], readable(low), readable(high));
    // Doubles differ in their last digits by various amounts, so leave room above the gap at hand.
    const bool like_doubles = gap < power_of_ten(-12) && gap > power_of_ten(-20);
    const long first = like_doubles ? -12 : binary_magnitude(gap) * 30103 / 100000 - 2;
    for (long exponent = first; source.reads_with && exponent < std::min(first + decades, 0L); ++exponent) {
        for (const int digit : {1, 2, 5}) {
            const Rational tolerance = digit * power_of_ten(exponent);
            if (tolerance >= gap && simplest_within(low, tolerance) == simplest_within(high, tolerance) &&
                source.reads_with(tolerance, patch_line)) {
                return advice + ": if they mean the same, try --snap " + tolerance_text(tolerance);
            }
        }
    }
    return advice;
}

std::vector<std::string> coincidence_warnings(const Mesh& mesh, const Source& source, SourceLine patch_line) {
    std::vector<std::string> warnings;
    for (const Orientation orientation : {Orientation::vertical, Orientation::horizontal}) {
        const std::span<const Rational> knots = mesh.knots(across(orientation));
        // The more knots there are, the closer some two come by chance.
        const long bits = std::min<long>(5 + static_cast<long>(std::bit_width(knots.size())), 16);
        std::vector<Index> tight = tight_gaps(knots, bits);
        std::erase_if(tight, [&](Index knot) { return !run_side_by_side(mesh, orientation, knot); });
        if (!tight.empty()) {
            warnings.push_back(
                "warning: the lines " +
                snap_advice(across(orientation), knots[tight[0]], knots[tight[0] + 1], source, patch_line) +
                (tight.size() > 1 ? fmt::format(" (one of {} such pairs)", tight.size()) : ""));
        }
    }
    return warnings;
}

}  // namespace tmesh::reading
