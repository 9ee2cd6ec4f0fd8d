// Looks for a jump in floating point. What it finds is only a hint for the exact search.
#pragma once

#include <optional>
#include <span>
#include <vector>

#include "symbolic/admissible/cone.hpp"
#include "symbolic/locus/core.hpp"

namespace tmesh {

struct RoughJump {
    /// For each member of the cone.
    std::vector<double> point;
    /// For each member, the derivatives by it of independent equations for the jumps there.
    std::vector<std::vector<double>> gradients;
};

/// Gauss-Newton from the pseudo-random start of this number. The cone must hold the component's symbols.
std::optional<RoughJump> find_rough_jump(const CoreComponent& component, const Cone& cone, std::size_t start,
                                         const Control& control);

/// Moves only these places of a point near a jump, until it is one. False if that fails.
bool move_onto_jump(const CoreComponent& component, const Cone& cone, std::span<const Index> places,
                    std::vector<double>& point);

}  // namespace tmesh
