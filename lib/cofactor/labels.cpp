#include "cofactor/labels.hpp"

#include <fmt/format.h>

namespace tmesh {
namespace {

/// Numbers from 1, first for those that lead.
template <class Leads>
std::vector<Index> number_in_two_groups(std::size_t size, Leads leads) {
    std::vector<Index> numbers(size);
    Index next = 0;
    for (const bool group : {true, false}) {
        for (Index i = 0; i < size; ++i) {
            if (leads(i) == group) {
                numbers[i] = ++next;
            }
        }
    }
    return numbers;
}

Label subscripted_label(char letter, const std::string& subscript) {
    return {letter + subscript, fmt::format("{}_{{{}}}", letter, subscript)};
}

}  // namespace

Labels::Labels(const LayerSystem& system) : system_(system) {
    const std::span<const Layer> layers = system.layers();
    for (Index layer = 0; layer < layers.size(); ++layer) {
        if (layers[layer].order == 0) {
            first_layers_.push_back(layer);
        }
    }
    line_numbers_ = number_in_two_groups(first_layers_.size(),
                                         [&](Index line) { return !layers[first_layers_[line]].anchored; });
    const std::span<const Vertex> vertices = system.mesh().vertices();
    vertex_numbers_ = number_in_two_groups(
        vertices.size(), [&](Index vertex) { return vertices[vertex].place == VertexPlace::interior; });
}

Label Labels::line(Index line) const {
    return subscripted_label('l', std::to_string(line_numbers_[line]));
}

Label Labels::layer(Index layer) const {
    const Index owner = system_.layers()[layer].line;
    const Index ordinal = layer - first_layers_[owner];
    return ordinal == 0 ? line(owner)
                        : subscripted_label('l', fmt::format("{}.{}", line_numbers_[owner], ordinal));
}

Edge Labels::edge(Index layer) const {
    const std::span<const Index> vertices = system_.vertices_on(layer);
    const Layer& own = system_.layers()[layer];
    return {this->layer(layer), own.line, vertices.front(), vertices.back(), own.order};
}

Label Labels::vertex(Index vertex) const {
    return subscripted_label('v', std::to_string(vertex_numbers_[vertex]));
}

Label Labels::cofactor(Index vertex, int x_order, int y_order) const {
    return x_order == 0 && y_order == 0
               ? this->vertex(vertex)
               : subscripted_label('v', fmt::format("{}.{}.{}", vertex_numbers_[vertex], x_order, y_order));
}

Label Labels::cofactor(const Block& block, const Condition& condition) const {
    const int own = system_.layers()[block.layer].order;
    return block.orientation == Orientation::horizontal ? cofactor(condition.vertex, condition.order, own)
                                                        : cofactor(condition.vertex, own, condition.order);
}

Label Labels::cofactor(const Subsystem& part, const MultiVertex& multi) const {
    const auto order = [&](Index block) { return system_.layers()[part.blocks[block].layer].order; };
    return cofactor(multi.vertex, order(multi.vertical), order(multi.horizontal));
}

std::string position_text(const Mesh& mesh, Index line) {
    return mesh.name(line).empty() ? to_string(mesh.position(line)) : std::string(mesh.name(line));
}

std::string describe_run(const Mesh& mesh, Index line, Index first_vertex, Index last_vertex, int order) {
    const Orientation orientation = mesh.lines()[line].orientation;
    const auto end = [&](Index vertex) {
        return position_text(mesh, mesh.vertices()[vertex].line(perpendicular(orientation)));
    };
    const bool horizontal = orientation == Orientation::horizontal;
    return fmt::format("{} = {}, {} from {} to {}{}", horizontal ? 'y' : 'x', position_text(mesh, line),
                       horizontal ? 'x' : 'y', end(first_vertex), end(last_vertex),
                       order == 0 ? "" : fmt::format(", order {}", order));
}

std::string describe_layer(const LayerSystem& system, Index layer) {
    const Layer& found = system.layers()[layer];
    const std::span<const Index> vertices = system.vertices_on(layer);
    return describe_run(system.mesh(), found.line, vertices.front(), vertices.back(), found.order);
}

std::string describe_vertex(const Mesh& mesh, Index vertex) {
    const Vertex& found = mesh.vertices()[vertex];
    return fmt::format("({}, {})", position_text(mesh, found.vertical),
                       position_text(mesh, found.horizontal));
}

}  // namespace tmesh
