#include <fmt/format.h>

#include "io/text/json.hpp"
#include "tmesh/report.hpp"

namespace tmesh {

std::string to_text(const Evaluation& result) {
    std::string text;
    for (const auto& [x, y, cell, values] : result.points) {
        if (result.derivative.x + result.derivative.y > 0) {
            text += fmt::format("derivative {},{} ", result.derivative.x, result.derivative.y);
        }
        text += fmt::format("at ({}, {}), in cell {}\n", to_string(x), to_string(y), cell);
        for (const auto& [function, value] : values) {
            text += fmt::format("  function {}: {}\n", function, to_string(value));
        }
    }
    return text;
}

std::string to_json(const Evaluation& result) {
    Json points = Json::array();
    for (const auto& [x, y, cell, values] : result.points) {
        Json by_function = Json::object();
        for (const auto& [function, value] : values) {
            by_function[std::to_string(function)] = to_string(value);
        }
        points.push_back(
            {{"x", to_string(x)}, {"y", to_string(y)}, {"cell", cell}, {"values", std::move(by_function)}});
    }
    return json_line(
        {{"derivative", {result.derivative.x, result.derivative.y}}, {"points", std::move(points)}});
}

}  // namespace tmesh
