#include "tmesh/dimension.hpp"

#include <fmt/core.h>

#include "cofactor/matrices.hpp"
#include "dimension/definition.hpp"

namespace tmesh {

Dimension dimension(const SplineSpace& space, Method method, const Control& control) {
    const LayerSystem system(space);
    const RationalNodes nodes(space.mesh());
    Dimension result{0, system.base(), 0, {}};
    const auto rank_of = [&](std::string_view name, const RationalMatrix& matrix) -> Count {
        const ProvedRank proved = proved_rank(matrix, control);
        result.proof = fmt::format("{} is {} x {} of rank {}: {}", name, matrix.rows(), matrix.columns(),
                                   proved.rank, describe(proved.proof));
        return proved.rank;
    };
    const auto corank_of = [&](std::string_view name, const RationalMatrix& matrix) {
        return matrix.rows() - rank_of(name, matrix);
    };
    const auto cndc = [&] { return active_subsystem(system, peel_to_cndc(system)); };
    switch (method) {
        case Method::automatic: {
            const Peeling peeling = peel_to_core(system);
            result.homology = peeling.homology;
            for (const Subsystem& part : active_components(system, peeling)) {
                result.homology += corank_of("K", coupling_matrix(part, nodes, default_references(part)));
            }
            break;
        }
        case Method::decoupled: {
            const Subsystem part = cndc();
            result.homology = vanishable_homology(part) +
                              corank_of("K", coupling_matrix(part, nodes, default_references(part)));
            break;
        }
        case Method::multi_vertex: {
            const Subsystem part = cndc();
            result.homology = corank_of("Mmult", multi_vertex_matrix(part, nodes, default_references(part)));
            break;
        }
        case Method::cndc:
            result.homology = corank_of("M1", conformality_matrix(cndc(), nodes));
            break;
        case Method::conformality:
            result.homology =
                corank_of("M", conformality_matrix(active_subsystem(system, pin_anchored(system)), nodes));
            break;
        case Method::definition: {
            const RationalMatrix matrix = smoothness_matrix(space);
            result.homology =
                matrix.columns() - rank_of("the matrix of smoothness conditions", matrix) - result.base;
            break;
        }
    }
    result.value = result.base + result.homology;
    return result;
}

}  // namespace tmesh
