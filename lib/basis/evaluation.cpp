#include "tmesh/evaluation.hpp"

namespace tmesh {

Evaluation evaluate_basis(const SplineSpace& space, std::span<const std::array<Rational, 2>> points,
                          const EvaluationOptions& options, const Control& control) {
    Evaluation result{options.derivative};
    for (const auto& [x, y] : points) {
        result.points.push_back({x, y, cell_at(space.mesh(), x, y)});
    }
    const Basis functions = basis(space, control);
    for (auto& [x, y, cell, values] : result.points) {
        if (options.function) {
            const std::optional<BernsteinPiece> piece = functions.piece(*options.function, cell);
            values = {{*options.function, piece ? evaluate(space, *piece, x, y, options.derivative) : 0}};
        } else {
            values = functions.evaluate(x, y, options.derivative, control);
        }
    }
    return result;
}

}  // namespace tmesh
