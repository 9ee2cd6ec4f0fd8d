#include "io/text/json.hpp"

#include "tmesh/text.hpp"

namespace tmesh {

std::string json_line(const Json& value) {
    return value.dump(-1, ' ', false, Json::error_handler_t::replace);
}

std::string json_string(std::string_view text) {
    return json_line(text);
}

}  // namespace tmesh
