#include <fmt/format.h>

#include "io/text/json.hpp"
#include "tmesh/cellwise.hpp"
#include "tmesh/report.hpp"

namespace tmesh {
namespace {

std::string plain_text(const PlainDimension& result, std::size_t cells) {
    return fmt::format("dimension {}\n  on {} {}\n  proof: {}\n", result.value, cells,
                       cells == 1 ? "cell" : "cells", result.proof);
}

std::string plain_json(const PlainDimension& result, std::size_t cells) {
    return json_line({{"dimension", result.value}, {"cells", cells}, {"proof", result.proof}});
}

}  // namespace

std::string to_text(const Dimension& result, const SplineSpace& space) {
    const std::size_t cells = space.mesh().cells().size();
    return fmt::format("dimension {}\n  = base {} + homology {}, on {} {}\n  proof: {}\n", result.value,
                       result.base, result.homology, cells, cells == 1 ? "cell" : "cells", result.proof);
}

std::string to_json(const Dimension& result, const SplineSpace& space) {
    return json_line({{"dimension", result.value},
                      {"base", result.base},
                      {"homology", result.homology},
                      {"cells", space.mesh().cells().size()},
                      {"proof", result.proof}});
}

std::string to_text(const PlainDimension& result, const CellwiseSpace& space) {
    return plain_text(result, space.space.mesh().cells().size());
}

std::string to_json(const PlainDimension& result, const CellwiseSpace& space) {
    return plain_json(result, space.space.mesh().cells().size());
}

std::string to_text(const PlainDimension& result, const VolumeSpace& space) {
    return plain_text(result, space.volume().cells().size());
}

std::string to_json(const PlainDimension& result, const VolumeSpace& space) {
    return plain_json(result, space.volume().cells().size());
}

}  // namespace tmesh
