#include "symbolic/admissible/samples.hpp"

#include <algorithm>
#include <cmath>

#include "symbolic/formula/fingerprint.hpp"
#include "symbolic/formula/search_limits.hpp"

namespace tmesh {
namespace {

/// gap(random bits) gives each gap.
template <class Gap>
Point stacked_point(const SymbolOrder& order, std::size_t trial, Gap gap) {
    Index drawn = 0;
    const auto next_gap = [&] { return static_cast<Count>(gap(scrambled(trial, drawn++))); };
    Point point = trial % 3 == 1 ? order.stacked_down(next_gap) : order.stacked_up(next_gap);
    if (trial % 3 == 2) {
        std::ranges::transform(point, order.stacked_down(next_gap), point.begin(),
                               [](const Rational& a, const Rational& b) { return Rational(a + b); });
    }
    return order.in_integers(std::move(point));
}

}  // namespace

Point simple_point(const SymbolOrder& order, std::size_t trial) {
    const std::uint64_t widest = trial < search_limits::even_spacings ? 1 : 2 + trial / 12;
    return stacked_point(order, trial, [&](std::uint64_t bits) { return 1 + bits % widest; });
}

Point lopsided_point(const SymbolOrder& order, std::size_t trial) {
    const std::uint64_t most_bits = std::min<std::uint64_t>(2 + trial / 3, 24);
    return stacked_point(order, trial, [&](std::uint64_t bits) {
        return 1 + (bits >> 8) % (std::uint64_t{1} << (bits % 256 % most_bits));
    });
}

std::vector<double> rough_gaps(const SymbolOrder& order, std::size_t trial) {
    const auto spread = static_cast<double>(1 + trial % 6);
    std::vector<double> gaps(order.members().size());
    for (Index i = 0; i < gaps.size(); ++i) {
        gaps[i] = std::exp(spread * (static_cast<double>(scrambled(trial, i) % 2'001) / 1'000 - 1));
    }
    return gaps;
}

std::vector<double> rough_point(const SymbolOrder& order, const std::vector<double>& gaps) {
    std::vector<double> point(gaps.size());
    for (Index i = 0; i < point.size(); ++i) {
        for (const Index lower : order.predecessors(i)) {
            point[i] = std::max(point[i], point[lower]);
        }
        point[i] += gaps[i];
    }
    return point;
}

Point given_point(const SymbolOrder& order) {
    Point point;
    for (const Index symbol : order.members()) {
        point.push_back(order.symbols().value(symbol));
    }
    return point;
}

Point even_point(const SymbolOrder& order) {
    Point point;
    for (const Index symbol : order.members()) {
        point.emplace_back(order.symbols().knot(symbol));
    }
    return point;
}

Rational height(const SymbolOrder& order, const Point& point) {
    return std::ranges::max(order.in_integers(point));
}

std::optional<std::pair<Point, Point>> find_sign_change(const std::function<int(const Point&)>& sign_at,
                                                        const SymbolOrder& order, std::size_t first,
                                                        std::size_t last) {
    std::optional<std::pair<Point, int>> start;
    for (std::size_t trial = first; trial < last; ++trial) {
        Point point = lopsided_point(order, trial);
        const int sign = sign_at(point);
        if (!start) {
            start = {std::move(point), sign};
        } else if (sign != start->second) {
            return std::pair(std::move(start->first), std::move(point));
        }
    }
    return std::nullopt;
}

Cone search_cone(const SymbolOrder& whole, const std::vector<Index>& symbols) {
    const std::span<const Index> all = whole.members();
    return {whole,
            all.size() <= search_limits::small_mesh_symbols ? std::vector(all.begin(), all.end()) : symbols};
}

}  // namespace tmesh
