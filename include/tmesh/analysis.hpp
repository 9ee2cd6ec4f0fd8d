// Every count and bound of Huang and Chen's paper for one space.
#pragma once

#include <optional>
#include <string>

#include "tmesh/bounds.hpp"
#include "tmesh/dimension.hpp"
#include "tmesh/partition.hpp"

namespace tmesh {

/// The combinatorial part of Mourrain's formula. It uses no cofactors, and equals Bounds::base. A zero
/// boundary counts as interior; if no line then has d + 1 cofactors, it exceeds the base by the number of
/// polynomials.
struct MourrainTerms {
    /// f2, f1h, f1v and f0: cells, and interior edges and vertices.
    Count cells = 0;
    Count horizontal_edges = 0;
    Count vertical_edges = 0;
    Count vertices = 0;
    /// In the paper's spaces (d+1)^2 f2, d(d+1)(f1h + f1v) and d^2 f0. In others each edge and vertex counts
    /// with its own degrees and smoothness.
    Count cell_term = 0;
    Count edge_term = 0;
    Count vertex_term = 0;

    [[nodiscard]] Count combinatorial() const { return cell_term - edge_term + vertex_term; }
};

MourrainTerms mourrain_terms(const SplineSpace& space);

struct AnalysisOptions {
    BoundsOptions bounds{};
    /// Without the dimension no large matrix is eliminated.
    bool dimension = true;
};

struct Analysis {
    SplineSpace space;
    Partition partition{};
    MourrainTerms mourrain{};
    Bounds bounds{};
    /// None if it was not asked for, or if time or memory ran out on it.
    std::optional<Dimension> dimension{};
    /// What ran out, in the second case.
    std::string unfinished{};

    /// rank K = vanishable_homology + m - h, when the dimension is known.
    [[nodiscard]] std::optional<Count> coupling_rank() const;
};

/// Throws OutOfBudget only if even the bounds are out of reach. A dimension that equals the upper bound
/// proves its ordering optimal, so `upper_is_optimal` can be true here and false from bounds().
Analysis analyze(const SplineSpace& space, const AnalysisOptions& options = {}, const Control& control = {});

/// A report for a person, with the numbers put into the formulas. Lists are cut after `most_listed` items.
std::string to_text(const Analysis& analysis, std::size_t most_listed = 24);

}  // namespace tmesh
