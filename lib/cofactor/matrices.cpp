#include "cofactor/matrices.hpp"

namespace tmesh {

References default_references(const Subsystem& system) {
    References references(system.conditions.size());
    for (const Block& block : system.blocks) {
        Index wanted = block.coefficients() - block.monos;
        for (Index i = block.first; i < block.first + block.size; ++i) {
            if (system.conditions[i].is_mono()) {
                references[i] = true;
            } else if (wanted > 0) {
                references[i] = true;
                --wanted;
            }
        }
    }
    return references;
}

References references_at(const Subsystem& system, ReferencePlace place) {
    References references(system.conditions.size());
    for (const Block& block : system.blocks) {
        const std::span<const Condition> conditions = system.conditions_of(block);
        for (Index i = 0; i < block.size; ++i) {
            references[block.first + i] = conditions[i].is_mono();
        }
        Index wanted = std::min(block.size, block.coefficients()) - block.monos;
        for (Index step = 0; wanted > 0; ++step) {
            const Index k = place == ReferencePlace::ends ? step : block.size - 1 - step;
            const Index i = k % 2 == 0 ? k / 2 : block.size - 1 - k / 2;
            // The lower orders at its vertex must come first.
            for (Index j = i - static_cast<Index>(conditions[i].order); j <= i && wanted > 0; ++j) {
                wanted -= references[block.first + j] ? 0U : 1U;
                references[block.first + j] = true;
            }
        }
    }
    return references;
}

std::vector<Index> cofactor_columns(const Subsystem& system) {
    std::vector<Index> columns;
    columns.reserve(system.conditions.size());
    std::vector<Index> multi_columns(system.multis.size(), no_index);
    Index next = 0;
    for (const Condition& condition : system.conditions) {
        if (condition.is_mono()) {
            columns.push_back(next++);
        } else {
            Index& column = multi_columns[condition.multi];
            column = column == no_index ? next++ : column;
            columns.push_back(column);
        }
    }
    return columns;
}

Count vanishable_homology(const Subsystem& system) {
    Count homology = 0;
    for (const Block& block : system.blocks) {
        homology += block.coefficients() - std::min(block.size, block.coefficients());
    }
    return homology;
}

std::size_t lagrange_entries(const Subsystem& system) {
    std::size_t entries = 0;
    for (const Block& block : system.blocks) {
        const std::size_t references = std::min(block.size, block.coefficients());
        const std::size_t multi_references = references - std::min<std::size_t>(references, block.monos);
        entries += (multi_references + 1) * (block.size - references + 1);
    }
    return entries;
}

LocalSplit split_block(const Subsystem& system, const Block& block, const References& references) {
    LocalSplit split;
    split.references.reserve(block.coefficients());
    split.free.reserve(block.size - std::min(block.size, block.coefficients()));
    for (Index i = block.first; i < block.first + block.size; ++i) {
        (references[i] ? split.references : split.free).push_back(system.conditions[i]);
    }
    return split;
}

}  // namespace tmesh
