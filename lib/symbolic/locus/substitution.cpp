#include "symbolic/locus/substitution.hpp"

namespace tmesh {

std::vector<Index> parents_first(const Subsystem& system, const std::vector<Index>& order) {
    std::vector<Index> parents(system.blocks.size(), no_index);
    for (Index block = 0; block < system.blocks.size(); ++block) {
        const std::span<const Condition> conditions = system.conditions_of(system.blocks[block]);
        for (std::size_t i = 1; i < conditions.size(); ++i) {
            if (conditions[i].order > 0 && !conditions[i - 1].is_mono()) {
                parents[system.multis[conditions[i].multi].other(block)] =
                    system.multis[conditions[i - 1].multi].other(block);
            }
        }
    }
    std::vector<Index> result;
    std::vector<bool> placed(system.blocks.size());
    for (const Index block : order) {
        const auto start = static_cast<std::ptrdiff_t>(result.size());
        for (Index next = block; next != no_index && !placed[next]; next = parents[next]) {
            placed[next] = true;
            result.insert(result.begin() + start, next);
        }
    }
    return result;
}

}  // namespace tmesh
