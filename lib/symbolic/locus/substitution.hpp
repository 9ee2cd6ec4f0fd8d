// Solves the blocks of a component one after the other, over any scalar.
//
// A block takes its reference nodes first among the vertices whose values are known. If they are too few, the
// values at further vertices become parameters; each known vertex beyond them is a constraint. So there are
// as many parameters as the ordering has defect, and at all admissible coordinates the constraints leave h of
// them free.
#pragma once

#include <vector>

#include "cofactor/matrices.hpp"

namespace tmesh {

/// The same order with each layer moved before its children, so that the known orders at a vertex have no
/// gap.
std::vector<Index> parents_first(const Subsystem& system, const std::vector<Index>& order);

template <Nodes N>
struct Substitution {
    /// Each row combines the values of earlier rows; that of a parameter is empty.
    SparseMatrix<typename N::Scalar> rules;
    std::vector<Index> parameters;
    /// Rows whose value must be zero. No other row uses them.
    std::vector<Index> constraints;
    References references;

    Substitution(const Subsystem& system, const std::vector<Index>& order, const N& nodes)
        : rules(to_index(system.conditions.size())), references(system.conditions.size()) {
        std::vector<Index> rule_of_multi(system.multis.size(), no_index);
        for (const Index block : parents_first(system, order)) {
            choose_references(system, system.blocks[block], rule_of_multi);
            add_rules(split_block(system, system.blocks[block], references), nodes, rule_of_multi);
        }
    }

private:
    void choose_references(const Subsystem& system, const Block& block, std::vector<Index>& rule_of_multi) {
        Index wanted = block.coefficients() - block.monos;
        for (const bool known : {true, false}) {
            for (Index i = block.first; i < block.first + block.size; ++i) {
                const Condition& condition = system.conditions[i];
                if (condition.is_mono()) {
                    references[i] = true;
                } else if (wanted > 0 && (rule_of_multi[condition.multi] != no_index) == known) {
                    references[i] = true;
                    --wanted;
                    if (!known) {
                        rule_of_multi[condition.multi] = rules.rows();
                        parameters.push_back(rules.rows());
                        rules.end_row();
                    }
                }
            }
        }
    }

    void add_rules(const LocalSplit& split, const N& nodes, std::vector<Index>& rule_of_multi) {
        LagrangeBasis<N> basis(nodes, split.references);
        for (const Condition& condition : split.free) {
            for (std::size_t i = 0; i < split.references.size(); ++i) {
                if (!split.references[i].is_mono()) {
                    rules.add(rule_of_multi[split.references[i].multi], basis.value(i, condition));
                }
            }
            if (Index& rule = rule_of_multi[condition.multi]; rule == no_index) {
                rule = rules.rows();
            } else {
                rules.add(rule, nodes.integer(-1));
                constraints.push_back(rules.rows());
            }
            rules.end_row();
        }
    }
};

}  // namespace tmesh
