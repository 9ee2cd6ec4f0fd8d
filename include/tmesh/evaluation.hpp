// The values of the basis functions at several points.
#pragma once

#include <array>
#include <optional>
#include <span>
#include <vector>

#include "tmesh/basis.hpp"

namespace tmesh {

struct EvaluationOptions {
    Derivative derivative{};
    /// Without one, all functions that are not zero on the point's cell.
    std::optional<Index> function{};
};

struct PointValues {
    Rational x;
    Rational y;
    Index cell;  ///< As cell_at() gives it.
    std::vector<FunctionValue> values{};
};

struct Evaluation {
    Derivative derivative;
    std::vector<PointValues> points{};
};

/// Evaluates the functions of basis(). A point outside the domain is an InputError before any long work.
Evaluation evaluate_basis(const SplineSpace& space, std::span<const std::array<Rational, 2>> points,
                          const EvaluationOptions& options = {}, const Control& control = {});

}  // namespace tmesh
