#include "symbolic/cross_ratio.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <vector>

namespace tmesh {

std::optional<Equation> as_cross_ratios(const Formula& polynomial, const Symbols& symbols) {
    const std::vector<Index> support = polynomial.support();
    if (polynomial.size() != 2 || support.size() != 8 ||
        symbols.axis(support[3]) == symbols.axis(support[4]) ||
        std::ranges::any_of(support, [&](Index symbol) { return symbols.is_fixed(symbol); })) {
        return std::nullopt;
    }
    // The condition says that this is 1.
    const Formula quotient = -(Formula(polynomial.terms()[1]) / Formula(polynomial.terms()[0]));
    const FormulaNodes nodes(symbols);
    struct CrossRatio {
        Formula value;
        std::string text;
    };
    // Fixing d, the six orders of a, b and c give the six cross-ratios of four points.
    const auto cross_ratios = [&](std::vector<Index>::const_iterator first) {
        std::vector<CrossRatio> all;
        std::vector<Index> others{first[3], first[2], first[1]};
        do {
            const Index a = others[0];
            const Index b = others[1];
            const Index c = others[2];
            const Index d = *first;
            all.push_back({nodes.symbol_difference(a, c) * nodes.symbol_difference(b, d) /
                               (nodes.symbol_difference(a, d) * nodes.symbol_difference(b, c)),
                           fmt::format("({0} - {2})*({1} - {3})/(({0} - {3})*({1} - {2}))", symbols.name(a),
                                       symbols.name(b), symbols.name(c), symbols.name(d))});
        } while (std::ranges::prev_permutation(others).found);
        return all;
    };
    const std::vector<CrossRatio> in_y = cross_ratios(support.begin() + 4);
    for (const CrossRatio& left : cross_ratios(support.begin())) {
        for (const CrossRatio& right : in_y) {
            if (left.value / right.value == quotient) {
                return Equation{left.text, right.text};
            }
        }
    }
    return std::nullopt;
}

}  // namespace tmesh
