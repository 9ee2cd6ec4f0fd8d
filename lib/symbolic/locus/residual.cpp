#include "symbolic/locus/residual.hpp"

#include <algorithm>

namespace tmesh {
namespace {

const Subsystem& within_effort(const Subsystem& system, const Effort& effort) {
    effort.require_monomials(lagrange_entries(system));
    return system;  // NOLINT(bugprone-return-const-ref-from-parameter): used within one expression.
}

}  // namespace

Residual::Residual(const CoreComponent& component, const Factoring& factoring, const Control& control)
    : factoring_(factoring),
      control_(control),
      solved_(within_effort(component.system, factoring.effort()), component.ordering.blocks,
              FormulaNodes(factoring.symbols(), &control)) {
    count_paths();
}

void Residual::count_paths() {
    constexpr float many = 1e30F;
    paths_.assign(solved_.rules.rows(), std::vector<float>(columns()));
    for (Index column = 0; column < columns(); ++column) {
        paths_[solved_.parameters[column]][column] = 1;
    }
    for (Index rule = 0; rule < solved_.rules.rows(); ++rule) {
        for (const auto& [source, weight] : solved_.rules.row(rule)) {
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
    Formula sum = FormulaNodes::integer(rule == solved_.parameters[column] ? 1 : 0);
    for (const auto& [source, weight] : solved_.rules.row(rule)) {
        if (paths_[source][column] > 0) {
            sum = sum + factoring_.product(weight, value(source, column));
            factoring_.effort().require_products(sum.size());
        }
    }
    control_.checkpoint({"solving the edges", rule, solved_.rules.rows()});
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
