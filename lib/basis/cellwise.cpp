// The space is cut out of one that has a basis, by conditions on Bernstein coefficients.
//
// The B-splines of lower degree satisfy them all, and would have to be lifted one by one. So each adds its
// first Bernstein coefficient as a further condition. These are triangular on the B-splines, so each lowers
// the dimension by exactly 1.
#include "tmesh/cellwise.hpp"

#include <fmt/format.h>

#include <set>
#include <utility>

#include "basis/minimal_bsplines.hpp"
#include "dimension/definition.hpp"
#include "mesh/outline.hpp"
#include "support/parallel.hpp"
#include "tmesh/basis.hpp"

namespace tmesh {
namespace {

/// A sum of weights times Bernstein coefficients of one cell.
using CellCondition = std::vector<std::pair<std::size_t, Integer>>;

/// The Bernstein coefficient (i, j) of a cell.
using BernsteinPlace = std::array<Index, 3>;

class CellConditions {
public:
    explicit CellConditions(const CellwiseSpace& given)
        : given_(given),
          mesh_(given.space.mesh()),
          degree_(given.space.degree()),
          by_cell_(mesh_.cells().size()) {}

    [[nodiscard]] const std::vector<CellCondition>& of(Index cell) const { return by_cell_[cell]; }

    /// A polynomial has degree below k exactly if the differences of order k of its coefficients are zero.
    void add_degrees() {
        for (Index cell = 0; cell < given_.lowering.size(); ++cell) {
            const int kept_x = std::max(degree_.x + 1 - given_.lowering[cell], 0);
            const int kept_y = std::max(degree_.y + 1 - given_.lowering[cell], 0);
            for (int i = 0; i <= degree_.x; ++i) {
                for (int j = 0; j <= degree_.y; ++j) {
                    if (i >= kept_x) {
                        add_difference(cell, i, j, Axis::x, kept_x);
                    } else if (j >= kept_y) {
                        add_difference(cell, i, j, Axis::y, kept_y);
                    }
                }
            }
        }
    }

    /// Beside a zero boundary, the first smoothness + 1 rows of coefficients are zero.
    void add_boundary() {
        const Smoothness smoothness = given_.space.smoothness();
        for (Index number = 0; number < by_cell_.size(); ++number) {
            const Cell& cell = mesh_.cells()[number];
            const bool left = touches_boundary(Orientation::vertical, cell.x0, cell.y0, cell.y1);
            const bool right = touches_boundary(Orientation::vertical, cell.x1, cell.y0, cell.y1);
            const bool bottom = touches_boundary(Orientation::horizontal, cell.y0, cell.x0, cell.x1);
            const bool top = touches_boundary(Orientation::horizontal, cell.y1, cell.x0, cell.x1);
            for (int i = 0; i <= degree_.x; ++i) {
                for (int j = 0; j <= degree_.y; ++j) {
                    if ((left && i <= smoothness.x) || (right && degree_.x - i <= smoothness.x) ||
                        (bottom && j <= smoothness.y) || (top && degree_.y - j <= smoothness.y)) {
                        add_difference(number, i, j, Axis::x, 0);
                    }
                }
            }
        }
    }

    void add_coefficient(const BernsteinPlace& place) {
        add_difference(place[0], static_cast<int>(place[1]), static_cast<int>(place[2]), Axis::x, 0);
    }

private:
    /// That which ends at coefficient (i, j).
    void add_difference(Index cell, int i, int j, Axis axis, int order) {
        CellCondition& condition = by_cell_[cell].emplace_back();
        Integer weight = 1;
        for (int k = 0; k <= order; ++k) {
            condition.emplace_back(
                axis == Axis::x ? (i - k) * (degree_.y + 1) + j : i * (degree_.y + 1) + j - k, weight);
            weight = -weight * (order - k) / (k + 1);
        }
    }

    [[nodiscard]] bool touches_boundary(Orientation orientation, Index position, Index from, Index to) const {
        const Index line = mesh_.find_line(orientation, position, from);
        const std::span<const Index> on = mesh_.vertices_on(line);
        const auto edge_at = [&](Index knot) {
            const auto knot_of = [&](Index vertex) {
                return mesh_.vertices()[vertex].knot(along(orientation));
            };
            return mesh_.multiplicities(line).begin() +
                   (std::ranges::lower_bound(on, knot, {}, knot_of) - on.begin());
        };
        return std::find(edge_at(from), edge_at(to), on_boundary) != edge_at(to);
    }

    const CellwiseSpace& given_;
    const Mesh& mesh_;
    Degree degree_;
    std::vector<std::vector<CellCondition>> by_cell_;
};

/// The space of the same smoothness whose degrees are lower everywhere; none if that has only polynomials on
/// an axis.
std::optional<SplineSpace> lowered_space(const SplineSpace& space, int lowering) {
    const Degree degree{space.degree().x - lowering, space.degree().y - lowering};
    if (degree.x <= std::max(space.smoothness().x, -1) || degree.y <= std::max(space.smoothness().y, -1)) {
        return std::nullopt;
    }
    Outline outline = outline_of(space.mesh());
    for (Stretch& stretch : outline.stretches) {
        stretch.multiplicity = std::max(
            space.multiplicity(stretch.orientation, static_cast<Multiplicity>(stretch.multiplicity)) -
                lowering,
            1);
    }
    const std::optional<Mesh> mesh = mesh_of(outline, space.mesh(), Names::drop);
    return mesh ? std::optional(SplineSpace(*mesh, degree, space.smoothness())) : std::nullopt;
}

/// The first coefficient that is not zero, of each B-spline of any of the degrees that lies in the space.
std::set<BernsteinPlace> bspline_corners(const CellwiseSpace& given, const Control& control) {
    const Mesh& mesh = given.space.mesh();
    std::set<int> levels(given.lowering.begin(), given.lowering.end());
    levels.insert(0);
    std::set<BernsteinPlace> corners;
    for (const int level : levels) {
        const std::optional<SplineSpace> space = lowered_space(given.space, level);
        if (!space) {
            break;
        }
        const CofactorTable table(*space);
        UnivariateBSplines factors(mesh);
        const auto power = [&](const UnivariateBSpline::Node& node, Axis axis) {
            return static_cast<Index>(space->degree().on(axis) + 1 - node.multiplicity());
        };
        // It is smooth enough for a zero boundary if it is that all around.
        const auto extends_by_zero = [&](const UnivariateBSpline& factor, Axis axis) {
            return std::ranges::all_of(factor.nodes(), [&](const auto& node) {
                return std::cmp_greater(power(node, axis), space->smoothness().on(axis));
            });
        };
        for (const TensorBSpline& spline : minimal_bsplines(table, factors, control)) {
            const std::vector<Index> cells = table.tree().overlapping(spline.box());
            const bool fits = given.lowering.empty() || std::ranges::all_of(cells, [&](Index cell) {
                                  return given.lowering[cell] <= level;
                              });
            if (fits && is_carried(table, spline) &&
                (given.space.boundary() == Boundary::free ||
                 (extends_by_zero(*spline.x, Axis::x) && extends_by_zero(*spline.y, Axis::y)))) {
                corners.insert({cells.front(), power(spline.x->nodes().front(), Axis::x),
                                power(spline.y->nodes().front(), Axis::y)});
            }
        }
    }
    return corners;
}

PlainDimension dimension_by_conditions(const CellwiseSpace& given, const Control& control) {
    const SplineSpace& space = given.space;
    const Basis functions = basis({space.mesh(), space.degree(), space.smoothness()}, control);
    CellConditions conditions(given);
    conditions.add_degrees();
    if (space.boundary() == Boundary::zero) {
        conditions.add_boundary();
    }
    const std::set<BernsteinPlace> corners = bspline_corners(given, control);
    std::ranges::for_each(corners, [&](const BernsteinPlace& place) { conditions.add_coefficient(place); });

    std::vector<std::size_t> first_row{0};
    for (Index cell = 0; cell < space.mesh().cells().size(); ++cell) {
        first_row.push_back(first_row.back() + conditions.of(cell).size());
    }
    std::vector<std::vector<RationalMatrix::Entry>> values(functions.size());
    parallel_for(values.size(), control, [&](std::size_t function) {
        control.checkpoint({"setting up the conditions", function, values.size()});
        for (const BernsteinPiece& piece : functions.pieces(static_cast<Index>(function))) {
            std::size_t row = first_row[piece.cell];
            for (const CellCondition& condition : conditions.of(piece.cell)) {
                Rational sum;
                for (const auto& [place, weight] : condition) {
                    sum += weight * piece.coefficients[place];
                }
                if (++row; sum != 0) {
                    values[function].push_back({to_index(row - 1), std::move(sum)});
                }
            }
        }
    });
    RationalMatrix matrix(to_index(first_row.back()));
    for (std::vector<RationalMatrix::Entry>& own : values) {
        for (auto& [row, value] : own) {
            matrix.add(row, std::move(value));
        }
        own = {};
        matrix.end_row();
    }
    const ProvedRank proved = proved_rank(matrix, control);
    const Count others = Count{functions.size()} - proved.rank;
    return {
        std::ssize(corners) + others,
        fmt::format("{} B-splines and {} other splines; on a basis of {}, the conditions have rank {}: {}",
                    corners.size(), others, functions.size(), proved.rank, describe(proved.proof))};
}

PlainDimension dimension_by_definition(const CellwiseSpace& given, const Control& control) {
    RationalMatrix matrix = smoothness_matrix(given.space, control);
    const Degree degree = given.space.degree();
    Index column = 0;
    for (const int lowering : given.lowering) {
        for (int i = 0; i <= degree.x; ++i) {
            for (int j = 0; j <= degree.y; ++j, ++column) {
                if (i > degree.x - lowering || j > degree.y - lowering) {
                    matrix.add(column, 1);
                    matrix.end_row();
                }
            }
        }
    }
    return nullity_of_definition(matrix, control);
}

}  // namespace

bool CellwiseSpace::is_beyond_layers() const {
    return std::ranges::any_of(lowering, [](int own) { return own != 0; }) ||
           (space.boundary() == Boundary::zero && space.mesh().holes() > 0);
}

PlainDimension dimension(const CellwiseSpace& space, Method method, const Control& control) {
    if ((!space.lowering.empty() && space.lowering.size() != space.space.mesh().cells().size()) ||
        std::ranges::any_of(space.lowering, [](int own) { return own < 0 || own > limits::degree + 1; })) {
        throw InputError(fmt::format("each cell needs one lowering, from 0 to {}", limits::degree + 1));
    }
    if (!space.is_beyond_layers()) {
        Dimension result = dimension(space.space, method, control);
        return {result.value, std::move(result.proof)};
    }
    if (method != Method::automatic && method != Method::definition) {
        throw InputError("this space has only the methods auto and definition");
    }
    return method == Method::definition ? dimension_by_definition(space, control)
                                        : dimension_by_conditions(space, control);
}

}  // namespace tmesh
