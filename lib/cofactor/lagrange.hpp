// The local solution on one block: Lagrange's basis, and Hermite's where nodes repeat.
#pragma once

#include <span>
#include <vector>

#include "cofactor/nodes.hpp"
#include "cofactor/subsystem.hpp"

namespace tmesh {

/// The polynomials g_0, g_1, ... of least degree that are dual to a list of reference conditions:
/// reference i gives 1 on g_i and 0 on the others. At each node the references' orders must run from 0.
template <Nodes N>
class LagrangeBasis {
public:
    using Scalar = typename N::Scalar;

    LagrangeBasis(const N& nodes, std::span<const Condition> references) : nodes_(nodes) {
        points_.reserve(references.size());
        references_.reserve(references.size());
        for (const Condition& reference : references) {
            if (reference.order == 0) {
                points_.push_back({reference.line, 0});
            }
            ++points_.back().multiplicity;
            references_.push_back({points_.size() - 1, static_cast<std::size_t>(reference.order), {}});
        }
    }

    /// What a condition other than a reference gives on g_i.
    Scalar value(std::size_t i, const Condition& condition) {
        Reference& reference = references_[i];
        const Point& point = points_[reference.point];
        // g_i = w(x) t^order (1/w)(t), with w the product over the other points, t = x - point, and the
        // series 1/w cut so that the last two factors have degree below the point's multiplicity.
        if (reference.inverse.empty()) {
            reference.inverse = inverse(others(point, point.line, point.multiplicity - reference.order));
        }
        if (points_.size() == references_.size() && condition.order == 0) {
            // Lagrange's own case needs no series.
            Scalar product = reference.inverse[0];
            for (const Point& other : points_) {
                if (other.line != point.line) {
                    product = product * nodes_.difference(condition.line, other.line);
                }
            }
            return product;
        }
        const std::size_t length = static_cast<std::size_t>(condition.order) + 1;
        Series term = others(point, condition.line, length);
        for (std::size_t k = 0; k < reference.order; ++k) {
            multiply_by_root(term, condition.line, point.line);
        }
        Scalar sum = term.back() * reference.inverse[0];
        for (std::size_t k = 1; k < reference.inverse.size(); ++k) {
            multiply_by_root(term, condition.line, point.line);
            sum = sum + term.back() * reference.inverse[k];
        }
        return sum;
    }

private:
    using Series = std::vector<Scalar>;

    struct Point {
        Index line;
        std::size_t multiplicity;
    };
    struct Reference {
        std::size_t point;
        std::size_t order;
        Series inverse;
    };

    /// Multiplies a Taylor series about `centre` by x - root.
    void multiply_by_root(Series& series, Index centre, Index root) const {
        const Scalar gap =
            centre == root ? Scalar(nodes_.integer(0)) : Scalar(nodes_.difference(centre, root));
        for (std::size_t k = series.size() - 1; k > 0; --k) {
            series[k] = series[k] * gap + series[k - 1];
        }
        series[0] = series[0] * gap;
    }

    /// The series about `centre` of the polynomial whose roots are all points but one.
    [[nodiscard]] Series others(const Point& except, Index centre, std::size_t length) const {
        Series series(length, nodes_.integer(0));
        series[0] = nodes_.integer(1);
        for (const Point& point : points_) {
            for (std::size_t k = 0; point.line != except.line && k < point.multiplicity; ++k) {
                multiply_by_root(series, centre, point.line);
            }
        }
        return series;
    }

    [[nodiscard]] Series inverse(const Series& series) const {
        Series result{Scalar(nodes_.integer(1) / series[0])};
        for (std::size_t k = 1; k < series.size(); ++k) {
            Scalar sum = series[k] * result[0];
            for (std::size_t j = 1; j < k; ++j) {
                sum = sum + series[k - j] * result[j];
            }
            result.push_back(-(sum * result[0]));
        }
        return result;
    }

    const N& nodes_;
    std::vector<Point> points_;
    std::vector<Reference> references_;
};

}  // namespace tmesh
