// The positions of a mesh's lines as Fractions, which build a large exact matrix several times faster.
#pragma once

#include "cofactor/nodes.hpp"
#include "exact/whole_number.hpp"

namespace tmesh {

class FractionNodes {
public:
    using Scalar = Fraction;

    explicit FractionNodes(Mesh mesh) : mesh_(std::move(mesh)) {}

    [[nodiscard]] static Fraction integer(int value) { return Fraction(value); }
    [[nodiscard]] Fraction position(Index line) const { return Fraction(mesh_.position(line)); }
    [[nodiscard]] Fraction difference(Index first, Index second) const {
        return position(first) + -position(second);
    }

private:
    Mesh mesh_;
};

}  // namespace tmesh
