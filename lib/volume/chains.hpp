// The cofactors of a volume, and the edges that tie them together. It holds no coordinates.
//
// Extended by zero, a spline is a sum of cofactors times (x - x_v)_+^(d1-a) (y - y_v)_+^(d2-b) (z -
// z_v)_+^(d3-c), at the corners v of its cells. An edge is a maximal segment on which two perpendicular
// sheets touch. Its cofactors, a chain, satisfy d + 1 equations.
#pragma once

#include <vector>

#include "tmesh/control.hpp"
#include "volume/box_tree.hpp"

namespace tmesh {

struct VolumeCofactor {
    std::array<Index, 3> knots;
    std::array<Multiplicity, 3> orders;
    /// The chain along each axis.
    std::array<Index, 3> chains;
};

class Chains {
public:
    /// Throws InputError beyond limits::cofactors.
    Chains(const VolumeSpace& space, const Control& control);

    /// By their knots, then by falling orders. A spline *leads* with its first that is not zero; a B-spline,
    /// with one at its low corner.
    [[nodiscard]] std::span<const VolumeCofactor> cofactors() const { return cofactors_; }
    [[nodiscard]] Index size() const { return to_index(axes_.size()); }
    [[nodiscard]] std::size_t axis(Index chain) const { return axes_[chain]; }
    /// By knot, then by order.
    [[nodiscard]] std::span<const Index> members(Index chain) const {
        return std::span(members_).subspan(starts_[chain], starts_[chain + 1] - starts_[chain]);
    }

private:
    std::vector<VolumeCofactor> cofactors_;
    std::vector<std::uint8_t> axes_;
    std::vector<std::size_t> starts_{0};
    std::vector<Index> members_;
};

}  // namespace tmesh
