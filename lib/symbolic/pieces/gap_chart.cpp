#include "symbolic/pieces/gap_chart.hpp"

#include <bit>
#include <numeric>

namespace tmesh {
namespace {

bool are_ordered(const Cone& cone, Index first, Index second) {
    return cone.precedes(first, second) || cone.precedes(second, first);
}

void add_strict_orders(std::vector<Index>& start, const std::vector<Index>& rest, const Cone& cone,
                       std::size_t most, std::vector<std::vector<Index>>& orders) {
    if (rest.empty()) {
        orders.push_back(start);
    }
    for (std::size_t i = 0; i < rest.size() && orders.size() <= most; ++i) {
        if (std::ranges::none_of(rest, [&](Index low) { return cone.precedes(low, rest[i]); })) {
            std::vector<Index> left = rest;
            start.push_back(rest[i]);
            std::erase(left, rest[i]);
            add_strict_orders(start, left, cone, most, orders);
            start.pop_back();
        }
    }
}

/// Gap `wrap` passes through the old infinity, and so is never zero.
std::vector<std::uint64_t> tie_sets(const std::vector<Index>& symbols, std::size_t wrap, const Cone& cone,
                                    std::size_t most) {
    std::vector<std::uint64_t> ties{0};
    for (std::size_t gap = 0; gap + 1 < symbols.size() && ties.size() <= most; ++gap) {
        for (std::size_t k = 0, known = ties.size(); gap != wrap && k < known; ++k) {
            bool free = !are_ordered(cone, symbols[gap], symbols[gap + 1]);
            for (std::size_t first = gap; free && first > 0 && (ties[k] >> (first - 1) & 1U) != 0; --first) {
                free = !are_ordered(cone, symbols[first - 1], symbols[gap + 1]);
            }
            if (free) {
                ties.push_back(ties[k] | std::uint64_t{1} << gap);
            }
        }
    }
    return ties;
}

}  // namespace

std::size_t GapChart::fixed_gap() const {
    return static_cast<std::size_t>(
        std::countr_one(std::accumulate(ties.begin(), ties.end(), std::uint64_t{0}, std::bit_or())));
}

std::vector<Index> untied_symbols(const std::vector<Index>& symbols, const Cone& cone) {
    std::vector<Index> untied = symbols;
    std::erase_if(untied, [&](Index symbol) {
        return std::ranges::any_of(
            symbols, [&](Index other) { return other != symbol && !are_ordered(cone, other, symbol); });
    });
    return untied;
}

std::optional<std::vector<GapChart>> gap_charts(const std::vector<Index>& symbols, Index infinite,
                                                const Cone& cone, std::size_t most) {
    if (symbols.size() > 64) {
        return std::nullopt;
    }
    std::vector<std::vector<Index>> orders;
    std::vector<Index> start;
    add_strict_orders(start, symbols, cone, most, orders);
    std::vector<GapChart> charts;
    for (std::vector<Index>& order : orders) {
        proof::Chart source{order, infinite};
        std::size_t wrap = order.size();
        if (infinite != no_index) {
            const auto after = std::ranges::find(order, infinite) + 1;
            wrap = after == order.end() ? wrap : static_cast<std::size_t>(order.end() - after) - 1;
            std::rotate(order.begin(), after, order.end());
            order.pop_back();
        }
        std::vector<std::uint64_t> ties = tie_sets(order, wrap, cone, most);
        if (ties.size() > most || orders.size() > most) {
            return std::nullopt;
        }
        charts.push_back({std::move(order), std::move(ties), std::move(source)});
    }
    return charts;
}

}  // namespace tmesh
