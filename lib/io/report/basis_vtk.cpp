// Each piece is one Bezier quadrilateral with control points (x, y, coefficient), so VTK draws the graph
// itself and no sample of it. Both directions are raised to one degree, which VTK infers from the number of
// points.
#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <utility>
#include <vector>

#include "io/report/basis_writers.hpp"
#include "io/write/doubles.hpp"
#include "support/memory.hpp"

namespace tmesh {
namespace {

constexpr int vtk_bezier_quadrilateral = 77;

/// VTK lists the corners, then the sides, then the interior.
std::vector<std::array<std::size_t, 2>> vtk_point_order(std::size_t n) {
    std::vector<std::array<std::size_t, 2>> order{{0, 0}, {n, 0}, {n, n}, {0, n}};
    for (int side = 0; side < 4; ++side) {
        const std::size_t fixed = side == 1 || side == 2 ? n : 0;
        for (std::size_t k = 1; k < n; ++k) {
            order.push_back(side % 2 == 0 ? std::array{k, fixed} : std::array{fixed, k});
        }
    }
    for (std::size_t j = 1; j < n; ++j) {
        for (std::size_t i = 1; i < n; ++i) {
            order.push_back({i, j});
        }
    }
    return order;
}

std::vector<double> raised_to_degree(std::vector<double> row, std::size_t degree) {
    for (std::size_t n = row.size(); n <= degree; ++n) {
        row.push_back(row.back());
        for (std::size_t i = n - 1; i > 0; --i) {
            row[i] = std::lerp(row[i], row[i - 1], static_cast<double>(i) / static_cast<double>(n));
        }
    }
    return row;
}

/// The arrays of an unstructured grid, as text.
class BezierGrid {
public:
    BezierGrid(const Basis& basis, FunctionRange functions, const Control& control)
        : space_(basis.space()),
          degree_(static_cast<std::size_t>(std::max({space_.degree().x, space_.degree().y, 1}))),
          order_(vtk_point_order(degree_)),
          xs_(knots_as_doubles(space_.mesh().knots(Axis::x))),
          ys_(knots_as_doubles(space_.mesh().knots(Axis::y))) {
        std::vector<std::vector<Index>> supports(functions.count);
        append_functions(points_, functions, control, [&](Index function) {
            std::vector<BernsteinPiece> pieces = basis.pieces(function);
            std::string text;
            for (const BernsteinPiece& piece :
                 functions.count == 1 ? on_all_cells(pieces) : std::move(pieces)) {
                supports[function - functions.first].push_back(piece.cell);
                append_points(text, piece);
            }
            return text;
        });
        for (Index i = 0; i < functions.count; ++i) {
            for (const Index cell : supports[i]) {
                functions_.push_back(functions.first + i);
                cells_.push_back(cell);
            }
        }
        // The document repeats the points, their heights and their numbers.
        require_memory(points_.size(), 4, "the output");
    }

    [[nodiscard]] std::string legacy() const {
        return fmt::format(
            "# vtk DataFile Version 4.2\ntmesh basis\nASCII\nDATASET UNSTRUCTURED_GRID\n"
            "POINTS {0} double\n{2}CELLS {1} {3}\n{4}CELL_TYPES {1}\n{5}\n"
            "POINT_DATA {0}\nSCALARS value double\nLOOKUP_TABLE default\n{6}"
            "CELL_DATA {1}\nFIELD FieldData 2\nfunction 1 {1} unsigned_int\n{7}\ncell 1 {1} "
            "unsigned_int\n{8}\n",
            points(), cells_.size(), points_, points() + cells_.size(),
            connectivity(fmt::format("{} ", order_.size())), fmt::join(types(), "\n"), heights(),
            fmt::join(functions_, "\n"), fmt::join(cells_, "\n"));
    }

    [[nodiscard]] std::string xml() const {
        std::vector<std::size_t> offsets(cells_.size());
        for (std::size_t i = 0; i < offsets.size(); ++i) {
            offsets[i] = (i + 1) * order_.size();
        }
        return fmt::format(R"(<?xml version="1.0"?>
<VTKFile type="UnstructuredGrid" version="1.0">
<UnstructuredGrid><Piece NumberOfPoints="{}" NumberOfCells="{}">
<Points><DataArray type="Float64" NumberOfComponents="3" format="ascii">
{}</DataArray></Points>
<Cells><DataArray type="Int64" Name="connectivity" format="ascii">
{}</DataArray>
<DataArray type="Int64" Name="offsets" format="ascii">{}</DataArray>
<DataArray type="UInt8" Name="types" format="ascii">{}</DataArray></Cells>
<PointData Scalars="value"><DataArray type="Float64" Name="value" format="ascii">
{}</DataArray></PointData>
<CellData><DataArray type="UInt32" Name="function" format="ascii">{}</DataArray>
<DataArray type="UInt32" Name="cell" format="ascii">{}</DataArray></CellData>
</Piece></UnstructuredGrid>
</VTKFile>
)",
                           points(), cells_.size(), points_, connectivity(""), fmt::join(offsets, "\n"),
                           fmt::join(types(), "\n"), heights(), fmt::join(functions_, "\n"),
                           fmt::join(cells_, "\n"));
    }

private:
    /// A piece without coefficients stands for zero.
    [[nodiscard]] std::vector<BernsteinPiece> on_all_cells(std::vector<BernsteinPiece>& pieces) const {
        std::vector<BernsteinPiece> all;
        for (Index cell = 0; cell < space_.mesh().cells().size(); ++cell) {
            all.push_back({cell, {}});
        }
        for (BernsteinPiece& piece : pieces) {
            all[piece.cell].coefficients = std::move(piece.coefficients);
        }
        return all;
    }

    /// Entry [j][i], with i along x.
    [[nodiscard]] std::vector<std::vector<double>> control_net(const BernsteinPiece& piece) const {
        const auto height = static_cast<std::size_t>(space_.degree().y) + 1;
        std::vector<std::vector<double>> net(degree_ + 1);
        for (std::size_t i = 0; i <= static_cast<std::size_t>(space_.degree().x); ++i) {
            std::vector<double> column(height);
            for (std::size_t j = 0; j < height && !piece.coefficients.empty(); ++j) {
                column[j] = mpq_get_d(piece.coefficients[i * height + j].backend().data());
            }
            column = raised_to_degree(std::move(column), degree_);
            for (std::size_t j = 0; j <= degree_; ++j) {
                net[j].push_back(column[j]);
            }
        }
        for (std::vector<double>& row : net) {
            row = raised_to_degree(std::move(row), degree_);
        }
        return net;
    }

    void append_points(std::string& text, const BernsteinPiece& piece) const {
        const Cell& cell = space_.mesh().cells()[piece.cell];
        const std::vector<std::vector<double>> net = control_net(piece);
        const auto part = [&](std::size_t k) {
            return static_cast<double>(k) / static_cast<double>(degree_);
        };
        for (const auto& [i, j] : order_) {
            // A stream refuses to read a subnormal number.
            text += fmt::format("{} {} {}\n", std::lerp(xs_[cell.x0], xs_[cell.x1], part(i)),
                                std::lerp(ys_[cell.y0], ys_[cell.y1], part(j)),
                                std::isnormal(net[j][i]) ? net[j][i] : 0.0);
        }
    }

    [[nodiscard]] std::size_t points() const { return cells_.size() * order_.size(); }
    [[nodiscard]] std::vector<int> types() const {
        std::vector<int> all(cells_.size(), vtk_bezier_quadrilateral);
        return all;
    }

    /// The last number of each point.
    [[nodiscard]] std::string heights() const {
        std::string text;
        for (std::size_t end = points_.find('\n'); end != std::string::npos;
             end = points_.find('\n', end + 1)) {
            const std::size_t blank = points_.rfind(' ', end);
            text.append(points_, blank + 1, end - blank);
        }
        return text;
    }

    /// Cells share no points, so that a spline may jump.
    [[nodiscard]] std::string connectivity(const std::string& prefix) const {
        std::string text;
        for (std::size_t point = 0; point < points(); ++point) {
            text += point % order_.size() == 0 ? prefix : "";
            text += std::to_string(point);
            text += (point + 1) % order_.size() == 0 ? '\n' : ' ';
        }
        return text;
    }

    const SplineSpace& space_;
    std::size_t degree_;
    std::vector<std::array<std::size_t, 2>> order_;
    std::vector<double> xs_;
    std::vector<double> ys_;
    std::string points_;  ///< A line for each.
    std::vector<Index> functions_;
    std::vector<Index> cells_;
};

}  // namespace

std::string basis_as_vtk(const Basis& basis, FunctionRange functions, BasisFormat format,
                         const Control& control) {
    const BezierGrid grid(basis, functions, control);
    return format == BasisFormat::vtu ? grid.xml() : grid.legacy();
}

}  // namespace tmesh
