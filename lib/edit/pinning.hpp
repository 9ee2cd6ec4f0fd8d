// Chooses extensions greedily: it lengthens an edge until it is pinned, peels, and repeats.
#pragma once

#include "edit/extensions.hpp"
#include "symbolic/study.hpp"

namespace tmesh {

/// The study is of one of the extended spaces. The arguments must outlive it.
class Pinning {
public:
    Pinning(const ExtendedSpaces& spaces, const Study& study);

    /// Extensions after which peeling should leave nothing open of this component. This is only a plan: it
    /// does not see the new crossings with edges that are not pinned. It is empty if no edge can grow.
    [[nodiscard]] Extensions plan_for(const CoreComponent& component) const;

private:
    struct Walk;
    class Plan;

    const ExtendedSpaces& spaces_;
    const Study& study_;
    Peeling peeling_;
};

}  // namespace tmesh
