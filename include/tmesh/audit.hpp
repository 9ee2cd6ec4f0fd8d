// Whether a list of B-splines is a basis of a spline space.
#pragma once

#include <span>
#include <vector>

#include "tmesh/bspline.hpp"
#include "tmesh/control.hpp"
#include "tmesh/spline_space.hpp"

namespace tmesh {

struct DependenceTerm {
    Index function;  ///< Its place in the list.
    Integer coefficient;
};

/// A combination of B-splines that is zero on the whole domain, by increasing function. They have their
/// usual scale, without a file's weights. The coefficients are coprime, and the first is positive.
using Dependence = std::vector<DependenceTerm>;

/// Every number is proved.
struct Audit {
    Count functions = 0;
    Count rank = 0;
    Count dimension = 0;
    /// A basis of all dependences: functions - rank of them, the shortest first.
    std::vector<Dependence> dependences;

    [[nodiscard]] bool independent() const { return rank == functions; }
    [[nodiscard]] bool complete() const { return rank == dimension; }
};

/// A B-spline may reach beyond the domain; then its restriction counts. Throws InputError, with the line of
/// the function, for one that has another degree, lies wholly outside, or needs a line that the mesh lacks.
Audit audit(const SplineSpace& space, std::span<const ListedFunction> functions, const Control& control = {});

}  // namespace tmesh
