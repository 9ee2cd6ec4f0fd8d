#include "web/sheet.hpp"

#include <fmt/format.h>

#include <map>

#include "tmesh/mesh_builder.hpp"
#include "tmesh/symbols.hpp"

namespace tmesh::web {
namespace {

constexpr std::size_t most_lines = 20'000;

void require_few(std::size_t lines) {
    if (lines > most_lines) {
        throw InputError(
            fmt::format("the page takes at most {} lines or boxes, and this mesh has {}", most_lines, lines));
    }
}

/// A rectangle is one box, so that each line in it can be deleted.
std::vector<Cell> boxes_of(const Mesh& mesh) {
    const Cell all{0, 0, to_index(mesh.knots(Axis::x).size() - 1), to_index(mesh.knots(Axis::y).size() - 1)};
    const bool is_rectangle = std::ranges::all_of(mesh.vertices(), [&](const Vertex& vertex) {
        return vertex.place == VertexPlace::interior || vertex.x == 0 || vertex.y == 0 ||
               vertex.x == all.x1 || vertex.y == all.y1;
    });
    return is_rectangle ? std::vector{all} : std::vector(mesh.boxes().begin(), mesh.boxes().end());
}

Json sheet_with(const SplineSpace& space, const std::function<Rational(Index line)>& position) {
    const Mesh& mesh = space.mesh();
    const std::vector<Cell> boxes = boxes_of(mesh);
    require_few(std::max(mesh.lines().size(), boxes.size()));
    Json sheet{{"degree", {space.degree().x, space.degree().y}},
               {"smoothness", nullptr},
               {"zero", space.boundary() == Boundary::zero},
               {"lines", Json::array()}};
    if (space.smoothness() != SplineSpace(mesh, space.degree()).smoothness()) {
        sheet["smoothness"] = {space.smoothness().x, space.smoothness().y};
    }
    for (const Cell& box : boxes) {
        const Vertex& low = mesh.vertices()[mesh.find_vertex(box.x0, box.y0)];
        const Vertex& high = mesh.vertices()[mesh.find_vertex(box.x1, box.y1)];
        sheet["boxes"].push_back({to_string(position(low.vertical)), to_string(position(low.horizontal)),
                                  to_string(position(high.vertical)), to_string(position(high.horizontal))});
    }
    for (Index i = 0; i < mesh.lines().size(); ++i) {
        const Orientation orientation = mesh.lines()[i].orientation;
        const auto stop = [&](std::size_t k) {
            return to_string(
                position(mesh.vertices()[mesh.vertices_on(i)[k]].line(perpendicular(orientation))));
        };
        const std::span<const Multiplicity> edges = mesh.multiplicities(i);
        Json runs = Json::array();
        for (std::size_t first = 0, last = 1; first < edges.size(); ++last) {
            if (last == edges.size() || edges[last] != edges[first]) {
                if (edges[first] > 1 && edges[first] != on_boundary) {
                    runs.push_back(
                        {{"from", stop(first)}, {"to", stop(last)}, {"multiplicity", edges[first]}});
                }
                first = last;
            }
        }
        sheet["lines"].push_back({{"vertical", orientation == Orientation::vertical},
                                  {"at", to_string(position(i))},
                                  {"from", stop(0)},
                                  {"to", stop(edges.size())},
                                  {"name", mesh.name(i)},
                                  {"runs", runs}});
    }
    return sheet;
}

Rational number_in(const Json& value) {
    return parse_rational(value.get_ref<const std::string&>());
}

int small_integer(const Json& value) {
    return static_cast<int>(std::clamp(value.get<double>(), -1e6, 1e6));
}

}  // namespace

Json sheet_of(const SplineSpace& space) {
    return sheet_with(space, [&](Index line) { return space.mesh().position(line); });
}

Json sheet_of(const SplineSpace& space, std::span<const NamedCoordinate> coordinates) {
    std::map<std::string_view, Rational> values;
    for (const auto& [name, value] : coordinates) {
        values.emplace(name, value);
    }
    const std::vector<std::string> symbols = line_symbols(space.mesh());
    return sheet_with(space, [&](Index line) { return values.at(symbols[line]); });
}

SheetSpace space_of_sheet(const Json& sheet) {
    const auto& lines = sheet.at("lines").get_ref<const Json::array_t&>();
    require_few(std::max(lines.size(), sheet.at("boxes").size()));
    const auto orientation_of = [](const Json& line) {
        return line.at("vertical").get<bool>() ? Orientation::vertical : Orientation::horizontal;
    };
    MeshBuilder builder;
    std::map<std::string, std::pair<Rational, Coordinate>> named;
    for (std::size_t i = 0; i < lines.size(); ++i) {
        const Json& line = lines[i];
        const Orientation orientation = orientation_of(line);
        const Rational value = number_in(line.at("at"));
        const auto& name = line.at("name").get_ref<const std::string&>();
        builder.at_line(i + 1);
        if (!name.empty() && !named.contains(name)) {
            named.try_emplace(name, value, builder.coordinate(across(orientation), name, value));
        }
        // Of lines that shared a name, one may have moved.
        const auto known = named.find(name);
        const Coordinate at = known != named.end() && known->second.first == value
                                  ? known->second.second
                                  : builder.coordinate(value);
        const auto add = [&](const Json& part, int multiplicity) {
            builder.segment(orientation, at, builder.coordinate(number_in(part.at("from"))),
                            builder.coordinate(number_in(part.at("to"))), multiplicity);
        };
        add(line, 1);
        for (const Json& run : line.at("runs")) {
            add(run, small_integer(run.at("multiplicity")));
        }
    }
    builder.at_line(0);
    for (const Json& box : sheet.at("boxes")) {
        builder.box(number_in(box.at(0)), number_in(box.at(1)), number_in(box.at(2)), number_in(box.at(3)));
    }
    const Json& degree = sheet.at("degree");
    const Json& smoothness = sheet.at("smoothness");
    SheetSpace result{{builder.build(),
                       {small_integer(degree.at(0)), small_integer(degree.at(1))},
                       smoothness.is_null() ? std::nullopt
                                            : std::optional(Smoothness{small_integer(smoothness.at(0)),
                                                                       small_integer(smoothness.at(1))}),
                       sheet.at("zero").get<bool>() ? Boundary::zero : Boundary::free},
                      {}};
    const Mesh& mesh = result.space.mesh();
    for (const Json& line : lines) {
        const Orientation orientation = orientation_of(line);
        const std::span<const Rational> knots = mesh.knots(along(orientation));
        const auto start =
            std::ranges::lower_bound(knots, std::min(number_in(line.at("from")), number_in(line.at("to"))));
        const Index found =
            mesh.find_line(orientation, mesh.find_knot(across(orientation), number_in(line.at("at"))),
                           static_cast<Index>(start - knots.begin()));
        if (found == no_index) {
            throw InputError("this is only a part of a line", result.lines.size() + 1);
        }
        result.lines.push_back(found);
    }
    return result;
}

}  // namespace tmesh::web
