#include "tmesh/dimension.hpp"

#include <fmt/format.h>

#include <map>

#include "cofactor/matrices.hpp"
#include "cofactor/watched_nodes.hpp"
#include "dimension/core_homology.hpp"
#include "dimension/definition.hpp"
#include "rank/rank.hpp"

namespace tmesh {
namespace {

struct ProvedHomology {
    Count value;
    std::string proof;
    bool has_core = true;
};

ProvedHomology homology_of_core(const LayerSystem& system, const Control& control) {
    const Peeling peeling = peel_to_core(system);
    const std::vector<Subsystem> components = active_components(system, peeling);
    if (components.empty()) {
        return {peeling.homology, "peeling leaves an empty core", false};
    }
    ProvedHomology result{peeling.homology, {}};
    std::map<std::string_view, std::size_t> closed_by;
    for (const ComponentHomology& part : core_homology(system.space(), components, control)) {
        result.value += part.homology;
        ++closed_by[part.proof];
    }
    for (const auto& [proof, count] : closed_by) {
        result.proof += fmt::format("{}{} ({} {} of the core)", result.proof.empty() ? "" : "; ", proof,
                                    count, count == 1 ? "component" : "components");
    }
    return result;
}

/// h = offset - rank.
ProvedHomology homology_by_rank(std::string_view name, const RationalMatrix& matrix, Count offset,
                                const Control& control) {
    const ProvedRank proved = proved_rank(matrix, control);
    return {offset - proved.rank, fmt::format("{} is {} x {} of rank {}: {}", name, matrix.rows(),
                                              matrix.columns(), proved.rank, describe(proved.proof))};
}

ProvedHomology homology_by(Method method, const LayerSystem& system, const Control& control) {
    if (method == Method::automatic) {
        return homology_of_core(system, control);
    }
    if (method == Method::definition) {
        // The dimension is the nullity; the base only splits it for the report.
        const PlainDimension plain =
            nullity_of_definition(smoothness_matrix(system.space(), control), control);
        return {plain.value - system.base(), plain.proof};
    }
    const WatchedNodes<RationalNodes> nodes(system.mesh(), control);
    const Subsystem part = active_subsystem(
        system, method == Method::conformality ? pin_anchored(system) : peel_to_cndc(system));
    if (method == Method::decoupled) {
        const RationalMatrix k = coupling_matrix(part, nodes, default_references(part));
        return homology_by_rank("K", k, vanishable_homology(part) + k.rows(), control);
    }
    if (method == Method::multi_vertex) {
        const RationalMatrix matrix = multi_vertex_matrix(part, nodes, default_references(part));
        return homology_by_rank("Mmult", matrix, matrix.rows(), control);
    }
    const RationalMatrix matrix = conformality_matrix(part, nodes);
    return homology_by_rank(method == Method::cndc ? "M1" : "M", matrix, matrix.rows(), control);
}

}  // namespace

Dimension dimension(const SplineSpace& space, Method method, const Control& control) {
    control.checkpoint();
    const LayerSystem system(space);
    ProvedHomology homology = homology_by(method, system, control);
    return {system.base() + homology.value, system.base(), homology.value, std::move(homology.proof),
            homology.has_core};
}

}  // namespace tmesh
