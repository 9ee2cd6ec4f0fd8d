#include "cofactor/modular_nodes.hpp"

namespace tmesh {

ModularNodes::ModularNodes(const Mesh& mesh, const PrimeField& field) : field_(field) {
    const std::span<const Line> lines = mesh.lines();
    std::vector<Word> positions;
    positions.reserve(lines.size());
    for (Index i = 0; i < lines.size(); ++i) {
        const bool collinear = i > 0 && lines[i].orientation == lines[i - 1].orientation &&
                               lines[i].position == lines[i - 1].position;
        positions.push_back(collinear ? positions.back()
                                      : field.reduce(mesh.position(i)).value_or(field.prime()));
    }
    positions_ = std::make_shared<const std::vector<Word>>(std::move(positions));
}

}  // namespace tmesh
