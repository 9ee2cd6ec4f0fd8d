// An exact basis of a spline space.
#pragma once

#include <memory>
#include <optional>
#include <vector>

#include "tmesh/bspline.hpp"
#include "tmesh/control.hpp"
#include "tmesh/spline_space.hpp"

namespace tmesh {

/// A spline on one cell: the sum of coefficients[i (d2 + 1) + j] B_i(u) B_j(v), with the Bernstein
/// polynomials of the space's degrees d1 and d2, where u along x and v along y run from 0 to 1 over the cell.
struct BernsteinPiece {
    Index cell;  ///< Into Mesh::cells().
    std::vector<Rational> coefficients;
};

/// How many times to differentiate in x and in y.
struct Derivative {
    int x = 0;
    int y = 0;
};

struct FunctionValue {
    Index function;
    Rational value;
};

/// The cell whose polynomials count at a point: of those that hold it, the one to its right if there is
/// one, and then the one above. Throws InputError outside the domain. Takes time linear in the cells.
Index cell_at(const Mesh& mesh, const Rational& x, const Rational& y);

/// A derivative of the piece's polynomial at any point. Throws InputError for a negative order.
Rational evaluate(const SplineSpace& space, const BernsteinPiece& piece, const Rational& x, const Rational& y,
                  Derivative derivative = {});

/// Functions are numbered from 0: the B-splines by their knots, then the others, then the extra splines.
/// It holds a few numbers for each function and works out pieces on demand. It never changes, copies share
/// their data, and any number of threads may use it at once. A number without a function is an InputError.
class Basis {
public:
    [[nodiscard]] const SplineSpace& space() const;
    /// The dimension of the space.
    [[nodiscard]] Index size() const;
    /// How many functions are B-splines.
    [[nodiscard]] Index bsplines() const;
    /// How many are extra splines. It is proved that no combination of them is a limit of splines on the
    /// meshes with generic coordinates, whose dimension is therefore at most size() - extras().
    [[nodiscard]] Index extras() const;

    /// The knots, if the function is a B-spline. Beside a notch or a hole it may be cut off by the boundary.
    [[nodiscard]] std::optional<BSpline> bspline(Index function) const;
    [[nodiscard]] bool is_extra(Index function) const;
    /// The knots of the smallest rectangle that holds the support.
    [[nodiscard]] Cell bounding_box(Index function) const;

    /// One for each cell on which the function is not zero, by increasing cell. B-splines have their usual
    /// scale; the Bernstein coefficients of another function lie in [-1, 1], and one of them is 1.
    [[nodiscard]] std::vector<BernsteinPiece> pieces(Index function) const;

    /// The function's piece, unless it is zero on that cell. Throws InputError if there is no such cell.
    [[nodiscard]] std::optional<BernsteinPiece> piece(Index function, Index cell) const;

    /// A derivative of each function that is not zero on cell_at(x, y), by increasing function.
    [[nodiscard]] std::vector<FunctionValue> evaluate(const Rational& x, const Rational& y,
                                                      Derivative derivative = {},
                                                      const Control& control = {}) const;

    struct Data;
    explicit Basis(std::shared_ptr<const Data> data) : data_(std::move(data)) {}

private:
    std::shared_ptr<const Data> data_;
};

/// A proved basis: a largest independent set of the minimal-support B-splines of the mesh, completed by
/// splines of small support. On a tensor mesh, the usual B-splines. The result does not depend on the number
/// of threads. Throws OutOfBudget or Cancelled.
Basis basis(const SplineSpace& space, const Control& control = {});

}  // namespace tmesh
