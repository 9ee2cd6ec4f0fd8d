#include "io/report/witness_text.hpp"

#include <fmt/format.h>

#include <set>

#include "io/text/text_table.hpp"

namespace tmesh {
namespace {

std::string coordinate_lines(const std::vector<NamedCoordinate>& coordinates,
                             const std::set<std::string>& except = {}) {
    constexpr std::size_t most = 200;
    if (coordinates.size() > most) {
        return fmt::format("    {} coordinates, which --json lists\n", coordinates.size());
    }
    std::vector<std::string> words;
    for (const NamedCoordinate& coordinate : coordinates) {
        if (!except.contains(coordinate.name)) {
            words.push_back(coordinate.name + '=' + to_string(coordinate.value));
        }
    }
    std::string text;
    for (const std::string& line : wrapped_lines(words, " ")) {
        text += "    " + line + '\n';
    }
    return text;
}

}  // namespace

std::string terminating_decimal(Rational value) {
    std::size_t decimals = 0;
    for (; denominator(value) != 1; value *= 10) {
        ++decimals;
    }
    std::string digits = fmt::format("{:0>{}}", Integer(abs(numerator(value))).str(), decimals + 1);
    if (decimals > 0) {
        digits.insert(digits.size() - decimals, ".");
    }
    return value < 0 ? '-' + digits : digits;
}

std::string algebraic_text(const AlgebraicNumber& number) {
    return number.is_rational()
               ? to_string(number.low)
               : fmt::format("the root of {} between {} and {}", number.minimal_polynomial,
                             terminating_decimal(number.low), terminating_decimal(number.high));
}

std::string witness_text(const Witness& witness) {
    return fmt::format("  dimension {} at\n{}", witness.dimension, coordinate_lines(witness.coordinates));
}

std::string witness_text(const IrrationalWitness& witness) {
    std::string text = fmt::format("  with {} at {}", witness.symbol, algebraic_text(witness.value));
    std::set<std::string> irrational{witness.symbol};
    for (const auto& [symbol, formula, low, high] : witness.dependent) {
        text += fmt::format(",\n  {} = {} between {} and {}", symbol, formula, terminating_decimal(low),
                            terminating_decimal(high));
        irrational.insert(symbol);
    }
    return text + ", and\n" + coordinate_lines(witness.coordinates, irrational);
}

}  // namespace tmesh
