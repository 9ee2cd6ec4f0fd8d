#include "symbolic/witness/root_search.hpp"

#include <algorithm>
#include <iterator>
#include <set>

#include "exact/denominators.hpp"
#include "symbolic/admissible/samples.hpp"
#include "symbolic/formula/fingerprint.hpp"
#include "tmesh/error.hpp"

namespace tmesh {

namespace {

std::size_t lines_for(const Formula& polynomial) {
    return std::clamp(search_limits::line_search_terms / polynomial.size(), search_limits::fewest_lines,
                      search_limits::most_lines);
}

}  // namespace

Formula univariate_formula(const Univariate& polynomial, Index symbol) {
    std::vector<Term> terms;
    for (std::size_t k = 0; k < polynomial.size(); ++k) {
        terms.push_back({polynomial[k], times({}, {{{symbol, no_index}, 1}}, static_cast<int>(k))});
    }
    return Formula(std::move(terms));
}

Univariate restriction(const Formula& polynomial, const Placement& placement, Index symbol) {
    const PolynomialRing ring(1);
    const auto coordinate = [&](Index which) {
        return which == symbol ? Polynomial::variable(ring, 0)
                               : Polynomial(ring, which == no_index ? Rational(0) : placement(which));
    };
    const auto image = [&](Difference difference) {
        Polynomial result = coordinate(difference.high);
        result -= coordinate(difference.low);
        return result;
    };
    const Polynomial restricted = substitute(polynomial, ring, image, full_effort);
    std::vector<Rational> coefficients(static_cast<std::size_t>(restricted.degrees()[0] + 1));
    for (std::size_t term = 0; term < restricted.terms(); ++term) {
        coefficients[static_cast<std::size_t>(restricted.exponents(term)[0])] = restricted.coefficient(term);
    }
    return primitive_vector(coefficients);
}

bool RootSearch::offer(Location location, const Rational& size) {
    try {
        if (accept_(location)) {
            // The banks of a notch can collide at coordinates that keep every line's order.
            Point near = location.point;
            if (!location.is_rational()) {
                near[location.irrational] = location.root.low;
            }
            if (whole_.symbols().mesh().boxes().size() > 1 || !whole_.admits(near)) {
                static_cast<void>(whole_.symbols().moved(whole_.placement(near)));
            }
            best_ = std::move(location);
            best_height_ = size;
            return true;
        }
        return false;
    } catch (const InputError&) {
        return false;
    }
}

void RootSearch::try_point(const SymbolOrder& order, const Point& point) {
    if (const Rational size = height(order, point); !has_rational() || size < best_height_) {
        if (!offer({whole_.in_integers(whole_.extended(order, point))}, size) && as_given_too_) {
            offer({whole_.extended(order, point,
                                   [&] { return static_cast<Count>(1 + scrambled(0, draws_++) % 5); })},
                  size);
        }
    }
}

std::vector<RealRoot> RootSearch::try_roots(const Cone& cone, const Point& base, Index symbol,
                                            const Univariate& irreducible) {
    std::vector<RealRoot> roots =
        real_roots(irreducible, cone.interval_of(base, symbol), search_limits::root_decimals);
    for (const RealRoot& root : roots) {
        Point point = base;
        point[cone.place(symbol)] = root.low;
        if (root.low == root.high) {
            try_point(cone, point);
        } else if (!best_) {
            point = whole_.extended(cone, cone.members().size() == whole_.members().size() ? base : point);
            if (const OpenInterval interval = whole_.interval_of(point, symbol);
                interval.contains(root.high)) {
                offer({std::move(point), symbol, irreducible, root}, 0);
            }
        }
    }
    return roots;
}

std::vector<RealRoot> RootSearch::try_zeros_along(const Formula& polynomial, const Cone& cone,
                                                  const Point& base, Index symbol) {
    const Univariate on_line = restriction(polynomial, cone.placement(base), symbol);
    std::vector<RealRoot> roots;
    if (on_line.empty()) {
        try_point(cone, base);
        return roots;
    }
    for (const auto& factor : irreducible_factors(on_line)) {
        std::ranges::move(try_roots(cone, base, symbol, factor.first), std::back_inserter(roots));
    }
    return roots;
}

// The cone holds the maximum of two of its points. Raising the symbols to it from the top down, and lowering
// them again from the bottom up, is an admissible path on which one step must cross the hypersurface.
void RootSearch::try_between(const Hypersurface& surface, const Cone& cone, Point from, const Point& to) {
    const std::vector<Index>& support = surface.support;
    const int sign = surface.sign(from);
    const std::size_t size = from.size();
    for (std::size_t step = 0; step < 2 * size; ++step) {
        const std::size_t place = step < size ? size - 1 - step : step - size;
        from[place] = step < size ? std::max(from[place], to[place]) : to[place];
        if (surface.sign(from) == sign) {
            continue;
        }
        // Close to an irrational zero, a symbol in which the polynomial is linear gives a rational one.
        const OpenInterval interval = cone.interval_of(from, cone.members()[place]);
        for (const RealRoot& root : surface.try_zeros_along(from, cone.members()[place])) {
            Integer scale = 1;
            for (std::size_t decade = 0; !has_rational() && decade < search_limits::decades;
                 ++decade, scale *= 10) {
                from[place] = Rational(Integer(numerator(root.low) * scale / denominator(root.low)), scale);
                for (std::size_t i = 0; i < support.size() && interval.contains(from[place]); ++i) {
                    surface.try_zeros_along(from, support[i]);
                }
            }
        }
        return;
    }
}

// Without the symbols that it lacks, each has a wider interval; and a typed condition may depend on scale and
// origin.
void RootSearch::try_zeros_far_out(const Formula& polynomial) {
    const Cone cone(whole_, polynomial.support());
    Rational scale = 1;
    for (std::size_t trial = 0; trial < search_limits::decades && !has_rational(); ++trial) {
        control_.checkpoint();
        Point base = simple_point(cone, trial);
        for (Rational& value : base) {
            value = (value + (trial % 2 == 0 ? 1 : -100)) * (trial % 3 == 2 ? Rational(1 / scale) : scale);
        }
        for (const Index symbol : cone.members()) {
            try_zeros_along(polynomial, cone, base, symbol);
        }
        scale *= 10;
    }
}

void RootSearch::try_zeros(const Formula& polynomial) {
    const std::vector<Index> support = polynomial.support();
    const Cone cone = search_cone(whole_, support);
    const std::size_t trials = lines_for(polynomial);
    for (std::size_t trial = 0; trial < trials; ++trial) {
        control_.checkpoint({"looking for a witness", trial, trials});
        const Point base = simple_point(cone, trial);
        for (const Index symbol : support) {
            try_zeros_along(polynomial, cone, base, symbol);
        }
    }
    if (!has_rational()) {
        try_zeros_far_out(polynomial);
    }
    const Hypersurface surface{
        support, [&](const Point& point) { return polynomial.value(cone.placement(point)).sign(); },
        [&](const Point& base, Index symbol) { return try_zeros_along(polynomial, cone, base, symbol); }};
    constexpr std::size_t batch = search_limits::samples_per_line;
    for (std::size_t round = 0; round < trials && !has_rational(); ++round) {
        control_.checkpoint({"looking for a change of sign", round, trials});
        if (const auto ends = find_sign_change(surface.sign, cone, round * batch, (round + 1) * batch)) {
            try_between(surface, cone, ends->first, ends->second);
        }
    }
}

void RootSearch::try_back_substitution(const EliminationChain& chain, const Cone& cone, Point point) {
    for (std::size_t i = chain.steps.size(); i-- > 0;) {
        const LinearStep& step = chain.steps[i];
        const Univariate linear = restriction(step.polynomial, cone.placement(point), step.symbol);
        if (linear.size() == 2) {
            point[cone.place(step.symbol)] = Rational(-linear[0]) / linear[1];
        }
    }
    if (cone.admits(point)) {
        try_point(cone, point);
    }
}

void RootSearch::try_zeros(const EliminationChain& chain) {
    std::set<Index> involved;
    for (const LinearStep& step : chain.steps) {
        std::ranges::copy(step.polynomial.support(), std::inserter(involved, involved.end()));
    }
    for (const Formula& remainder : chain.remainders) {
        const std::vector<Index> support = remainder.support();
        involved.insert(support.begin(), support.end());
        const Cone cone = search_cone(whole_, {involved.begin(), involved.end()});
        const std::size_t trials = lines_for(remainder);
        for (std::size_t trial = 0; trial < trials && !has_rational(); ++trial) {
            control_.checkpoint({"looking for a common zero", trial, trials});
            const Point base = trial % 2 == 0 ? simple_point(cone, trial) : lopsided_point(cone, trial / 2);
            for (const Index symbol : support) {
                // Roots beyond the symbol's interval count too: its neighbours may be among those yet to
                // move.
                for (const auto& [factor, exponent] :
                     irreducible_factors(restriction(remainder, cone.placement(base), symbol))) {
                    if (factor.size() == 2) {
                        Point point = base;
                        point[cone.place(symbol)] = Rational(-factor[0]) / factor[1];
                        try_back_substitution(chain, cone, std::move(point));
                    }
                }
            }
        }
    }
}

bool RootSearch::rules_out(const std::vector<std::vector<Formula>>& generators, const Factoring& factoring,
                           const Cone& cone) {
    for (std::size_t attempt = 0; attempt < search_limits::elimination_attempts && !has_rational();
         ++attempt) {
        const std::optional<EliminationChain> chain =
            eliminate_symbols(generators, attempt, factoring, cone, control_);
        if (!chain || chain->contradiction) {
            return chain || generators.empty();
        }
        try_zeros(*chain);
    }
    return generators.empty();
}

}  // namespace tmesh
