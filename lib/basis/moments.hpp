// Polynomials in x as functionals applied to (x - t)^d.
//
// A cofactor of order a at the knot k stands for Taylor coefficient a, at t = k, of (x - t)_+^d. A sum of
// such functionals is held by its moments: its values on 1, t, ..., t^d.
#pragma once

#include <cstddef>
#include <vector>

namespace tmesh {

/// The moments of weight * (Taylor coefficient `order` at `knot`): weight * C(j, order) knot^(j - order).
template <class Scalar>
std::vector<Scalar> taylor_moments(const Scalar& weight, const Scalar& knot, int order, int degree) {
    std::vector<Scalar> moments(static_cast<std::size_t>(degree) + 1, Scalar(weight + -weight));
    const auto first = static_cast<std::size_t>(order);
    if (order <= degree) {
        moments[first] = weight;
    }
    // Their generating function is z^order / (1 - knot z)^(order + 1).
    for (int pass = 0; pass <= order; ++pass) {
        for (std::size_t j = first + 1; j < moments.size(); ++j) {
            moments[j] = moments[j] + knot * moments[j - 1];
        }
    }
    return moments;
}

/// Turns moments into the values on the powers of t - origin.
template <class Scalar>
void shift_moments(std::vector<Scalar>& moments, const Scalar& origin) {
    for (std::size_t i = 1; i < moments.size(); ++i) {
        for (std::size_t j = moments.size() - 1; j >= i; --j) {
            moments[j] -= origin * moments[j - 1];
        }
    }
}

/// The polynomial's Bernstein coefficients on [0, width]. By blossoming, coefficient i is the functional's
/// value on (-t)^(d - i) (width - t)^i.
template <class Scalar>
std::vector<Scalar> bernstein_from_moments(const std::vector<Scalar>& moments, const Scalar& width) {
    const std::size_t degree = moments.size() - 1;
    std::vector<Scalar> result(degree + 1);
    Scalar power = degree % 2 == 0 ? 1 : -1;
    for (std::size_t m = 0; m <= degree; ++m) {
        result[m] = power * moments[degree - m];
        power *= -width;
    }
    for (std::size_t i = 1; i <= degree; ++i) {
        for (std::size_t j = degree; j >= i; --j) {
            result[j] += result[j - 1];
        }
    }
    return result;
}

}  // namespace tmesh
