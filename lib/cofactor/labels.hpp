// The one source of the labels that tmesh/label.hpp describes.
#pragma once

#include <string>
#include <vector>

#include "cofactor/subsystem.hpp"
#include "tmesh/evidence.hpp"

namespace tmesh {

/// The system must outlive it. Construction is linear in the mesh.
class Labels {
public:
    explicit Labels(const LayerSystem& system);

    [[nodiscard]] Label line(Index line) const;
    [[nodiscard]] Label layer(Index layer) const;
    [[nodiscard]] Edge edge(Index layer) const;
    [[nodiscard]] Label vertex(Index vertex) const;
    [[nodiscard]] Label cofactor(const Block& block, const Condition& condition) const;
    [[nodiscard]] Label cofactor(const Subsystem& part, const MultiVertex& multi) const;

private:
    [[nodiscard]] Label cofactor(Index vertex, int x_order, int y_order) const;

    const LayerSystem& system_;
    std::vector<Index> first_layers_;
    std::vector<Index> line_numbers_;
    std::vector<Index> vertex_numbers_;
};

/// The name of a line's position, else its value.
std::string position_text(const Mesh& mesh, Index line);

/// Where a layer lies, such as `y = t4, x from s3 to s7`.
std::string describe_run(const Mesh& mesh, Index line, Index first_vertex, Index last_vertex, int order);
std::string describe_layer(const LayerSystem& system, Index layer);

/// Where a vertex lies, such as `(s4, t5)`.
std::string describe_vertex(const Mesh& mesh, Index vertex);

}  // namespace tmesh
