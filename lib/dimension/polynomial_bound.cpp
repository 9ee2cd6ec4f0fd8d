#include "dimension/polynomial_bound.hpp"

#include <algorithm>
#include <map>

#include "dimension/ordering.hpp"

namespace tmesh {
namespace {

/// Whether a polynomial F that meets every mono-vertex's line and is zero on all remaining blocks must be
/// zero: so it is if one of those has d + 1 such crossings, as Hermite's conditions, for then F has d + 1
/// roots on every line parallel to that block.
bool restriction_is_injective(const Subsystem& system, const std::vector<bool>& removed) {
    std::vector<bool> remaining = removed;
    remaining.flip();
    for (Index i = 0; i < system.blocks.size(); ++i) {
        if (remaining[i] && known_roots(system, i, remaining) >= system.blocks[i].coefficients()) {
            return true;
        }
    }
    return false;
}

}  // namespace

Count polynomial_homology(const SplineSpace& space, const Subsystem& system, const std::vector<bool>& removed,
                          const std::function<Index(Index line)>& place) {
    Count polynomials = 1;
    for (const Orientation orientation : {Orientation::horizontal, Orientation::vertical}) {
        std::map<Index, int> root_orders;
        for (Index i = 0; i < system.blocks.size(); ++i) {
            if (removed[i] || system.blocks[i].orientation != orientation || system.blocks[i].monos == 0) {
                continue;
            }
            for (const Condition& condition : system.conditions_of(system.blocks[i])) {
                if (condition.is_mono()) {
                    int& order = root_orders[place ? place(condition.line)
                                                   : space.mesh().lines()[condition.line].position];
                    order = std::max(order, condition.order + 1);
                }
            }
        }
        Count coefficients = space.degree().on(along(orientation)) + 1;
        for (const auto& root : root_orders) {
            coefficients -= root.second;
        }
        polynomials *= std::max<Count>(coefficients, 0);
    }
    return polynomials > 0 && restriction_is_injective(system, removed) ? polynomials : 0;
}

}  // namespace tmesh
