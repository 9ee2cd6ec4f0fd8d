// What tmesh proves about volumes.
#pragma once

#include "tmesh/audit.hpp"
#include "tmesh/cellwise.hpp"
#include "tmesh/stability.hpp"
#include "tmesh/volume.hpp"

namespace tmesh {

/// As for a SplineSpace. The method is `automatic` or `definition`; another is an InputError.
PlainDimension dimension(const VolumeSpace& space, Method method = Method::automatic,
                         const Control& control = {});

/// As for a SplineSpace, except that a B-spline may reach beyond the domain only where it leaves the box
/// around that.
Audit audit(const VolumeSpace& space, std::span<const VolumeFunction> functions, const Control& control = {});

/// The same cells on other knots.
struct VolumeWitness {
    Volume volume;
    Count dimension = 0;
};

struct VolumeStability {
    Verdict verdict = Verdict::undecided;
    /// For a reader.
    std::string reason{};
    /// Proved wherever the walls lie, as long as the same ones meet in the same order.
    Count lower = 0;
    Count upper = 0;
    /// Set if it is proved.
    std::optional<Count> generic_dimension{};
    /// For an unstable space, two by increasing dimension.
    std::vector<VolumeWitness> witnesses{};
};

/// Stable if the bounds meet. Else it compares the given knots with even and random ones, until the deadline.
/// Throws Cancelled.
VolumeStability stability(const VolumeSpace& space, const Control& control = {});

}  // namespace tmesh
