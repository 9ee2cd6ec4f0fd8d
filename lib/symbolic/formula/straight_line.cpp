#include "symbolic/formula/straight_line.hpp"

#include <fmt/format.h>

#include "symbolic/formula/search_limits.hpp"
#include "tmesh/error.hpp"

namespace tmesh {

Formula StraightLine::named(Formula formula, Kind kind) {
    if (formula.empty() || (formula.size() == 1 && formula.terms()[0].monomial.size() <= 1)) {
        return formula;
    }
    if (steps_.size() >= search_limits::steps) {
        throw OutOfBudget(fmt::format("it needs more than {} steps", search_limits::steps));
    }
    auto step = static_cast<Index>(steps_.size());
    if (kind == Kind::weight) {
        step = weights_.emplace(text_of(formula), step).first->second;
    }
    if (step == steps_.size()) {
        steps_.push_back({std::move(formula), kind, '#' + std::to_string(step)});
    }
    return Formula(Difference{symbols_.size() + step, no_index});
}

std::vector<NamedFormula> StraightLine::steps_for(const std::vector<Formula>& results, Numbering& numbering) {
    std::vector<bool> needed(steps_.size());
    const auto mark = [&](const Formula& formula) {
        for (const Index symbol : formula.support()) {
            if (symbol >= symbols_.size()) {
                needed[symbol - symbols_.size()] = true;
            }
        }
    };
    std::ranges::for_each(results, mark);
    for (std::size_t k = steps_.size(); k-- > 0;) {
        if (needed[k]) {
            mark(steps_[k].formula);
        }
    }
    std::vector<NamedFormula> written;
    for (std::size_t k = 0; k < steps_.size(); ++k) {
        if (needed[k]) {
            const auto kind = static_cast<std::size_t>(steps_[k].kind);
            steps_[k].name = numbering.stems.at(kind) + std::to_string(++numbering.used.at(kind));
            written.push_back({steps_[k].name, text_of(steps_[k].formula)});
        }
    }
    return written;
}

std::string StraightLine::text_of(const Formula& formula) const {
    return to_string(formula, symbols_, [&](Index symbol) { return steps_[symbol - symbols_.size()].name; });
}

}  // namespace tmesh
