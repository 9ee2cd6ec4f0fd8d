// The positions of a mesh's lines modulo a prime.
#pragma once

#include "cofactor/nodes.hpp"
#include "exact/prime_field.hpp"

namespace tmesh {

/// Throws UnluckyPrime for a position whose denominator the prime divides. The field must outlive it.
class ModularNodes {
public:
    using Scalar = Residue;

    ModularNodes(Mesh mesh, const PrimeField& field) : mesh_(std::move(mesh)), field_(field) {}

    [[nodiscard]] Residue integer(int value) const {
        const Residue size{&field_, static_cast<Word>(value < 0 ? -value : value)};
        return value < 0 ? -size : size;
    }
    [[nodiscard]] Residue position(Index line) const {
        const std::optional<Word> residue = field_.reduce(mesh_.position(line));
        if (!residue) {
            throw UnluckyPrime();
        }
        return {&field_, *residue};
    }
    [[nodiscard]] Residue difference(Index first, Index second) const {
        return position(first) - position(second);
    }

private:
    Mesh mesh_;
    const PrimeField& field_;
};

}  // namespace tmesh
