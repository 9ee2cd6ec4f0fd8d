// Between patches and spaces.
#include <algorithm>

#include "tmesh/cellwise.hpp"
#include "tmesh/read.hpp"

namespace tmesh {
namespace {

template <class Degrees>
Degrees required_degree(const std::optional<Degrees>& given, const std::optional<Degrees>& own,
                        SourceLine line) {
    if (!given && !own) {
        throw InputError("no degree is given: state one in the file, or use --degree", line);
    }
    return given ? *given : *own;
}

}  // namespace

CellwiseSpace cellwise_space_of(const Patch& patch, std::optional<Degree> degree,
                                std::optional<Smoothness> smoothness) {
    return {{patch.mesh, required_degree(degree, patch.degree, patch.line),
             smoothness ? smoothness : patch.smoothness, patch.boundary},
            patch.lowering};
}

SplineSpace space_of(const Patch& patch, std::optional<Degree> degree, std::optional<Smoothness> smoothness) {
    if (std::ranges::any_of(patch.lowering, [](int own) { return own != 0; })) {
        throw InputError(
            "a mesh with `lower` is taken only by dim, convert and draw, and without a certificate",
            patch.line);
    }
    return cellwise_space_of(patch, degree, smoothness).space;
}

VolumeSpace volume_space_of(const VolumePatch& patch, std::optional<Triple> degree,
                            std::optional<Triple> smoothness) {
    return {patch.volume, required_degree(degree, patch.degree, patch.line),
            smoothness ? smoothness : patch.smoothness};
}

Patch patch_of(const SplineSpace& space) {
    return {.mesh = space.mesh(),
            .degree = space.degree(),
            .smoothness = space.smoothness(),
            .boundary = space.boundary()};
}

}  // namespace tmesh
