// Proves that a sum of products has one sign at all admissible coordinates.
#pragma once

#include "proof/reduction.hpp"
#include "symbolic/admissible/cone.hpp"
#include "symbolic/formula/search_limits.hpp"
#include "symbolic/pieces/product_sum.hpp"
#include "symbolic/pieces/work.hpp"

namespace tmesh {

/// True only with a proof: the terms have one sign, or the coefficients in the gaps have, for each order of
/// the symbols. It spends at most `most` of the work, and needs no FLINT. The atlas gets the charts.
bool has_one_sign(const ProductSum& sum, const SymbolOrder& whole, std::size_t most, Work& work,
                  proof::Atlas* atlas = nullptr);

/// The second proof, for a given sign, without the samples that spare hopeless attempts. It gives up once the
/// work passes the limit. The cone must hold the sum's symbols.
bool has_this_sign(const ProductSum& sum, int sign, const Cone& cone, std::size_t limit, Work& work,
                   proof::Atlas* atlas = nullptr);

}  // namespace tmesh
