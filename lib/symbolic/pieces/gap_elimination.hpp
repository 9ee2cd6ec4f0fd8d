// Proves that a system has the same h everywhere, by Gauss's elimination on polynomials in the gaps.
//
// It needs no short formula, and so suits layers, whose entries have none. Its cost grows quickly with the
// number of symbols. It neither factors nor grows without bound, so it may run outside a child process.
#pragma once

#include <optional>

#include "cofactor/subsystem.hpp"
#include "symbolic/admissible/cone.hpp"
#include "symbolic/pieces/gap_log.hpp"
#include "symbolic/pieces/work.hpp"

namespace tmesh {

/// That h, if for each order of the symbols it finds a largest minor whose coefficients have one sign. It
/// spends about `most` of the work at most. The logs get the elimination in each order.
std::optional<Count> constant_homology(const Subsystem& system, const SymbolOrder& whole, std::size_t most,
                                       Work& work, std::vector<GapLog>* logs = nullptr);

/// The variables that its polynomials have at least: three symbols of each axis can be fixed.
std::size_t gap_variables(const Subsystem& system, const Symbols& symbols);

}  // namespace tmesh
