#include "symbolic/pieces/sampled_signs.hpp"

#include <cmath>
#include <numeric>

#include "symbolic/admissible/samples.hpp"
#include "symbolic/formula/fingerprint.hpp"
#include "symbolic/formula/search_limits.hpp"

namespace tmesh {
namespace {

/// A smaller relative value may be rounding.
constexpr double rough_zero = 1e-10;

/// The sum divided by its largest term.
double relative_value(const ProductSum& sum, const Cone& cone, const std::vector<double>& gaps, Work& work) {
    const std::vector<double> point = rough_point(cone, gaps);
    std::vector<double> logarithms(sum.signs.size());
    for (const AxisProducts& axis : sum.axes) {
        std::vector<double> of_differences;
        of_differences.reserve(axis.differences.size());
        for (const auto& [high, low] : axis.differences) {
            of_differences.push_back(std::log(point[cone.place(high)] - point[cone.place(low)]));
        }
        for (std::size_t k = 0; k < logarithms.size(); ++k) {
            for (std::size_t j = 0; j < of_differences.size(); ++j) {
                logarithms[k] += of_differences[j] * axis.exponents[k][j];
            }
        }
        work.spend((40 + logarithms.size()) * (10 + axis.differences.size()));
    }
    const double largest = std::ranges::max(logarithms);
    double value = 0;
    for (std::size_t k = 0; k < logarithms.size(); ++k) {
        value += sum.signs[k] * std::exp(logarithms[k] - largest);
    }
    return value;
}

/// With the least integer gaps that keep this sign.
std::optional<Point> in_integer_gaps(const ProductSum& sum, const Cone& cone, const std::vector<double>& gaps,
                                     double sign, Work& work) {
    const double widest = std::ranges::max(gaps);
    for (std::size_t doublings = 0; doublings < 40; ++doublings) {
        std::vector<double> whole = gaps;
        for (double& gap : whole) {
            gap = std::ceil(std::ldexp(gap / widest, static_cast<int>(doublings)));
        }
        if (relative_value(sum, cone, whole, work) * sign > rough_zero) {
            const std::vector<double> point = rough_point(cone, whole);
            return Point(point.begin(), point.end());
        }
    }
    return std::nullopt;
}

}  // namespace

int sampled_sign(const ProductSum& sum, const Cone& cone, Work& work) {
    int sign = 0;
    for (std::size_t trial = 0; trial < search_limits::piece_samples; ++trial) {
        const double value = relative_value(sum, cone, rough_gaps(cone, trial), work);
        if (value * sign < -rough_zero || (sign == 0 && trial > search_limits::piece_samples / 16)) {
            return 0;
        }
        if (std::abs(value) > rough_zero) {
            sign = value > 0 ? 1 : -1;
        }
    }
    return sign;
}

std::optional<std::pair<Point, Point>> likely_sign_change(const ProductSum& sum, const Cone& cone,
                                                          Work& work) {
    // The value also tends to zero as gaps collapse, so the descent keeps them within this factor of 1.
    constexpr double widest = 1e4;
    const std::vector<double> usual = rough_gaps(cone, 0);
    const double first = relative_value(sum, cone, usual, work);
    const double sign = first > 0 ? 1 : -1;
    for (std::size_t start = 0; start < std::min(search_limits::descent_starts, sum.signs.size() / 2) &&
                                std::abs(first) > rough_zero && !work.exhausted();
         ++start) {
        std::vector<double> gaps = rough_gaps(cone, start);
        double value = sign * relative_value(sum, cone, gaps, work);
        for (std::size_t step = 0; step < search_limits::descent_steps && value > -rough_zero; ++step) {
            const std::uint64_t bits = scrambled(start, static_cast<Index>(step));
            std::vector<double> moved = gaps;
            double& gap = moved[bits % moved.size()];
            gap = std::clamp(std::ldexp(gap, static_cast<int>(bits / moved.size() % 9) - 4), 1 / widest,
                             widest);
            if (const double next = sign * relative_value(sum, cone, moved, work); next < value) {
                value = next;
                gaps = std::move(moved);
            }
        }
        if (value <= -rough_zero) {
            std::optional<Point> from = in_integer_gaps(sum, cone, usual, sign, work);
            std::optional<Point> to = in_integer_gaps(sum, cone, gaps, -sign, work);
            if (from && to) {
                return std::pair(std::move(*from), std::move(*to));
            }
        }
    }
    return std::nullopt;
}

int sign_at(const ProductSum& sum, const Cone& cone, const Point& point) {
    std::vector<Integer> terms(sum.signs.begin(), sum.signs.end());
    for (const AxisProducts& axis : sum.axes) {
        for (std::size_t j = 0; j < axis.differences.size(); ++j) {
            const auto [high, low] = axis.differences[j];
            const Integer difference = numerator(point[cone.place(high)]) - numerator(point[cone.place(low)]);
            for (std::size_t k = 0; k < terms.size(); ++k) {
                for (int power = 0; power < axis.exponents[k][j]; ++power) {
                    terms[k] *= difference;
                }
            }
        }
    }
    return std::accumulate(terms.begin(), terms.end(), Integer(0)).sign();
}

}  // namespace tmesh
