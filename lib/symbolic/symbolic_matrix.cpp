#include "tmesh/symbolic_matrix.hpp"

#include <set>

#include "cofactor/named_matrix.hpp"
#include "symbolic/formula/formula.hpp"

namespace tmesh {

FormulaMatrix symbolic_matrix(const SplineSpace& space, MatrixName name,
                              const std::vector<ReferenceChoice>& choices, const SymbolOptions& options,
                              const Control& control) {
    control.checkpoint();
    const LayerSystem system(space);
    const Symbols symbols(space.mesh(), options);
    std::set<Index> used;
    FormulaMatrix matrix =
        NamedMatrix(system, name, choices)
            .labelled<std::string>(FormulaNodes(symbols, &control), [&](const Formula& entry) {
                control.checkpoint();
                const std::vector<Index> support = entry.support();
                used.insert(support.begin(), support.end());
                return entry.empty() ? std::nullopt : std::optional(to_string(entry, symbols));
            });
    for (const Index symbol : used) {
        if (!symbols.is_fixed(symbol)) {
            matrix.symbols.push_back({symbols.name(symbol), symbols.value(symbol)});
        }
    }
    return matrix;
}

}  // namespace tmesh
