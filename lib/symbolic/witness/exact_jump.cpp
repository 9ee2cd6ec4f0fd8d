#include "symbolic/witness/exact_jump.hpp"

#include <cmath>
#include <limits>
#include <numeric>

#include "exact/integer_relation.hpp"
#include "symbolic/formula/fingerprint.hpp"
#include "symbolic/formula/search_limits.hpp"
#include "symbolic/witness/precise_jump.hpp"

namespace tmesh {
namespace {

double inner_product_of(const std::vector<double>& first, const std::vector<double>& second) {
    return std::inner_product(first.begin(), first.end(), second.begin(), 0.0);
}

/// Places whose gradients are independent, and whose coordinates are likely to have a low degree. A symbol on
/// few vertices has one. And symbols with parallel gradients stand in just one of the remaining equations, so
/// choosing among them lets the equations be solved one after the other.
std::vector<Index> free_places(std::vector<std::vector<double>> gradients, const CoreComponent& component,
                               const Cone& cone, std::size_t attempt) {
    constexpr double flat = 1e-10;
    std::vector<double> vertices(gradients.size(), 1);
    for (const Condition& condition : component.system.conditions) {
        vertices[cone.place(cone.symbols().of_line(condition.line))] += 1;
    }
    std::vector<Index> places;
    while (places.size() < gradients[0].size()) {
        std::pair<double, Index> best{0, no_index};
        for (Index i = 0; i < gradients.size(); ++i) {
            const double square = inner_product_of(gradients[i], gradients[i]);
            const auto parallel = std::ranges::count_if(gradients, [&](const std::vector<double>& other) {
                const double other_square = inner_product_of(other, other);
                return other_square > flat && std::pow(inner_product_of(other, gradients[i]), 2) >
                                                  (1 - flat) * square * other_square;
            });
            const double chance = std::exp(static_cast<double>(scrambled(attempt, i) % 1'000) / 400);
            const double merit =
                chance * std::pow(square, 0.125) * (parallel > 1 ? 100 : 1) / std::pow(vertices[i], 3);
            best = square > flat ? std::max(best, {merit, i}) : best;
        }
        if (best.second == no_index) {
            return {};
        }
        places.push_back(best.second);
        const std::vector<double> chosen = gradients[best.second];
        for (std::vector<double>& gradient : gradients) {
            const double multiple = inner_product_of(gradient, chosen) / inner_product_of(chosen, chosen);
            std::ranges::transform(gradient, chosen, gradient.begin(),
                                   [&](double own, double other) { return own - multiple * other; });
        }
    }
    return places;
}

/// Each axis starts at 0, and is stretched until its shortest gap is this long. All but the free places are
/// then rounded.
std::vector<double> rounded_point(std::vector<double> point, const Cone& cone, const std::vector<Index>& free,
                                  double shortest_gap) {
    const std::vector<double> old = point;
    for (const Axis axis : {Axis::x, Axis::y}) {
        const auto on_axis = [&](Index place) { return cone.symbols().axis(cone.members()[place]) == axis; };
        double least = std::numeric_limits<double>::max();
        double gap = least;
        for (Index i = 0; i < old.size(); ++i) {
            for (const Index lower : on_axis(i) ? cone.predecessors(i) : std::span<const Index>()) {
                least = std::min(least, old[lower]);
                gap = std::min(gap, old[i] - old[lower]);
            }
        }
        for (Index i = 0; i < old.size(); ++i) {
            if (on_axis(i)) {
                point[i] = (old[i] - least) * shortest_gap / gap;
                point[i] = std::ranges::count(free, i) > 0 ? point[i] : std::round(point[i]);
            }
        }
    }
    return point;
}

/// Numbers that are known to some bits, and guesses at what they are.
class Guesses {
public:
    explicit Guesses(unsigned bits) : bits_(bits), unit_(Integer(1) << bits) {}

    [[nodiscard]] Rational value(const Integer& scaled) const { return {scaled, unit_}; }

    /// Irreducible, of at most this degree.
    [[nodiscard]] std::optional<Univariate> minimal_polynomial(const Integer& scaled,
                                                               std::size_t most) const {
        for (std::size_t degree = 1; degree <= most; degree += (degree + 1) / 2) {
            for (const auto& [factor, exponent] :
                 irreducible_factors(relation(powers(scaled, degree + 1)).value_or(Univariate{}))) {
                if (abs(value_at(factor, value(scaled))) < Rational(1, Integer(1) << bits_ / 4)) {
                    return factor;
                }
            }
        }
        return std::nullopt;
    }

    /// The second number as a polynomial in the first, whose degree is given.
    [[nodiscard]] std::optional<CurveCoordinate> in_terms_of(const Integer& first, std::size_t degree,
                                                             const Integer& second) const {
        std::vector<Rational> numbers = powers(first, degree);
        numbers.emplace_back(-value(second));
        std::optional<Univariate> found = relation(numbers);
        if (!found || found->back() == 0) {
            return std::nullopt;
        }
        const int sign = found->back().sign();
        std::ranges::for_each(*found, [&](Integer& coefficient) { coefficient *= sign; });
        CurveCoordinate result{{found->begin(), found->end() - 1}, found->back()};
        while (!result.numerator.empty() && result.numerator.back() == 0) {
            result.numerator.pop_back();
        }
        return result;
    }

private:
    [[nodiscard]] std::vector<Rational> powers(const Integer& scaled, std::size_t count) const {
        std::vector<Rational> result{1};
        while (result.size() < count) {
            result.emplace_back(result.back() * value(scaled));
        }
        return result;
    }

    [[nodiscard]] std::optional<std::vector<Integer>> relation(const std::vector<Rational>& numbers) const {
        // Powers magnify the error.
        const unsigned trusted = bits_ - bits_ / 8;
        std::vector<Integer> scaled;
        scaled.reserve(numbers.size());
        for (const Rational& number : numbers) {
            scaled.emplace_back((numerator(number) << trusted) / denominator(number));
        }
        return likely_relation(scaled, trusted);
    }

    unsigned bits_;
    Integer unit_;
};

/// Decimals around all values that the coordinate takes on the interval, by Horner's rule on intervals.
RealRoot bounds_on(const CurveCoordinate& coordinate, const RealRoot& interval) {
    RealRoot range{0, 0};
    for (std::size_t k = coordinate.numerator.size(); k-- > 0;) {
        const auto [low, high] =
            std::minmax<Rational>({range.low * interval.low, range.low * interval.high,
                                   range.high * interval.low, range.high * interval.high});
        const Rational constant(coordinate.numerator[k], coordinate.denominator);
        range = {low + constant, high + constant};
    }
    const Integer scale = pow(Integer(10), search_limits::root_decimals);
    const auto rounded = [&](const Rational& value, int outwards) {
        return Rational(Integer(numerator(value) * scale / denominator(value) + outwards), scale);
    };
    return {rounded(range.low, -1), rounded(range.high, 1)};
}

/// Whether the order holds with each irrational coordinate anywhere within its bounds.
bool admits_all(const Cone& cone, const Location& location) {
    Point lows = location.point;
    Point highs = location.point;
    const auto widen = [&](Index symbol, const RealRoot& bounds) {
        lows[cone.place(symbol)] = bounds.low;
        highs[cone.place(symbol)] = bounds.high;
    };
    widen(location.irrational, location.root);
    std::ranges::for_each(location.following,
                          [&](const FollowingCoordinate& next) { widen(next.symbol, next.bounds); });
    for (Index i = 0; i < lows.size(); ++i) {
        if (std::ranges::any_of(cone.predecessors(i), [&](Index lower) { return highs[lower] >= lows[i]; })) {
            return false;
        }
    }
    return true;
}

/// The root of the location's polynomial near this value, to so many decimals.
std::optional<RealRoot> root_near(const Univariate& polynomial, const Rational& value, unsigned decimals) {
    const std::vector<RealRoot> roots = real_roots(polynomial, {}, decimals);
    const auto found = std::ranges::find_if(
        roots, [&](const RealRoot& root) { return root.low <= value && value <= root.high; });
    return found == roots.end() ? std::nullopt : std::optional(*found);
}

/// The free coordinates in terms of number `first` of them, with the curve on which the location lies.
std::optional<Location> algebraic_location(Point point, const Cone& cone, const std::vector<Index>& symbols,
                                           const std::vector<Integer>& scaled, std::size_t first,
                                           const Univariate& polynomial, const Guesses& guesses,
                                           std::map<Index, CurveCoordinate>& curve) {
    const std::optional<RealRoot> root =
        root_near(polynomial, guesses.value(scaled[first]), search_limits::root_decimals);
    if (!root) {
        return std::nullopt;
    }
    Location location{std::move(point), symbols[first], polynomial, *root};
    location.point[cone.place(symbols[first])] = root->low;
    curve = {{symbols[first], {{0, 1}}}};
    for (std::size_t k = 0; k < symbols.size(); ++k) {
        if (k == first) {
            continue;
        }
        const std::optional<CurveCoordinate> formula =
            guesses.in_terms_of(scaled[first], polynomial.size() - 1, scaled[k]);
        if (!formula) {
            return std::nullopt;
        }
        curve[symbols[k]] = *formula;
        if (formula->numerator.size() <= 1) {
            location.point[cone.place(symbols[k])] = value_at(formula->numerator, 0) / formula->denominator;
            continue;
        }
        // The terms of the formula may be huge and cancel.
        const std::optional<RealRoot> narrow =
            root_near(polynomial, guesses.value(scaled[first]), deep_guess.bits / 4);
        location.following.push_back({symbols[k], *formula, bounds_on(*formula, narrow.value_or(*root))});
        location.point[cone.place(symbols[k])] = location.following.back().bounds.low;
    }
    return admits_all(cone, location) ? std::optional(location) : std::nullopt;
}

/// The free symbols of a rounded jump, with the others at the point.
class FreeCoordinates {
public:
    FreeCoordinates(const CoreComponent& component, const Cone& cone, const std::vector<Index>& places,
                    const std::vector<double>& near, const Control& control)
        : cone_(cone),
          control_(control),
          point_(near.begin(), near.end()),
          symbols_(members_at(cone, places)),
          rows_(component, cone.symbols(), cone.placement(point_), symbols_, control),
          rank_(static_cast<Count>(rows_.columns()) - component.generic_at_most - 1) {
        std::ranges::for_each(places, [&](Index place) { start_.push_back(near[place]); });
    }

    [[nodiscard]] std::optional<Location> guess(const GuessEffort& effort) const {
        const std::optional<std::vector<Integer>> scaled = refined(effort.bits);
        if (!scaled) {
            return std::nullopt;
        }
        const Guesses guesses(effort.bits);
        Point point = point_;
        std::size_t first = 0;
        Univariate highest;
        for (std::size_t k = 0; k < symbols_.size(); ++k) {
            if (highest.size() > 2 &&
                guesses.in_terms_of((*scaled)[first], highest.size() - 1, (*scaled)[k])) {
                continue;
            }
            const std::optional<Univariate> found = guesses.minimal_polynomial((*scaled)[k], effort.degree);
            if (!found) {
                return std::nullopt;
            }
            if (found->size() == 2) {
                point[cone_.place(symbols_[k])] = Rational(-found->front()) / found->back();
            }
            if (found->size() > highest.size()) {
                highest = *found;
                first = k;
            }
        }
        if (highest.size() == 2) {
            return cone_.admits(point) ? std::optional(Location{point}) : std::nullopt;
        }
        const std::optional<Location> location = proved(symbols_, *scaled, first, highest, guesses);
        return location || !effort.combines ? location : with_primitive_element();
    }

private:
    [[nodiscard]] std::optional<std::vector<Integer>> refined(unsigned bits) const {
        return rank_ < 0
                   ? std::nullopt
                   : refine_jump(rows_, symbols_, start_, static_cast<std::size_t>(rank_), bits, control_);
    }

    [[nodiscard]] std::optional<Location> proved(const std::vector<Index>& symbols,
                                                 const std::vector<Integer>& scaled, std::size_t first,
                                                 const Univariate& polynomial, const Guesses& guesses) const {
        std::map<Index, CurveCoordinate> curve;
        std::optional<Location> location =
            algebraic_location(point_, cone_, symbols, scaled, first, polynomial, guesses, curve);
        return location && rank_at_root(rows_.on_curve(curve), polynomial, control_) <= rank_ ? location
                                                                                              : std::nullopt;
    }

    /// Where no coordinate generates the others, a combination does. The left side of the domain carries it,
    /// since that may lie anywhere further left.
    [[nodiscard]] std::optional<Location> with_primitive_element() const {
        std::optional<std::vector<Integer>> scaled = refined(primitive_guess.bits);
        if (!scaled) {
            return std::nullopt;
        }
        const Integer unit = Integer(1) << primitive_guess.bits;
        Integer sum = 0;
        for (std::size_t k = 0; k < scaled->size(); ++k) {
            sum += abs((*scaled)[k]) * (k + 1);
        }
        scaled->emplace_back(sum % unit + unit * (numerator(point_[0]) - 1));
        std::vector<Index> symbols = symbols_;
        symbols.push_back(cone_.members()[0]);
        const Guesses guesses(primitive_guess.bits);
        const std::optional<Univariate> polynomial =
            guesses.minimal_polynomial(scaled->back(), primitive_guess.degree);
        return polynomial && polynomial->size() > 2
                   ? proved(symbols, *scaled, symbols_.size(), *polynomial, guesses)
                   : std::nullopt;
    }

    static std::vector<Index> members_at(const Cone& cone, std::vector<Index> places) {
        std::ranges::for_each(places, [&](Index& place) { place = cone.members()[place]; });
        return places;
    }

    const Cone& cone_;
    const Control& control_;
    Point point_;
    std::vector<Index> symbols_;
    MovingRows rows_;
    /// At a jump, the rows have at most this rank.
    Count rank_;
    std::vector<double> start_;
};

}  // namespace

std::optional<Location> exact_jump_near(const RoughJump& rough, const CoreComponent& component,
                                        const Cone& cone, std::size_t attempt, const GuessEffort& effort,
                                        const Control& control) {
    const std::vector<Index> places = free_places(rough.gradients, component, cone, attempt);
    std::vector<double> near;
    // Coarse rounding gives small numbers, but may lose the jump.
    for (double gap = 1 + static_cast<double>(attempt % 4) / 2;
         near.empty() || !move_onto_jump(component, cone, places, near); gap *= 3) {
        if (places.empty() || gap > search_limits::finest_rounding) {
            return std::nullopt;
        }
        near = rounded_point(rough.point, cone, places, gap);
    }
    return FreeCoordinates(component, cone, places, near, control).guess(effort);
}

}  // namespace tmesh
