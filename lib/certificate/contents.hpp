// What a certificate holds.
#pragma once

#include "exact/univariate.hpp"
#include "proof/steps.hpp"
#include "tmesh/certificate.hpp"

namespace tmesh {

struct PointProof {
    /// For each symbol.
    std::vector<proof::Number> coordinates;
    proof::Bounds bounds{};
    /// Empty at a rational point. Otherwise only the lower bound is proved.
    Univariate polynomial{};
    RealRoot root{};
};

struct FunctionsProof {
    struct Pivot {
        Index function;
        Index horizontal;  ///< The layers of a cofactor.
        Index vertical;
    };

    std::vector<ListedFunction> functions;
    std::vector<Dependence> dependences;
    std::uint32_t prime = 0;
    std::vector<Pivot> pivots{};
};

struct Certificate::Data {
    SplineSpace space;
    Claim claim;
    /// At all admissible coordinates if the claim has a verdict, and else at the mesh's own.
    proof::Bounds bounds;
    std::vector<PointProof> points{};
    std::optional<FunctionsProof> functions{};

    /// The symbols that the steps use.
    [[nodiscard]] SymbolOptions symbol_options() const {
        return {.aligned = claim.aligned || !claim.verdict};
    }
};

}  // namespace tmesh
