#include "symbolic/locus/core.hpp"

#include <algorithm>

#include "cofactor/component_matrix.hpp"
#include "proof/counting_bound.hpp"
#include "rank/modular/modular_solver.hpp"
#include "support/parallel.hpp"
#include "symbolic/formula/fingerprint.hpp"
#include "symbolic/formula/search_limits.hpp"
#include "tmesh/error.hpp"

namespace tmesh {
namespace {

void tighten_bounds(CoreComponent& component, const SplineSpace& space, const Symbols& symbols,
                    const Control& control) {
    const Subsystem& system = component.system;
    // Collinear lines count as one only if they cannot move apart.
    const auto symbol_of = [&](Index line) { return symbols.of_line(line); };
    component.least = counting_bound(space, system, symbol_of, component.ordering.defect, control).least;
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

template <class Member>
Count sum_over(const std::vector<CoreComponent>& components, Member member) {
    Count sum = 0;
    for (const CoreComponent& component : components) {
        sum += std::invoke(member, component);
    }
    return sum;
}

}  // namespace

Count Core::least_dimension() const {
    return settled + sum_over(components, &CoreComponent::least);
}

Count Core::greatest_dimension() const {
    return settled + sum_over(components, &CoreComponent::most);
}

Count Core::generic_dimension_at_most() const {
    return settled + sum_over(components, &CoreComponent::generic_at_most);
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

std::vector<Index> symbols_of(const Subsystem& system, const Symbols& symbols) {
    std::vector<Index> found;
    for (const Condition& condition : system.conditions) {
        found.push_back(symbols.of_line(condition.line));
    }
    std::ranges::for_each(system.blocks,
                          [&](const Block& block) { found.push_back(symbols.of_line(block.line)); });
    std::ranges::sort(found);
    found.erase(std::unique(found.begin(), found.end()), found.end());
    return found;
}

CoreComponent bounded_component(Subsystem system, const SplineSpace& space, const Symbols& symbols,
                                const Control& control) {
    CoreComponent component{std::move(system)};
    component.symbols = symbols_of(component.system, symbols);
    component.ordering = directional_ordering(component.system);
    component.generic_at_most = component.ordering.defect;
    try {
        control.checkpoint();
        tighten_bounds(component, space, symbols, control);
    } catch (const OutOfBudget&) {
        // The bounds so far hold.
    }
    if (component.bounds_meet()) {
        component.argument = Argument::bounds_meet;
    }
    return component;
}

Core examine_core(const LayerSystem& system, const Symbols& symbols, const Control& control) {
    const Peeling peeling = peel_to_core(system);
    std::vector<Subsystem> parts = active_components(system, peeling);
    Core core{system.base() + peeling.homology, std::vector<CoreComponent>(parts.size())};
    parallel_for(parts.size(), control, [&](std::size_t i) {
        if (control.on_progress) {
            control.on_progress({"bounds", i, parts.size()});
        }
        core.components[i] = bounded_component(std::move(parts[i]), system.space(), symbols, control);
        core.components[i].origin = i;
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
