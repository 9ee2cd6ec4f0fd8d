// Isolates real roots by Descartes' rule of signs and bisection.
#include "exact/univariate.hpp"

#include <algorithm>

namespace tmesh {
namespace {

/// The roots between low and high are this many, less an even number.
int sign_variations(const Univariate& polynomial, const Rational& low, const Rational& high) {
    // Horner's rule for (1 + x)^n p((low + high x)/(1 + x)), whose positive roots are the ones to count.
    const Integer scale = lcm(denominator(low), denominator(high));
    const auto times = [](Univariate& factor, const Integer& constant, const Integer& slope) {
        factor.emplace_back();
        for (std::size_t k = factor.size() - 1; k > 0; --k) {
            factor[k] = factor[k] * constant + factor[k - 1] * slope;
        }
        factor[0] *= constant;
    };
    Univariate moved{polynomial.back()};
    Univariate power{1};
    for (std::size_t k = polynomial.size() - 1; k-- > 0;) {
        times(moved, numerator(Rational(low * scale)), numerator(Rational(high * scale)));
        times(power, scale, scale);
        for (std::size_t i = 0; i < power.size(); ++i) {
            moved[i] += power[i] * polynomial[k];
        }
    }
    int variations = 0;
    int last = 0;
    for (const Integer& coefficient : moved) {
        variations += coefficient.sign() * last < 0 ? 1 : 0;
        last = coefficient == 0 ? last : coefficient.sign();
    }
    return variations;
}

/// Narrows an isolating interval to two neighbouring decimals strictly inside it.
RealRoot enclose_in_decimals(const Univariate& polynomial, const RealRoot& isolating, unsigned decimals) {
    const int low_sign = value_at(polynomial, isolating.low).sign();
    RealRoot narrow = isolating;
    for (Integer scale = pow(Integer(10), decimals);; scale *= 10) {
        while ((narrow.high - narrow.low) * scale > 1) {
            const Rational middle = (narrow.low + narrow.high) / 2;
            (value_at(polynomial, middle).sign() == low_sign ? narrow.low : narrow.high) = middle;
        }
        const Rational scaled = narrow.low * scale;
        // Division rounds towards zero, so the root lies in one of these three steps.
        const Integer near = numerator(scaled) / denominator(scaled);
        for (int step = -1; step <= 1; ++step) {
            RealRoot result{Rational(Integer(near + step), scale), Rational(Integer(near + step + 1), scale)};
            if (isolating.low < result.low && result.high < isolating.high &&
                value_at(polynomial, result.low).sign() != value_at(polynomial, result.high).sign()) {
                return result;
            }
        }
    }
}

}  // namespace

std::vector<RealRoot> real_roots(const Univariate& irreducible, const OpenInterval& interval,
                                 unsigned decimals) {
    std::vector<RealRoot> roots;
    if (irreducible.size() == 2) {
        if (const Rational root = Rational(-irreducible[0]) / irreducible[1]; interval.contains(root)) {
            roots.push_back({root, root});
        }
        return roots;
    }
    Integer largest = 0;
    for (const Integer& coefficient : irreducible) {
        largest = std::max<Integer>(largest, abs(coefficient));
    }
    const Rational cauchy_bound(Integer(largest / abs(irreducible.back()) + 2));
    std::vector<RealRoot> pending{
        {interval.low.value_or(-cauchy_bound), interval.high.value_or(cauchy_bound)}};
    while (!pending.empty()) {
        const RealRoot part = pending.back();
        pending.pop_back();
        const int variations = part.low < part.high ? sign_variations(irreducible, part.low, part.high) : 0;
        if (variations == 1) {
            roots.push_back(enclose_in_decimals(irreducible, part, decimals));
        } else if (variations > 1) {
            const Rational middle = (part.low + part.high) / 2;
            pending.push_back({middle, part.high});
            pending.push_back({part.low, middle});
        }
    }
    return roots;
}

}  // namespace tmesh
