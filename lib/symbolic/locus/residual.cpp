#include "symbolic/locus/residual.hpp"

#include <algorithm>

namespace tmesh {
namespace {

/// The same order with each layer moved before its children, so that the known orders at a vertex have no
/// gap.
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

}  // namespace

Residual::Residual(const CoreComponent& component, const Factoring& factoring, const Control& control)
    : factoring_(factoring), control_(control), references_(component.system.conditions.size()) {
    const Subsystem& system = component.system;
    factoring.effort().require_monomials(lagrange_entries(system));
    std::vector<Index> rule_of_multi(system.multis.size(), no_index);
    for (const Index block : parents_first(system, component.ordering.blocks)) {
        solve_block(system, system.blocks[block], rule_of_multi);
    }
    count_paths();
}

void Residual::solve_block(const Subsystem& system, const Block& block, std::vector<Index>& rule_of_multi) {
    Index wanted = block.coefficients() - block.monos;
    for (const bool known : {true, false}) {
        for (Index i = block.first; i < block.first + block.size; ++i) {
            const Condition& condition = system.conditions[i];
            if (condition.is_mono()) {
                references_[i] = true;
            } else if (wanted > 0 && (rule_of_multi[condition.multi] != no_index) == known) {
                references_[i] = true;
                --wanted;
                if (!known) {
                    rule_of_multi[condition.multi] = rules_.rows();
                    parameters_.push_back(rules_.rows());
                    rules_.end_row();
                }
            }
        }
    }
    const LocalSplit split = split_block(system, block, references_);
    const FormulaNodes nodes(factoring_.symbols());
    LagrangeBasis<FormulaNodes> basis(nodes, split.references);
    for (const Condition& condition : split.free) {
        for (std::size_t i = 0; i < split.references.size(); ++i) {
            if (!split.references[i].is_mono()) {
                rules_.add(rule_of_multi[split.references[i].multi], basis.value(i, condition));
            }
        }
        if (Index& rule = rule_of_multi[condition.multi]; rule == no_index) {
            rule = rules_.rows();
        } else {
            rules_.add(rule, FormulaNodes::integer(-1));
            constraints_.push_back(rules_.rows());
        }
        rules_.end_row();
    }
}

void Residual::count_paths() {
    constexpr float many = 1e30F;
    paths_.assign(rules_.rows(), std::vector<float>(columns()));
    for (Index column = 0; column < columns(); ++column) {
        paths_[parameters_[column]][column] = 1;
    }
    for (Index rule = 0; rule < rules_.rows(); ++rule) {
        for (const auto& [source, weight] : rules_.row(rule)) {
            for (Index column = 0; column < columns(); ++column) {
                float& count = paths_[rule][column];
                count = std::min(many, count + paths_[source][column] * static_cast<float>(weight.size()));
            }
        }
    }
}

const Formula& Residual::value(Index rule, Index column) {
    if (const auto known = values_.find({rule, column}); known != values_.end()) {
        return known->second;
    }
    Formula sum = FormulaNodes::integer(rule == parameters_[column] ? 1 : 0);
    for (const auto& [source, weight] : rules_.row(rule)) {
        if (paths_[source][column] > 0) {
            sum = sum + factoring_.product(weight, value(source, column));
            factoring_.effort().require_products(sum.size());
        }
    }
    control_.checkpoint({"solving the edges", rule, rules_.rows()});
    // What cancels here would otherwise multiply along every later path.
    return values_.emplace(std::pair(rule, column), factoring_.tidy(sum)).first->second;
}

Formula reference_volume(const Subsystem& system, const References& references, const Symbols& symbols) {
    const FormulaNodes nodes(symbols);
    Formula volume = FormulaNodes::integer(1);
    for (const Block& block : system.blocks) {
        const std::vector<Condition> own = split_block(system, block, references).references;
        Formula local = FormulaNodes::integer(1);
        for (auto second = own.begin(); second != own.end(); ++second) {
            for (auto first = own.begin(); first->line != second->line; ++first) {
                local = local * nodes.difference(second->line, first->line);
            }
        }
        volume = volume * local;
    }
    return volume;
}

}  // namespace tmesh
