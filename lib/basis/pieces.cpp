#include "basis/pieces.hpp"

#include <algorithm>
#include <map>
#include <utility>

#include "basis/moments.hpp"
#include "exact/denominators.hpp"
#include "support/memory.hpp"

namespace tmesh {
namespace {

/// The cells of a support share a few intervals.
class IntervalCoefficients {
public:
    IntervalCoefficients(const UnivariateBSpline& spline, std::span<const Rational> knots)
        : spline_(spline), knots_(knots) {}

    const std::vector<Rational>& on(Index from, Index to) {
        std::vector<Rational>& known = known_[{from, to}];
        if (known.empty()) {
            known = bernstein_from_moments<Rational>(spline_.moments(knots_[from], knots_[from]),
                                                     knots_[to] - knots_[from]);
        }
        return known;
    }

private:
    const UnivariateBSpline& spline_;
    std::span<const Rational> knots_;
    std::map<std::pair<Index, Index>, std::vector<Rational>> known_;
};

/// Some knots of one axis, moved and stretched into integers, which spares all arithmetic its gcds.
class IntegerKnots {
public:
    IntegerKnots(std::span<const Rational> table, std::vector<Index> used) : used_(std::move(used)) {
        std::ranges::sort(used_);
        used_.erase(std::unique(used_.begin(), used_.end()), used_.end());
        stretch_ = common_denominator(used_, [&](Index knot) -> const Rational& { return table[knot]; });
        for (const Index knot : used_) {
            values_.emplace_back(numerator(Rational((table[knot] - table[used_.front()]) * stretch_)));
        }
    }

    [[nodiscard]] std::size_t size() const { return used_.size(); }
    [[nodiscard]] std::size_t place(Index knot) const {
        return static_cast<std::size_t>(std::ranges::lower_bound(used_, knot) - used_.begin());
    }

    /// Stretching multiplies a Taylor coefficient by a power.
    [[nodiscard]] std::vector<Integer> moments(Index knot, int order, int degree) const {
        return taylor_moments<Integer>(pow(stretch_, static_cast<unsigned>(order)), values_[place(knot)],
                                       order, degree);
    }

    /// Turns `count` moments, `step` apart from `first` on, into Bernstein coefficients between two knots.
    void to_bernstein(Integer* first, std::size_t step, std::size_t count, Index from, Index to) const {
        std::vector<Integer> line(count);
        for (std::size_t i = 0; i < count; ++i) {
            line[i].swap(first[i * step]);
        }
        const Integer& left = values_[place(from)];
        shift_moments(line, left);
        line = bernstein_from_moments<Integer>(line, values_[place(to)] - left);
        for (std::size_t i = 0; i < count; ++i) {
            line[i].swap(first[i * step]);
        }
    }

private:
    std::vector<Index> used_;
    Integer stretch_ = 1;
    std::vector<Integer> values_;
};

/// Fenwick's tree over the rows of vertices: the sum of the moments up to a row.
class MomentsBelow {
public:
    MomentsBelow(std::size_t rows, std::size_t size) : sums_(rows + 1, std::vector<Integer>(size)) {}

    void add(std::size_t row, const std::vector<Integer>& u, const std::vector<Integer>& v) {
        for (std::size_t node = row + 1; node < sums_.size(); node += node & -node) {
            for (std::size_t k = 0; k < sums_[node].size(); ++k) {
                sums_[node][k] += u[k / v.size()] * v[k % v.size()];
            }
        }
    }

    [[nodiscard]] std::vector<Integer> up_to(std::size_t row) const {
        std::vector<Integer> sum = sums_.front();
        for (std::size_t node = row + 1; node > 0; node &= node - 1) {
            for (std::size_t k = 0; k < sum.size(); ++k) {
                sum[k] += sums_[node][k];
            }
        }
        return sum;
    }

private:
    std::vector<std::vector<Integer>> sums_;
};

IntegerKnots integer_knots(const CofactorTable& table, std::span<const Index> cells, Axis axis) {
    std::vector<Index> used;
    for (const Index index : cells) {
        const Cell& cell = table.mesh().cells()[index];
        used.push_back(axis == Axis::x ? cell.x0 : cell.y0);
        used.push_back(axis == Axis::x ? cell.x1 : cell.y1);
    }
    return {table.mesh().knots(axis), std::move(used)};
}

void normalise_pieces(std::vector<BernsteinPiece>& pieces) {
    Rational largest;
    for (const BernsteinPiece& piece : pieces) {
        for (const Rational& coefficient : piece.coefficients) {
            if (mpz_cmpabs(mpq_numref(coefficient.backend().data()), mpq_numref(largest.backend().data())) >
                0) {
                largest = coefficient;
            }
        }
    }
    for (BernsteinPiece& piece : pieces) {
        for (Rational& coefficient : piece.coefficients) {
            coefficient /= largest;
        }
    }
}

}  // namespace

std::vector<BernsteinPiece> bspline_pieces(const Mesh& mesh, const TensorBSpline& spline,
                                           std::span<const Index> cells) {
    IntervalCoefficients along_x(*spline.x, mesh.knots(Axis::x));
    IntervalCoefficients along_y(*spline.y, mesh.knots(Axis::y));
    std::vector<BernsteinPiece> pieces;
    pieces.reserve(cells.size());
    for (const Index index : cells) {
        const Cell& cell = mesh.cells()[index];
        const std::vector<Rational>& u = along_x.on(cell.x0, cell.x1);
        const std::vector<Rational>& v = along_y.on(cell.y0, cell.y1);
        if (pieces.empty()) {
            require_memory(cells.size() * u.size() * v.size(), 3 * sizeof(Rational), "a function's pieces");
        }
        std::vector<Rational> products(u.size() * v.size());
        for (std::size_t k = 0; k < products.size(); ++k) {
            products[k] = u[k / v.size()] * v[k % v.size()];
        }
        pieces.push_back({index, std::move(products)});
    }
    return pieces;
}

// On a cell the spline is the sum of the terms below and left of the cell's first corner. Cells and cofactors
// are both sorted by x, so one sweep gives all these sums.
std::vector<BernsteinPiece> cofactor_pieces(const CofactorTable& table,
                                            const CofactorVector<Rational>& spline) {
    const std::vector<Index> cells = table.tree().overlapping(box_of_cofactors(table, cofactors_of(spline)));
    const IntegerKnots xs = integer_knots(table, cells, Axis::x);
    const IntegerKnots ys = integer_knots(table, cells, Axis::y);
    const Degree degree = table.space().degree();
    const auto width = static_cast<std::size_t>(degree.x) + 1;
    const auto height = static_cast<std::size_t>(degree.y) + 1;
    const Integer common = common_denominator(spline, &SparseMatrix<Rational>::Entry::value);
    require_memory(cells.size() * width * height, 3 * sizeof(Rational) + msb(common) / 4,
                   "a function's pieces");

    MomentsBelow below(ys.size(), width * height);
    std::vector<BernsteinPiece> pieces;
    auto term = spline.begin();
    for (const Index index : cells) {
        const Cell& cell = table.mesh().cells()[index];
        for (; term != spline.end() && table.vertex_of(term->column).x <= cell.x0; ++term) {
            const Vertex& vertex = table.vertex_of(term->column);
            const Integer weight = scaled_to_integer(term->value, common);
            std::vector<Integer> u = xs.moments(vertex.x, table.order(term->column, Axis::x), degree.x);
            for (Integer& moment : u) {
                moment *= weight;
            }
            below.add(ys.place(vertex.y), u,
                      ys.moments(vertex.y, table.order(term->column, Axis::y), degree.y));
        }
        std::vector<Integer> sum = below.up_to(ys.place(cell.y0));
        if (std::all_of(sum.begin(), sum.end(), [](const Integer& moment) { return moment == 0; })) {
            continue;
        }
        for (std::size_t i = 0; i < width; ++i) {
            ys.to_bernstein(&sum[i * height], 1, height, cell.y0, cell.y1);
        }
        for (std::size_t j = 0; j < height; ++j) {
            xs.to_bernstein(&sum[j], height, width, cell.x0, cell.x1);
        }
        pieces.push_back({index, {sum.begin(), sum.end()}});
    }
    normalise_pieces(pieces);
    return pieces;
}

}  // namespace tmesh
