#include "io/text/json.hpp"
#include "tmesh/names.hpp"
#include "tmesh/report.hpp"

namespace tmesh {

std::string picture_json(std::string_view picture, PictureFormat format) {
    return json_line({{"format", name_of(format)}, {"picture", picture}});
}

std::string picture_json(std::string_view picture, VtkFormat format) {
    return json_line({{"format", name_of(format)}, {"picture", picture}});
}

}  // namespace tmesh
