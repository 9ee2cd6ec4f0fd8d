#include "basis/univariate_bspline.hpp"

#include <algorithm>
#include <utility>

#include "basis/moments.hpp"

namespace tmesh {

UnivariateBSpline::UnivariateBSpline(std::span<const Rational> knots, std::span<const Rational> table)
    : degree_(static_cast<int>(knots.size()) - 2) {
    // The B-spline is (-1)^(d+1) (last - first) times the divided difference of (x - t)_+^d. A divided
    // difference weighs the Taylor coefficients by the partial fractions of 1 / prod (t - knot).
    const Rational scale = (degree_ % 2 == 0 ? -1 : 1) * (knots.back() - knots.front());
    for (auto first = knots.begin(); first != knots.end();) {
        const auto last = std::upper_bound(first, knots.end(), *first);
        std::vector<Rational> series(static_cast<std::size_t>(last - first));
        series[0] = scale;
        for (const Rational& other : knots) {
            if (other != *first) {
                const Rational gap = *first - other;
                series[0] /= gap;
                for (std::size_t k = 1; k < series.size(); ++k) {
                    series[k] = (series[k] - series[k - 1]) / gap;
                }
            }
        }
        std::reverse(series.begin(), series.end());
        const auto found = std::ranges::lower_bound(table, *first);
        nodes_.push_back(
            {*first,
             found != table.end() && *found == *first ? static_cast<Index>(found - table.begin()) : no_index,
             std::move(series)});
        first = last;
    }
    from_ = static_cast<Index>(std::upper_bound(table.begin() + 1, table.end(), knots.front()) -
                               table.begin() - 1);
    to_ = static_cast<Index>(std::lower_bound(table.begin(), table.end() - 1, knots.back()) - table.begin());
}

std::vector<Rational> UnivariateBSpline::knots() const {
    std::vector<Rational> knots;
    for (const Node& node : nodes_) {
        knots.insert(knots.end(), node.weights.size(), node.value);
    }
    return knots;
}

std::vector<Rational> UnivariateBSpline::moments(const Rational& left, const Rational& origin) const {
    std::vector<Rational> sum(static_cast<std::size_t>(degree_) + 1);
    for (const Node& node : nodes_) {
        for (int order = 0; order < node.multiplicity() && node.value <= left; ++order) {
            const std::vector<Rational> term = taylor_moments<Rational>(
                node.weights[static_cast<std::size_t>(order)], node.value - origin, order, degree_);
            for (std::size_t j = 0; j < sum.size(); ++j) {
                sum[j] += term[j];
            }
        }
    }
    return sum;
}

bool UnivariateBSpline::operator<(const UnivariateBSpline& other) const {
    const auto key = [](const Node& node) { return std::pair(node.knot, -node.multiplicity()); };
    return std::ranges::lexicographical_compare(nodes_, other.nodes_, {}, key, key);
}

const UnivariateBSpline* UnivariateBSplines::on_knots(Axis axis, const std::vector<Index>& knots) {
    const UnivariateBSpline*& known = by_knots_[static_cast<std::size_t>(axis)][knots];
    if (known == nullptr) {
        std::vector<Rational> values;
        values.reserve(knots.size());
        for (const Index knot : knots) {
            values.push_back(mesh_.knots(axis)[knot]);
        }
        known = &made_.emplace_back(values, mesh_.knots(axis));
    }
    return known;
}

const UnivariateBSpline* UnivariateBSplines::on_values(Axis axis, std::span<const Rational> knots) {
    std::vector<Index> indices;
    indices.reserve(knots.size());
    for (const Rational& knot : knots) {
        indices.push_back(mesh_.find_knot(axis, knot));
        if (indices.back() == no_index) {
            return &made_.emplace_back(knots, mesh_.knots(axis));
        }
    }
    return on_knots(axis, indices);
}

}  // namespace tmesh
