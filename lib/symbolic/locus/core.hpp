// The components of the core, with what counting and one prime say about their h at all coordinates.
#pragma once

#include <algorithm>
#include <functional>
#include <optional>
#include <vector>

#include "cofactor/subsystem.hpp"
#include "dimension/ordering.hpp"
#include "symbolic/formula/symbols.hpp"
#include "tmesh/evidence.hpp"

namespace tmesh {

/// least <= generic h <= generic_at_most <= ordering.defect, and generic h <= h <= ordering.defect
/// everywhere.
struct CoreComponent {
    Subsystem system;
    /// Those of its vertices, increasing.
    std::vector<Index> symbols{};
    Ordering ordering{};
    Count least = 0;
    Count generic_at_most = 0;
    /// Set once h is proved to be `least` everywhere.
    std::optional<Argument> argument{};
    /// The number of the component that it was part of before any peeling by pieces.
    std::size_t origin = 0;

    [[nodiscard]] Count most() const { return argument ? least : ordering.defect; }
    [[nodiscard]] bool bounds_meet() const { return least == ordering.defect; }
    [[nodiscard]] bool knows_generic() const { return least == generic_at_most; }
};

/// The dimension is `settled` plus the h of each component.
struct Core {
    Count settled = 0;
    std::vector<CoreComponent> components{};

    [[nodiscard]] Count least_dimension() const;
    [[nodiscard]] Count greatest_dimension() const;
    [[nodiscard]] Count generic_dimension_at_most() const;
    /// The components that are not proved stable, smallest first.
    [[nodiscard]] std::vector<std::size_t> open_components() const;
};

/// Those of its blocks and vertices, increasing.
std::vector<Index> symbols_of(const Subsystem& system, const Symbols& symbols);

/// Past the deadline the bounds of these two are still valid, but wider.
CoreComponent bounded_component(Subsystem system, const SplineSpace& space, const Symbols& symbols,
                                const Control& control);
Core examine_core(const LayerSystem& system, const Symbols& symbols, const Control& control);

/// At least the h at this placement, and equal to it unless the prime is unlucky.
/// The vertices of a block must have distinct positions.
Count homology_at_most(const CoreComponent& component, const Symbols& symbols, const Placement& placement,
                       const Control& control);

/// Scalars for the matrix builders: the symbols of one component at some placement.
template <class Value>
class PlacedNodes {
public:
    using Scalar = Value;

    /// convert(rational) gives a scalar. The component and the symbols must outlive it.
    template <class Convert>
    PlacedNodes(const CoreComponent& component, const Symbols& symbols, const Placement& placement,
                Convert convert)
        : members_(component.symbols), symbols_(symbols), one_(convert(Rational(1))) {
        values_.reserve(members_.size());
        for (const Index symbol : members_) {
            values_.push_back(convert(placement(symbol)));
        }
    }

    /// The builders ask only for 0, 1 and -1.
    [[nodiscard]] Scalar integer(int value) const {
        return value == 0 ? Scalar(one_ - one_) : value > 0 ? one_ : Scalar(-one_);
    }
    [[nodiscard]] const Scalar& position(Index line) const {
        const auto found = std::ranges::lower_bound(members_, symbols_.of_line(line));
        return values_[static_cast<std::size_t>(found - members_.begin())];
    }
    [[nodiscard]] Scalar difference(Index first, Index second) const {
        return position(first) - position(second);
    }

private:
    const std::vector<Index>& members_;
    const Symbols& symbols_;
    Scalar one_;
    std::vector<Scalar> values_;
};

}  // namespace tmesh
