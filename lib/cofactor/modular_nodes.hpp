// The positions of a mesh's lines modulo a prime.
#pragma once

#include <memory>
#include <vector>

#include "cofactor/nodes.hpp"
#include "exact/prime_field.hpp"

namespace tmesh {

/// Takes time linear in the mesh's lines to make, and none to copy. The field must outlive it.
class ModularNodes {
public:
    using Scalar = Residue;

    ModularNodes(const Mesh& mesh, const PrimeField& field);

    [[nodiscard]] Residue integer(int value) const {
        const Residue size{&field_, static_cast<Word>(value < 0 ? -value : value)};
        return value < 0 ? -size : size;
    }
    /// Throws UnluckyPrime if the prime divides the position's denominator.
    [[nodiscard]] Residue position(Index line) const {
        if ((*positions_)[line] == field_.prime()) {
            throw UnluckyPrime();
        }
        return {&field_, (*positions_)[line]};
    }
    [[nodiscard]] Residue difference(Index first, Index second) const {
        return position(first) - position(second);
    }

private:
    const PrimeField& field_;
    std::shared_ptr<const std::vector<Word>> positions_;  ///< The prime itself where there is no residue.
};

}  // namespace tmesh
