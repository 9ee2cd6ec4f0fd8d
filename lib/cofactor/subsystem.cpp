#include "cofactor/subsystem.hpp"

#include "support/disjoint_sets.hpp"
#include "support/memory.hpp"

namespace tmesh {
namespace {

/// Writes out the active layers; those with the same `root` share a subsystem.
template <class Root>
std::vector<Subsystem> write_subsystems(const LayerSystem& system, const Peeling& peeling, Root root) {
    const std::span<const Layer> layers = system.layers();
    std::vector<Subsystem> parts;
    std::vector<Index> part_of(layers.size(), no_index);
    std::vector<Index> block_of(layers.size(), no_index);
    std::size_t conditions = 0;
    for (Index layer = 0; layer < layers.size(); ++layer) {
        if (peeling.states[layer] != LayerState::active) {
            continue;
        }
        Index& part = part_of[root(layer)];
        if (part == no_index) {
            part = to_index(parts.size());
            parts.emplace_back();
        }
        std::vector<Block>& blocks = parts[part].blocks;
        Block block{layer,
                    layers[layer].line,
                    system.degree(layer),
                    layers[layer].orientation,
                    blocks.empty() ? 0 : blocks.back().first + blocks.back().size,
                    0,
                    0,
                    layers[layer].order};
        system.for_each_cofactor(layer, [&](Index /*vertex*/, Index other) {
            block.size += peeling.states[other] != LayerState::vanished ? 1U : 0U;
            block.monos += peeling.states[other] == LayerState::pinned ? 1U : 0U;
        });
        conditions += block.size;
        block_of[layer] = to_index(blocks.size());
        blocks.push_back(block);
    }
    require_memory(conditions, sizeof(Condition) + sizeof(MultiVertex), "the cofactor system");

    for (Subsystem& part : parts) {
        part.conditions.reserve(part.blocks.back().first + part.blocks.back().size);
        part.multis.reserve(part.conditions.capacity() / 2);
        // A horizontal block numbers its multi-vertices from left to right, which is also the order in which
        // the vertical blocks come to ask for them.
        std::vector<Index> next_multi(part.blocks.size());
        for (Index i = 0; i < part.blocks.size(); ++i) {
            const Block& block = part.blocks[i];
            next_multi[i] = to_index(part.multis.size());
            system.for_each_cofactor(block.layer, [&](Index vertex, Index other) {
                if (peeling.states[other] == LayerState::vanished) {
                    return;
                }
                Index multi = no_index;
                if (block_of[other] != no_index && block.orientation == Orientation::horizontal) {
                    multi = static_cast<Index>(part.multis.size());
                    part.multis.push_back({vertex, i, block_of[other]});
                } else if (block_of[other] != no_index) {
                    multi = next_multi[block_of[other]]++;
                }
                part.conditions.push_back({vertex, layers[other].line, multi, layers[other].order});
            });
        }
    }
    return parts;
}

}  // namespace

Subsystem active_subsystem(const LayerSystem& system, const Peeling& peeling) {
    std::vector<Subsystem> parts =
        write_subsystems(system, peeling, [](Index /*layer*/) { return Index{0}; });
    return parts.empty() ? Subsystem{} : std::move(parts.front());
}

std::vector<Subsystem> active_components(const LayerSystem& system, const Peeling& peeling) {
    DisjointSets components(system.layers().size());
    for (Index layer = 0; layer < system.layers().size(); ++layer) {
        if (peeling.states[layer] == LayerState::active &&
            system.layers()[layer].orientation == Orientation::horizontal) {
            system.for_each_cofactor(layer, [&](Index /*vertex*/, Index other) {
                if (peeling.states[other] == LayerState::active) {
                    components.join(layer, other);
                }
            });
        }
    }
    return write_subsystems(system, peeling, [&](Index layer) { return components.find(layer); });
}

}  // namespace tmesh
