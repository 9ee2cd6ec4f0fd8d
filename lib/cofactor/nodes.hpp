// Where the matrix builders get their scalars: rationals here, residues and symbols elsewhere.
#pragma once

#include <concepts>
#include <utility>

#include "tmesh/mesh.hpp"

namespace tmesh {

/// The positions of a mesh's lines in some field. With multiplicity 1, the Lagrange entries are formed from
/// difference(), * and / and unary - alone, so a factored scalar stays factored. Only M and K1 use
/// position().
template <class N>
concept Nodes = requires(const N nodes, Index line, const typename N::Scalar a) {
    { nodes.integer(1) } -> std::convertible_to<typename N::Scalar>;
    { nodes.position(line) } -> std::convertible_to<typename N::Scalar>;
    /// position(first) - position(second), for two parallel lines that one line crosses: never zero.
    { nodes.difference(line, line) } -> std::convertible_to<typename N::Scalar>;
    { -(a + a * a / a) } -> std::convertible_to<typename N::Scalar>;
};

class RationalNodes {
public:
    using Scalar = Rational;

    explicit RationalNodes(Mesh mesh) : mesh_(std::move(mesh)) {}

    [[nodiscard]] static Rational integer(int value) { return value; }
    [[nodiscard]] const Rational& position(Index line) const { return mesh_.position(line); }
    [[nodiscard]] Rational difference(Index first, Index second) const {
        return position(first) - position(second);
    }

private:
    Mesh mesh_;
};

}  // namespace tmesh
