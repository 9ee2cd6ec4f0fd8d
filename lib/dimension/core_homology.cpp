#include "dimension/core_homology.hpp"

#include "cofactor/fraction_nodes.hpp"
#include "cofactor/matrices.hpp"
#include "cofactor/modular_nodes.hpp"
#include "dimension/flow_bound.hpp"
#include "dimension/polynomial_bound.hpp"
#include "exact/implicit_rank.hpp"
#include "exact/parallel.hpp"

namespace tmesh {
namespace {

/// K and the transpose of Mmult both have a row for each multi-vertex, and together twice as many columns.
/// This is whichever has fewer, so it is never wide.
class ComponentMatrix {
public:
    explicit ComponentMatrix(const Subsystem& component) : component_(component) {
        for (const Block& block : component.blocks) {
            unknowns_ += block.coefficients() - block.monos;
        }
        // With the unknowns at the ends of a block, a cut near an end parts only the few beyond it.
        references_ = references_at(component, is_coupling() ? ReferencePlace::middle : ReferencePlace::ends);
    }

    template <class Stored, Nodes N>
    [[nodiscard]] SparseMatrix<Stored> over(const N& nodes) const {
        return (is_coupling() ? transposed_coupling_matrix<N, Stored>(component_, nodes, references_)
                              : multi_vertex_matrix<N, Stored>(component_, nodes, references_))
            .transposed();
    }

    [[nodiscard]] Count homology(Index rank) const { return (is_coupling() ? multis() : unknowns_) - rank; }

private:
    [[nodiscard]] Count multis() const { return static_cast<Count>(component_.multis.size()); }
    [[nodiscard]] bool is_coupling() const { return unknowns_ > multis(); }

    const Subsystem& component_;
    References references_;
    Count unknowns_ = 0;
};

/// Whether counting shows that h is at least this.
bool counting_reaches(const SplineSpace& space, const Subsystem& component, Count homology,
                      const Control& control) {
    if (polynomial_homology(space, component, std::vector<bool>(component.blocks.size())) >= homology) {
        return true;
    }
    // Taking out a set of blocks with their cofactors lowers h by at least the set's excess.
    const LoosestSet loosest = loosest_set(component, control);
    return loosest.excess + polynomial_homology(space, component, loosest.blocks) >= homology;
}

}  // namespace

std::vector<ComponentHomology> core_homology(const SplineSpace& space,
                                             const std::vector<Subsystem>& components,
                                             const Control& control) {
    const Mesh& mesh = space.mesh();
    const PrimeField first_field;
    const ModularNodes first_nodes(mesh, first_field);
    std::vector<ComponentHomology> results(components.size());
    parallel_for(components.size(), control, [&](std::size_t i) {
        const ComponentMatrix matrix(components[i]);
        ImplicitMatrix implicit{
            [&](const PrimeField& field) {
                return field.prime() == first_field.prime() ? matrix.over<Word>(first_nodes)
                                                            : matrix.over<Word>(ModularNodes(mesh, field));
            },
            [&] { return clear_denominators(matrix.over<Fraction>(FractionNodes(mesh))); },
            [&](Index rank) {
                return counting_reaches(space, components[i], matrix.homology(rank), control);
            },
            {}};
        const std::span<const Vertex> vertices = mesh.vertices();
        implicit.positions.reserve(components[i].multis.size());
        for (const MultiVertex& multi : components[i].multis) {
            implicit.positions.push_back({vertices[multi.vertex].x, vertices[multi.vertex].y});
        }
        const ProvedRank proved = proved_rank(implicit, control);
        results[i] = {matrix.homology(proved.rank), proved.proof};
    });
    return results;
}

}  // namespace tmesh
