// B-splines in one variable, as sums of truncated powers.
#pragma once

#include <array>
#include <deque>
#include <map>
#include <span>
#include <vector>

#include "tmesh/mesh.hpp"

namespace tmesh {

class UnivariateBSpline {
public:
    /// A distinct knot.
    struct Node {
        Rational value;
        Index knot;                     ///< In the mesh's table, or no_index.
        std::vector<Rational> weights;  ///< The cofactor of each order below its multiplicity.

        [[nodiscard]] int multiplicity() const { return static_cast<int>(weights.size()); }
    };

    /// The knots must not decrease, nor be all equal. The table holds the knots of the mesh.
    UnivariateBSpline(std::span<const Rational> knots, std::span<const Rational> table);

    [[nodiscard]] std::span<const Node> nodes() const { return nodes_; }
    [[nodiscard]] std::vector<Rational> knots() const;
    /// The shortest range of the mesh's knots that holds its support, as far as the mesh goes.
    [[nodiscard]] Index from() const { return from_; }
    [[nodiscard]] Index to() const { return to_; }

    /// Of its polynomial just right of `left`, on the powers of t - origin.
    [[nodiscard]] std::vector<Rational> moments(const Rational& left, const Rational& origin) const;

    /// The lexicographic order of the knots, which must all be the mesh's.
    [[nodiscard]] bool operator<(const UnivariateBSpline& other) const;

private:
    std::vector<Node> nodes_;
    int degree_;
    Index from_;
    Index to_;
};

/// Makes each B-spline on the mesh's knots once, because many products share a factor.
class UnivariateBSplines {
public:
    explicit UnivariateBSplines(Mesh mesh) : mesh_(std::move(mesh)) {}

    /// The results last as long as this object, also if it is moved.
    const UnivariateBSpline* on_knots(Axis axis, const std::vector<Index>& knots);
    const UnivariateBSpline* on_values(Axis axis, std::span<const Rational> knots);

private:
    Mesh mesh_;
    std::deque<UnivariateBSpline> made_;
    std::array<std::map<std::vector<Index>, const UnivariateBSpline*>, 2> by_knots_;
};

}  // namespace tmesh
