// The JSON value of all reports. Slow to compile: include it only where JSON is read or written.
#pragma once

#include <nlohmann/json.hpp>
#include <optional>
#include <string>
#include <vector>

#include "tmesh/label.hpp"

namespace tmesh {

/// Keeps its keys in the order of insertion.
using Json = nlohmann::ordered_json;

/// One line without a newline. Bytes that are not UTF-8, as in a file's name, become U+FFFD.
std::string json_line(const Json& value);

template <class Value>
Json value_or_null(const std::optional<Value>& value) {
    return value ? Json(*value) : Json();
}

/// The text of each.
inline Json labels_json(const std::vector<Label>& labels) {
    Json texts = Json::array();
    for (const Label& label : labels) {
        texts.push_back(label.text);
    }
    return texts;
}

}  // namespace tmesh
