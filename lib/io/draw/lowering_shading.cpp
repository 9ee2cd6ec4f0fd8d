#include "tmesh/report.hpp"

namespace tmesh {

Shading lowering_shading(std::span<const int> lowering) {
    Shading shading{"The degrees are lower by", {}};
    for (Index cell = 0; cell < lowering.size(); ++cell) {
        if (lowering[cell] > 0) {
            shading.cells.push_back({cell, 1, {lowering[cell]}});
        }
    }
    return shading;
}

}  // namespace tmesh
