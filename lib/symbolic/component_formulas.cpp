#include "symbolic/component_formulas.hpp"

#include <algorithm>

#include "rank/dense_determinant.hpp"
#include "symbolic/admissible/positivity.hpp"
#include "symbolic/admissible/samples.hpp"
#include "symbolic/cross_ratio.hpp"
#include "symbolic/formula/fingerprint.hpp"
#include "symbolic/locus/drop_locus.hpp"
#include "symbolic/locus/pencil.hpp"
#include "symbolic/root_search.hpp"

namespace tmesh {
namespace {

class ComponentFormulas {
public:
    ComponentFormulas(const CoreComponent& component, const SymbolOrder& whole, const Control& control,
                      const SendMessage& send)
        : component_(component),
          whole_(whole),
          symbols_(whole.symbols()),
          control_(control),
          send_(send),
          references_(default_references(component.system)) {}

    void send_all() {
        std::vector<Index> free = component_.symbols;
        std::erase_if(free, [&](Index symbol) { return symbols_.is_fixed(symbol); });
        if (free.size() > 1) {
            in_several_symbols();
        } else {
            in_one_symbol(free.empty() ? no_index : free[0]);
        }
        send_({"finished"});
    }

private:
    /// Returns whether K is square and generically regular.
    [[nodiscard]] bool send_generic(Count homology) const {
        send_({"generic", std::to_string(homology)});
        const bool square = static_cast<std::size_t>(std::ranges::count(references_, false)) ==
                            component_.system.multis.size();
        if (square && homology > 0) {
            send_({"determinant", "0"});
        }
        return square && homology == 0;
    }

    /// Given det K times the volume of the default references, up to a constant, which one point then fixes.
    void send_determinant(Factorization formula) {
        const Formula volume = reference_volume(component_.system, references_, symbols_);
        formula.product = (Formula(formula.product) / volume).terms()[0];
        for (; exact_value_ == 0; ++seed_) {
            placement_ = generic_placement(symbols_, seed_);
            const PlacedNodes<Rational> nodes(component_, symbols_, placement_, std::identity());
            exact_value_ = dense_determinant(coupling_matrix(component_.system, nodes, references_));
        }
        formula.product.coefficient *= exact_value_ / Formula(formula.product).value(placement_);
        for (const auto& [factor, exponent] : formula.factors) {
            const Rational value = factor.value(placement_);
            for (int k = 0; k < exponent; ++k) {
                formula.product.coefficient /= value;
            }
        }
        send_({"determinant", product_text(formula.product, formula.factors, symbols_)});
    }

    /// Without the fraction that a difference from a fixed symbol may hold.
    [[nodiscard]] Formula in_integers(const Formula& irreducible) const {
        const std::vector<Index> support = irreducible.support();
        if (irreducible.size() > 1 || support.size() != 2 ||
            symbols_.is_fixed(support[0]) == symbols_.is_fixed(support[1])) {
            return irreducible;
        }
        const std::size_t fixed = symbols_.is_fixed(support[0]) ? 0 : 1;
        return univariate_formula(linear_polynomial(symbols_.value(support[fixed])), support[1 - fixed]);
    }

    void send_condition(const Formula& condition, bool never_zero) const {
        const Equation ratios = as_cross_ratios(condition, symbols_).value_or(Equation{});
        send_({"condition", to_string(in_integers(condition), symbols_), ratios.left, ratios.right,
               never_zero ? "1" : ""});
    }

    void in_several_symbols() {
        const Factoring factoring(symbols_, full_effort);
        const Cone cone(whole_, component_.symbols);
        LargestMinors minors(component_, factoring, cone, control_);
        DropLocus locus(factoring, cone, [](const Formula& /*factor*/) { return true; });
        if (send_generic(minors.generic_homology())) {
            const Formula volume = reference_volume(component_.system, minors.references(), symbols_);
            const auto send_scaled = [&](Factorization formula) {
                formula.product = (Formula(formula.product) * volume).terms()[0];
                send_determinant(std::move(formula));
            };
            minors.for_each([&](const Pieces& pieces) {
                send_scaled(unfactored(pieces));
                const Factorization factorization = factor_pieces(pieces, factoring);
                send_scaled(factorization);
                locus.add(factorization);
                return true;
            });
        } else {
            locus.add_all(minors);
        }
        for (const Formula& condition : locus.conditions()) {
            send_condition(condition,
                           never_vanishes(condition, Factoring(symbols_, slight_effort), cone, control_));
        }
        for (const std::vector<Formula>& generator : locus.generators()) {
            std::vector<std::pair<Formula, int>> factors;
            factors.reserve(generator.size());
            for (const Formula& factor : generator) {
                factors.emplace_back(in_integers(factor), 1);
            }
            send_({"generator", factors.size() == 1 ? to_string(factors[0].first, symbols_)
                                                    : product_text({}, factors, symbols_)});
        }
    }

    /// What remains known if factoring fails.
    static Factorization unfactored(const Pieces& pieces) {
        Factorization result;
        for (const Formula& piece : pieces) {
            auto [content, primitive] = split_content(piece);
            result.product = (Formula(result.product) * content).terms()[0];
            if (primitive.size() > 1) {
                result.factors.emplace_back(std::move(primitive), 1);
            }
        }
        return result;
    }

    /// The symbol is no_index if all are fixed.
    void in_one_symbol(Index symbol) {
        Factorization determinant;
        Count homology = component_.least;
        if (symbol != no_index || !component_.knows_generic()) {
            const Point given = given_point(whole_);
            const Pencil pencil(component_, symbols_, whole_.placement(given), symbol, control_);
            homology = pencil.generic_homology();
            for (const auto& suspect : pencil.suspects()) {
                take_suspect(pencil, suspect, symbol, whole_.ranges()[symbol], determinant);
            }
        }
        const bool regular = send_generic(homology);
        send_({"all-jumps"});
        if (regular) {
            send_determinant(std::move(determinant));
        }
    }

    void take_suspect(const Pencil& pencil, const std::pair<Univariate, int>& suspect, Index symbol,
                      const OpenInterval& interval, Factorization& determinant) const {
        const auto& [polynomial, exponent] = suspect;
        const std::vector<RealRoot> roots = real_roots(polynomial, interval, root_decimals);
        const Formula factor = univariate_formula(polynomial, symbol);
        const Index fixed =
            polynomial.size() == 2
                ? symbols_.fixed_at(symbols_.axis(symbol), Rational(-polynomial[0]) / polynomial[1])
                : no_index;
        if (fixed == no_index) {
            determinant.factors.emplace_back(factor, exponent);
        } else {
            const Formula difference = FormulaNodes(symbols_).symbol_difference(symbol, fixed);
            determinant.product.monomial =
                times(determinant.product.monomial, difference.terms()[0].monomial, exponent);
        }
        const Count excess = fixed == no_index || !roots.empty() ? pencil.excess(suspect) : 0;
        if (excess == 0) {
            return;
        }
        send_condition(factor, roots.empty());
        for (const RealRoot& root : roots) {
            send_({"jump", to_string(factor, symbols_), to_string(root.low), to_string(root.high),
                   std::to_string(excess)});
        }
    }

    const CoreComponent& component_;
    const SymbolOrder& whole_;
    const Symbols& symbols_;
    const Control& control_;
    const SendMessage& send_;
    References references_;
    /// det K at the placement, once a point is found where it is not zero.
    Rational exact_value_ = 0;
    Placement placement_;
    std::uint64_t seed_ = 0;
};

}  // namespace

void send_component_formulas(const CoreComponent& component, const SymbolOrder& whole, const Control& control,
                             const SendMessage& send) {
    ComponentFormulas(component, whole, control, send).send_all();
}

}  // namespace tmesh
