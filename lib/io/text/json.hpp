// The JSON value of all reports. Slow to compile: include it only where JSON is read or written.
#pragma once

#include <nlohmann/json.hpp>
#include <string>

namespace tmesh {

/// Keeps its keys in the order of insertion.
using Json = nlohmann::ordered_json;

/// One line without a newline. Bytes that are no UTF-8, as in a file's name, become U+FFFD.
inline std::string json_line(const Json& value) {
    return value.dump(-1, ' ', false, Json::error_handler_t::replace);
}

}  // namespace tmesh
