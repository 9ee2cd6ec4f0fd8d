#include "symbolic/locus/core.hpp"

#include <algorithm>

#include "cofactor/component_matrix.hpp"
#include "dimension/flow_bound.hpp"
#include "dimension/polynomial_bound.hpp"
#include "rank/modular/modular_solver.hpp"
#include "support/parallel.hpp"
#include "symbolic/formula/fingerprint.hpp"
#include "symbolic/formula/search_limits.hpp"
#include "tmesh/error.hpp"

namespace tmesh {
namespace {

std::vector<Index> symbols_of(const Subsystem& system, const Symbols& symbols, bool monos_only) {
    std::vector<Index> found;
    for (const Condition& condition : system.conditions) {
        if (condition.is_mono() || !monos_only) {
            found.push_back(symbols.of_line(condition.line));
        }
    }
    std::ranges::sort(found);
    found.erase(std::unique(found.begin(), found.end()), found.end());
    return found;
}

/// polynomial_homology() counts collinear lines as one, which holds only if they cannot move apart.
Count polynomial_homology_everywhere(const SplineSpace& space, const Subsystem& system,
                                     const std::vector<bool>& removed, const Symbols& symbols) {
    const std::vector<Index> monos = symbols_of(system, symbols, true);
    const auto collinear = [&](Index first, Index second) {
        return symbols.axis(first) == symbols.axis(second) && symbols.knot(first) == symbols.knot(second);
    };
    return std::ranges::adjacent_find(monos, collinear) == monos.end()
               ? polynomial_homology(space, system, removed)
               : 0;
}

void tighten_bounds(CoreComponent& component, const SplineSpace& space, const Symbols& symbols,
                    const Control& control) {
    const Subsystem& system = component.system;
    component.least =
        polynomial_homology_everywhere(space, system, std::vector<bool>(system.blocks.size()), symbols);
    if (!component.bounds_meet()) {
        const LoosestSet loosest = loosest_set(system, control);
        component.least =
            std::max(component.least,
                     loosest.excess + polynomial_homology_everywhere(space, system, loosest.blocks, symbols));
    }
    if (!component.bounds_meet()) {
        component.generic_at_most =
            std::min(component.generic_at_most,
                     homology_at_most(component, symbols, generic_placement(symbols, 0), control));
    }
    if (component.generic_at_most < component.ordering.defect) {
        Ordering best = best_ordering(system, component.generic_at_most,
                                      search_limits::ordering_steps * system.blocks.size(), control);
        if (best.defect <= component.ordering.defect) {
            component.ordering = std::move(best);
            component.generic_at_most = std::min(component.generic_at_most, component.ordering.defect);
        }
    }
}

}  // namespace

Count Core::least_dimension() const {
    Count sum = settled;
    for (const CoreComponent& component : components) {
        sum += component.least;
    }
    return sum;
}

Count Core::generic_dimension_at_most() const {
    Count sum = settled;
    for (const CoreComponent& component : components) {
        sum += component.generic_at_most;
    }
    return sum;
}

std::vector<std::size_t> Core::open_components() const {
    std::vector<std::size_t> open;
    for (std::size_t i = 0; i < components.size(); ++i) {
        if (!components[i].argument) {
            open.push_back(i);
        }
    }
    std::ranges::stable_sort(open, {}, [&](std::size_t i) { return components[i].system.multis.size(); });
    return open;
}

Core examine_core(const LayerSystem& system, const Symbols& symbols, const Control& control) {
    const Peeling peeling = peel_to_core(system);
    Core core{system.base() + peeling.homology};
    for (Subsystem& part : active_components(system, peeling)) {
        core.components.push_back({std::move(part)});
    }
    parallel_for(core.components.size(), control, [&](std::size_t i) {
        CoreComponent& component = core.components[i];
        component.symbols = symbols_of(component.system, symbols, false);
        component.ordering = directional_ordering(component.system);
        component.generic_at_most = component.ordering.defect;
        try {
            control.checkpoint({"bounds", i, core.components.size()});
            tighten_bounds(component, system.space(), symbols, control);
        } catch (const OutOfBudget&) {
            // The bounds so far hold.
        }
        if (component.bounds_meet()) {
            component.argument = Argument::bounds_meet;
        }
    });
    return core;
}

Count homology_at_most(const CoreComponent& component, const Symbols& symbols, const Placement& placement,
                       const Control& control) {
    const ComponentMatrix matrix(component.system);
    const RowPositions positions = matrix.row_positions(symbols.mesh());
    for (PrimeField field;; field = field.next()) {
        control.checkpoint();
        try {
            const PlacedNodes<Residue> nodes(component, symbols, placement, [&](const Rational& value) {
                const std::optional<Word> residue = field.reduce(value);
                return residue ? Residue{&field, *residue} : throw UnluckyPrime();
            });
            return matrix.homology(
                eliminate(matrix.over<Word>(nodes), positions, field, Factors::drop, control).rank());
        } catch (const UnluckyPrime&) {
            continue;
        }
    }
}

}  // namespace tmesh
