#include <fmt/format.h>
#include <fmt/ranges.h>

#include <iterator>

#include "io/read/formats.hpp"
#include "io/write/statements.hpp"
#include "tmesh/names.hpp"
#include "tmesh/text.hpp"
#include "tmesh/write.hpp"
#include "tmesh/write_volume.hpp"

namespace tmesh {
namespace {

/// Appends one item to the text of a JSON array or object that has no brackets yet.
template <class... Arguments>
void append_json_item(std::string& list, fmt::format_string<Arguments...> format, Arguments&&... arguments) {
    list += list.empty() ? "" : ",";
    fmt::format_to(std::back_inserter(list), format, std::forward<Arguments>(arguments)...);
}

std::string json_knots(const std::vector<Rational>& knots) {
    std::string list;
    for (const Rational& knot : knots) {
        append_json_item(list, "\"{}\"", to_string(knot));
    }
    return list;
}

RowSink rows_into(std::string& list) {
    return [&list](std::span<const std::string> words, std::optional<int> integer) {
        append_json_item(list, R"(["{}"{}])", fmt::join(words, R"(",")"),
                         integer ? fmt::format(",{}", *integer) : "");
    };
}

}  // namespace

// Written as text, since a tree for a million boxes is large. Numbers and names need no escapes.
std::string to_json(const Patch& patch) {
    std::string members;
    append_json_item(members, R"("format":"tmesh","version":{})", reading::json_mesh_version);
    if (patch.degree) {
        append_json_item(members, R"("degree":[{},{}])", patch.degree->x, patch.degree->y);
    }
    if (patch.smoothness) {
        append_json_item(members, R"("smoothness":[{},{}])", patch.smoothness->x, patch.smoothness->y);
    }
    for (const Axis axis : {Axis::x, Axis::y}) {
        std::string names;
        for (const NamedCoordinate& named : patch.mesh.names(axis)) {
            append_json_item(names, R"("{}":"{}")", named.name, to_string(named.value));
        }
        if (!names.empty()) {
            append_json_item(members, R"("{}":{{{}}})", axis == Axis::x ? 'x' : 'y', names);
        }
    }

    std::string boxes;
    std::string horizontal;
    std::string vertical;
    list_statements(patch.mesh,
                    {[&](const auto& box) { append_json_item(boxes, R"(["{}"])", fmt::join(box, R"(",")")); },
                     [&](Orientation orientation, const auto& segment, int multiplicity) {
                         append_json_item(orientation == Orientation::horizontal ? horizontal : vertical,
                                          R"(["{}"{}])", fmt::join(segment, R"(",")"),
                                          multiplicity == 1 ? "" : fmt::format(",{}", multiplicity));
                     }});
    append_json_item(members, R"("boxes":[{}],"h":[{}],"v":[{}])", boxes, horizontal, vertical);

    if (patch.boundary == Boundary::zero) {
        append_json_item(members, R"("boundary":"{}")", name_of(patch.boundary));
    }
    std::string lowerings;
    list_lowerings(patch, rows_into(lowerings));
    if (!lowerings.empty()) {
        append_json_item(members, R"("lower":[{}])", lowerings);
    }
    if (patch.functions) {
        std::string functions;
        for (const ListedFunction& function : *patch.functions) {
            append_json_item(functions, R"({{"id":{},"x":[{}],"y":[{}]}})", json_string(function.id),
                             json_knots(function.spline.x), json_knots(function.spline.y));
        }
        append_json_item(members, R"("functions":[{}])", functions);
    }
    return "{" + members + "}";
}

std::string to_json(const VolumePatch& patch) {
    std::string members;
    append_json_item(members, R"("format":"tmesh","version":{})", reading::json_mesh_version);
    if (patch.degree) {
        append_json_item(members, R"("degree":[{}])", fmt::join(*patch.degree, ","));
    }
    if (patch.smoothness) {
        append_json_item(members, R"("smoothness":[{}])", fmt::join(*patch.smoothness, ","));
    }
    std::string boxes;
    std::string walls;
    list_boxes(patch.volume, rows_into(boxes));
    list_walls(patch.volume, rows_into(walls));
    append_json_item(members, R"("boxes":[{}],"walls":[{}])", boxes, walls);
    if (patch.functions) {
        std::string functions;
        for (const auto& [id, knots, line] : *patch.functions) {
            append_json_item(functions, R"({{"id":{},"x":[{}],"y":[{}],"z":[{}]}})", json_string(id),
                             json_knots(knots[0]), json_knots(knots[1]), json_knots(knots[2]));
        }
        append_json_item(members, R"("functions":[{}])", functions);
    }
    return "{" + members + "}";
}

}  // namespace tmesh
