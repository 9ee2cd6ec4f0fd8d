#include "symbolic/formula/formula.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <cstdlib>

namespace tmesh {
namespace {

std::string difference_text(Difference difference, const Symbols& symbols) {
    const auto [high, low] = difference;
    if (low == no_index || (symbols.is_fixed(low) && symbols.value(low) == 0)) {
        return symbols.name(high);
    }
    if (symbols.is_fixed(low)) {
        const Rational& value = symbols.value(low);
        return fmt::format("({} {} {})", symbols.name(high), value < 0 ? '+' : '-', to_string(abs(value)));
    }
    return fmt::format("({} - {})",
                       symbols.is_fixed(high) ? to_string(symbols.value(high)) : symbols.name(high),
                       symbols.name(low));
}

}  // namespace

std::string product_text(const Term& term, std::span<const std::pair<Formula, int>> sums,
                         const Symbols& symbols, const FurtherNames& further) {
    std::vector<std::string> factors;
    std::vector<std::string> divisors;
    const auto put = [&](const std::string& base, int exponent) {
        if (base != "1") {
            (exponent > 0 ? factors : divisors)
                .push_back(std::abs(exponent) == 1 ? base : fmt::format("{}^{}", base, std::abs(exponent)));
        }
    };
    put(Integer(abs(numerator(term.coefficient))).str(), 1);
    put(denominator(term.coefficient).str(), -1);
    for (const Power& power : term.monomial) {
        put(power.base.high < symbols.size() ? difference_text(power.base, symbols)
                                             : further(power.base.high),
            power.exponent);
    }
    for (const auto& [sum, exponent] : sums) {
        put('(' + to_string(sum, symbols) + ')', exponent);
    }
    std::string text = term.coefficient < 0 ? "-" : "";
    text += factors.empty() ? "1" : fmt::format("{}", fmt::join(factors, "*"));
    if (divisors.size() > 1) {
        return fmt::format("{}/({})", text, fmt::join(divisors, "*"));
    }
    return divisors.empty() ? text : text + '/' + divisors[0];
}

std::string to_string(const Formula& formula, const Symbols& symbols, const FurtherNames& further) {
    std::string text;
    for (std::size_t i = formula.size(); i-- > 0;) {
        const std::string product = product_text(formula.terms()[i], {}, symbols, further);
        if (!text.empty()) {
            text += product[0] == '-' ? " - " : " + ";
        }
        text += std::string_view(product).substr(!text.empty() && product[0] == '-' ? 1 : 0);
    }
    return text.empty() ? "0" : text;
}

}  // namespace tmesh
