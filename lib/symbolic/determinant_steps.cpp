#include "tmesh/determinant_steps.hpp"

#include <fmt/format.h>

#include <map>

#include "cofactor/labels.hpp"
#include "symbolic/formula/search_limits.hpp"
#include "symbolic/formula/straight_line.hpp"
#include "symbolic/locus/core.hpp"
#include "symbolic/locus/substitution.hpp"
#include "tmesh/error.hpp"

namespace tmesh {
namespace {

/// For each rule, its value for each start that reaches it.
using PathSums = std::vector<std::map<Index, Formula>>;

/// The sums over all paths from the starts, along the rows in increasing or in decreasing order.
PathSums path_sums(const SparseMatrix<Formula>& rules, const std::vector<Index>& starts, bool increasing,
                   StraightLine& program, const Control& control) {
    PathSums values(rules.rows());
    for (Index k = 0; k < starts.size(); ++k) {
        values[starts[k]].emplace(k, FormulaNodes::integer(1));
    }
    for (Index done = 0; done < rules.rows(); ++done) {
        control.checkpoint({"solving the edges", done, rules.rows()});
        const Index rule = increasing ? done : rules.rows() - 1 - done;
        std::map<Index, Formula> sums;
        for (const auto& [source, weight] : rules.row(rule)) {
            for (const auto& [start, value] : values[source]) {
                sums[start] = sums[start] + weight * value;
            }
        }
        for (auto& [start, sum] : sums) {
            values[rule].emplace(start, program.named(std::move(sum), StraightLine::Kind::value));
        }
    }
    return values;
}

void write_steps(const CoreComponent& component, const Symbols& symbols, StraightLine::Numbering& numbering,
                 const Control& control, ComponentSteps& result) {
    StraightLine program(symbols, control);
    const Substitution solved(component.system, component.ordering.blocks, StraightLine::Nodes{&program});
    const SparseMatrix<Formula> rules = solved.rules.map([&](const StraightLine::Scalar& weight) {
        return program.named(weight.term, StraightLine::Kind::weight);
    });
    const std::size_t rows = solved.constraints.size();
    const std::size_t columns = solved.parameters.size();
    if (rows * columns > search_limits::steps) {
        throw OutOfBudget(fmt::format("its residual matrix has more than {} entries", search_limits::steps));
    }
    // Each start takes a step for each rule, so the paths start on the side that has fewer.
    const bool forward = columns <= rows;
    PathSums values = forward ? path_sums(rules, solved.parameters, true, program, control)
                              : path_sums(rules.transposed(), solved.constraints, false, program, control);
    std::vector<Formula> entries;
    for (Index i = 0; i < rows; ++i) {
        for (Index j = 0; j < columns; ++j) {
            entries.push_back(forward ? values[solved.constraints[i]][j] : values[solved.parameters[j]][i]);
        }
    }
    result.steps = program.steps_for(entries, numbering);
    result.columns = static_cast<Count>(columns);
    result.rows.resize(rows);
    for (std::size_t k = 0; k < entries.size(); ++k) {
        result.rows[k / columns].push_back(program.text_of(entries[k]));
    }
}

}  // namespace

bool DeterminantSteps::finished() const {
    return std::ranges::all_of(components,
                               [](const ComponentSteps& component) { return component.unfinished.empty(); });
}

DeterminantSteps determinant_steps(const SplineSpace& space, const SymbolOptions& options,
                                   const Control& control) {
    const Symbols symbols(space.mesh(), options);
    const LayerSystem system(space);
    const Core core = examine_core(system, symbols, control);
    const Labels labels(system);
    DeterminantSteps result{symbols.named(), symbols.distinct_names(options.free), core.settled};
    StraightLine::Numbering numbering{{unused_stem('L', result.symbols), unused_stem('W', result.symbols)}};
    for (const CoreComponent& component : core.components) {
        ComponentSteps& own = result.components.emplace_back();
        for (const Block& block : component.system.blocks) {
            own.edges.push_back(labels.layer(block.layer));
        }
        try {
            write_steps(component, symbols, numbering, control, own);
        } catch (const OutOfBudget& error) {
            own.unfinished = error.what();
        }
    }
    return result;
}

}  // namespace tmesh
