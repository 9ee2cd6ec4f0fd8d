#include "basis/cofactor_sieve.hpp"

#include <algorithm>
#include <array>
#include <utility>

namespace tmesh {

CofactorSieve::CofactorSieve(const CofactorTable& table)
    : table_(table), on_layer_(table.system().layers().size()), in_set_(table.size()) {}

// At most d + 1 cofactors on a layer must all be zero.
std::vector<Index> CofactorSieve::peeled(std::vector<Index> cofactors) {
    // Entries 2i and 2i + 1 are cofactor i on its horizontal and its vertical layer.
    std::vector<Index> layers(2 * cofactors.size());
    std::vector<Index> previous(layers.size());
    for (Index entry = 0; entry < layers.size(); ++entry) {
        const Cofactor& own = table_[cofactors[entry / 2]];
        layers[entry] = entry % 2 == 0 ? own.horizontal : own.vertical;
        ++on_layer_[layers[entry]].count;
        previous[entry] = std::exchange(on_layer_[layers[entry]].last, entry);
    }
    const Degree degree = table_.space().degree();
    const std::array<int, 2> most{degree.x + 1, degree.y + 1};
    std::vector<Index> lists;
    const auto offer = [&](Index entry) {
        if (OnLayer& own = on_layer_[layers[entry]]; own.last != no_index && own.count <= most[entry % 2]) {
            lists.push_back(std::exchange(own.last, no_index));
        }
    };
    for (Index entry = 0; entry < layers.size(); ++entry) {
        offer(entry);
    }
    while (!lists.empty()) {
        Index entry = lists.back();
        for (lists.pop_back(); entry != no_index; entry = previous[entry]) {
            if (std::exchange(cofactors[entry / 2], no_index) != no_index) {
                --on_layer_[layers[entry ^ 1]].count;
                offer(entry ^ 1);
            }
        }
    }
    std::ranges::for_each(layers, [&](Index layer) { on_layer_[layer] = {}; });
    std::erase(cofactors, no_index);
    return cofactors;
}

// The rows of the span are triangular, so those within the set can make a spline zero where they start.
std::vector<Index> CofactorSieve::beyond(const ModularSpan& span, std::span<const Index> cofactors) {
    std::ranges::for_each(cofactors, [&](Index cofactor) { in_set_[cofactor] = 1; });
    std::vector<Index> rest;
    rest.reserve(cofactors.size());
    for (const Index cofactor : cofactors) {
        const auto row = span.row_from(cofactor);
        // Peeling needs the orders at a vertex to run from 0 without a gap. The higher ones come first.
        const auto is_below_kept = [&] {
            for (auto own = rest.rbegin();
                 own != rest.rend() && table_[*own].vertex == table_[cofactor].vertex; ++own) {
                if (table_.order(*own, Axis::y) >= table_.order(cofactor, Axis::y)) {
                    return true;
                }
            }
            return false;
        };
        if (row.empty() || is_below_kept() || std::any_of(row.rbegin(), row.rend(), [&](const auto& own) {
                return in_set_[own.column] == 0;
            })) {
            rest.push_back(cofactor);
        }
    }
    std::ranges::for_each(cofactors, [&](Index cofactor) { in_set_[cofactor] = 0; });
    return peeled(std::move(rest));
}

}  // namespace tmesh
