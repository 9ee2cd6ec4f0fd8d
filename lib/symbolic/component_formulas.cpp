#include "symbolic/component_formulas.hpp"

#include <algorithm>

#include "rank/dense_determinant.hpp"
#include "symbolic/admissible/positivity.hpp"
#include "symbolic/cross_ratio.hpp"
#include "symbolic/formula/fingerprint.hpp"
#include "symbolic/locus/drop_locus.hpp"
#include "symbolic/locus/pencil.hpp"
#include "symbolic/pieces/irreducible_parts.hpp"
#include "symbolic/pieces/peel_pieces.hpp"
#include "symbolic/witness/root_search.hpp"

namespace tmesh {
namespace {

class ComponentFormulas {
public:
    ComponentFormulas(const Study& study, std::size_t number, const Control& control, const Report& report)
        : study_(study),
          number_(number),
          component_(study.component(number)),
          symbols_(study.symbols()),
          control_(control),
          report_(report),
          references_(default_references(component_.system)) {}

    void report_all() {
        std::vector<Index> free = component_.symbols;
        std::erase_if(free, [&](Index symbol) { return symbols_.is_fixed(symbol); });
        if (free.size() > 1) {
            in_several_symbols();
        } else {
            in_one_symbol(free.empty() ? no_index : free[0]);
        }
        report_(finding::Finished{});
    }

private:
    /// Whether K is square and generically regular. If it is square and singular, this reports so.
    [[nodiscard]] bool has_determinant(Count homology) const {
        const bool square = static_cast<std::size_t>(std::ranges::count(references_, false)) ==
                            component_.system.multis.size();
        if (square && homology > 0) {
            report_(finding::Determinant{"0"});
        }
        return square && homology == 0;
    }

    /// Given det K times the volume of the default references, up to a constant, which one point then fixes.
    void report_determinant(Factorization formula) {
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
        report_(finding::Determinant{product_text(formula.product, formula.factors, symbols_)});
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

    void report_condition(const Formula& condition, bool never_zero) const {
        report_(InstabilityCondition{to_string(in_integers(condition), symbols_),
                                     as_cross_ratios(condition, symbols_), never_zero});
    }

    [[nodiscard]] CoreComponent bounded(Subsystem part) const {
        return bounded_component(std::move(part), study_.system().space(), symbols_, control_);
    }

    /// Those that no earlier part has given.
    void report_conditions(const DropLocus& locus, const Cone& cone) {
        for (const Formula& condition : locus.conditions()) {
            if (std::ranges::none_of(conditions_, [&](const Formula& known) {
                    return factoring_.proportional(known, condition);
                })) {
                conditions_.push_back(condition);
                report_condition(
                    condition, never_vanishes(condition, Factoring(symbols_, slight_effort), cone, control_));
            }
        }
    }

    /// Small parts come first, so that their conditions are known even if a large one does not finish.
    void multiply_out_parts() {
        std::vector<Subsystem> parts = irreducible_parts(component_.system);
        std::ranges::stable_sort(parts, {}, [](const Subsystem& part) { return part.multis.size(); });
        Factorization product;
        for (const Subsystem& system : parts) {
            if (system.multis.empty()) {
                multiply(product,
                         {reference_volume(system, default_references(system), symbols_).terms()[0]});
                continue;
            }
            CoreComponent part = parts.size() == 1 ? component_ : bounded(system);
            part.least = part.generic_at_most = 0;
            const Cone cone(study_.whole(), part.symbols);
            LargestMinors minors(part, factoring_, cone, control_);
            multiply(product, {reference_volume(system, minors.references(), symbols_).terms()[0]});
            minors.for_each([&](const Multiplicands& multiplicands) {
                if (&system == &parts.back() &&
                    component_.system.multis.size() <= search_limits::sampled_order) {
                    Factorization so_far = product;
                    multiply(so_far, unfactored(multiplicands));
                    report_determinant(std::move(so_far));
                }
                const Factorization own = factor_product(multiplicands, factoring_);
                DropLocus locus(factoring_, cone, [](const Formula& /*factor*/) { return true; });
                locus.add(own);
                report_conditions(locus, cone);
                multiply(product, own);
                return true;
            });
        }
        report_determinant(std::move(product));
    }

    /// The component's h is `settled` plus that of the rest. A small component stays whole.
    [[nodiscard]] PeeledComponent peeled() const {
        PeeledComponent result{.rest = {component_}};
        if (is_small(component_)) {
            return result;
        }
        for (const PieceEffort* const effort : {&slight_piece_effort, &medium_piece_effort}) {
            for (CoreComponent& part : std::exchange(result.rest, {})) {
                PeeledComponent own =
                    is_small(part) ? PeeledComponent{.rest = {std::move(part)}}
                                   : peel_by_pieces(part, study_.system(), study_.whole(), *effort, control_);
                result.settled += own.settled;
                std::ranges::move(own.rest, std::back_inserter(result.rest));
            }
        }
        std::ranges::stable_sort(result.rest, {},
                                 [](const CoreComponent& part) { return part.system.multis.size(); });
        return result;
    }

    static bool is_small(const CoreComponent& part) {
        return part.system.multis.size() <= search_limits::whole_formula_multis;
    }

    /// All generators of one part or of another vanish exactly where all their products do.
    static std::vector<std::vector<Formula>> products_of(const std::vector<std::vector<Formula>>& first,
                                                         const std::vector<std::vector<Formula>>& second) {
        std::vector<std::vector<Formula>> products = first.empty()    ? second
                                                     : second.empty() ? first
                                                                      : decltype(products)();
        slight_effort.require_products(first.size() * second.size());
        for (const std::vector<Formula>& one : first) {
            for (const std::vector<Formula>& other : second) {
                products.push_back(one);
                products.back().insert(products.back().end(), other.begin(), other.end());
            }
        }
        return products;
    }

    /// Gives the generic h. Of a large component, the factors without an admissible zero are left out.
    Count report_loci_of_parts() {
        const PeeledComponent parts = peeled();
        Count homology = parts.settled;
        std::vector<std::vector<Formula>> generators;
        for (const CoreComponent& part : parts.rest) {
            if (part.argument && !is_small(component_)) {
                homology += part.least;
                continue;
            }
            const Cone cone(study_.whole(), part.symbols);
            LargestMinors minors(part, factoring_, cone, control_);
            homology += minors.generic_homology();
            if (&part == &parts.rest.back()) {
                report_(finding::GenericHomology{number_, homology});
            }
            const DropLocus locus = is_small(component_)
                                        ? whole_drop_locus(minors, factoring_, cone)
                                        : admissible_drop_locus(minors, factoring_, cone, control_);
            report_conditions(locus, cone);
            generators = products_of(generators, locus.generators());
        }
        for (const std::vector<Formula>& generator : generators) {
            std::vector<std::pair<Formula, int>> factors;
            factors.reserve(generator.size());
            for (const Formula& factor : generator) {
                factors.emplace_back(in_integers(factor), 1);
            }
            report_(finding::Generator{factors.size() == 1 ? to_string(factors[0].first, symbols_)
                                                           : product_text({}, factors, symbols_)});
        }
        return homology;
    }

    void in_several_symbols() {
        const bool regular = component_.system.excess() == 0 && component_.generic_at_most == 0;
        if (component_.system.excess() == 0 && component_.least > 0) {
            report_(finding::Determinant{"0"});
        }
        const Count homology = regular ? 0 : report_loci_of_parts();
        report_(finding::GenericHomology{number_, homology});
        if (has_determinant(homology)) {
            multiply_out_parts();
        }
    }

    /// What remains known if factoring fails.
    static Factorization unfactored(const Multiplicands& multiplicands) {
        Factorization result;
        for (const Formula& multiplicand : multiplicands) {
            auto [content, primitive] = split_content(multiplicand);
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
            const Pencil pencil(
                component_, symbols_, [&](Index fixed) { return symbols_.value(fixed); }, symbol, control_);
            homology = pencil.generic_homology();
            // Free symbols of other components may bound this one, and they can move out of its way.
            const OpenInterval range = symbol == no_index ? OpenInterval{} : study_.whole().ranges()[symbol];
            for (const auto& suspect : pencil.suspects()) {
                take_suspect(pencil, suspect, symbol, range, determinant);
            }
        }
        report_(finding::GenericHomology{number_, homology});
        report_(finding::AllJumps{jumps_});
        if (has_determinant(homology)) {
            report_determinant(std::move(determinant));
        }
    }

    void take_suspect(const Pencil& pencil, const std::pair<Univariate, int>& suspect, Index symbol,
                      const OpenInterval& interval, Factorization& determinant) {
        const auto& [polynomial, exponent] = suspect;
        const std::vector<RealRoot> roots = real_roots(polynomial, interval, search_limits::root_decimals);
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
        report_condition(factor, roots.empty());
        for (const RealRoot& root : roots) {
            jumps_.push_back({{to_string(factor, symbols_), root.low, root.high}, excess});
        }
    }

    const Study& study_;
    std::size_t number_;
    const CoreComponent& component_;
    const Symbols& symbols_;
    const Control& control_;
    const Report& report_;
    References references_;
    Factoring factoring_{symbols_, full_effort};
    std::vector<Formula> conditions_;
    std::vector<Jump> jumps_;
    /// det K at the placement, once a point is found where it is not zero.
    Rational exact_value_ = 0;
    Placement placement_;
    std::uint64_t seed_ = 0;
};

}  // namespace

void report_component_formulas(const Study& study, std::size_t component, const Control& control,
                               const Report& report) {
    ComponentFormulas(study, component, control, report).report_all();
}

}  // namespace tmesh
