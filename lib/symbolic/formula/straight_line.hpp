// Formulas in which every sum gets a name, so that nothing is ever multiplied out.
#pragma once

#include <array>
#include <string>
#include <unordered_map>
#include <vector>

#include "symbolic/formula/formula.hpp"
#include "tmesh/determinant_steps.hpp"

namespace tmesh {

/// The steps of one component. In its formulas, step k is the symbol `symbols.size() + k`. The symbols and
/// the control must outlive it.
class StraightLine {
public:
    /// What a step stands for decides its letter.
    enum class Kind : std::uint8_t { weight, value };

    /// At most one term.
    struct Scalar {
        StraightLine* owner = nullptr;
        Formula term{};

        friend Scalar operator+(const Scalar& a, const Scalar& b) {
            Formula sum = a.term + b.term;
            return {a.owner, sum.size() > 1 ? a.owner->named(std::move(sum), Kind::weight) : std::move(sum)};
        }
        friend Scalar operator-(const Scalar& a) { return {a.owner, -a.term}; }
        friend Scalar operator*(const Scalar& a, const Scalar& b) { return {a.owner, a.term * b.term}; }
        friend Scalar operator/(const Scalar& a, const Scalar& b) { return {a.owner, a.term / b.term}; }
    };

    /// For the matrix builders.
    struct Nodes {
        using Scalar = StraightLine::Scalar;
        StraightLine* owner;

        [[nodiscard]] Scalar integer(int value) const { return {owner, FormulaNodes::integer(value)}; }
        [[nodiscard]] Scalar position(Index line) const { return {owner, owner->nodes_.position(line)}; }
        [[nodiscard]] Scalar difference(Index first, Index second) const {
            return {owner, owner->nodes_.difference(first, second)};
        }
    };

    StraightLine(const Symbols& symbols, const Control& control)
        : symbols_(symbols), nodes_(symbols, &control) {}

    /// Gives the formula a name, unless it is a multiple of one factor at most. Throws OutOfBudget beyond
    /// search_limits::steps.
    Formula named(Formula formula, Kind kind);

    /// The next number for each kind, and the letters before it.
    struct Numbering {
        std::array<std::string, 2> stems;
        std::array<std::size_t, 2> used{};
    };

    /// Names the steps that these formulas need, and writes them.
    std::vector<NamedFormula> steps_for(const std::vector<Formula>& results, Numbering& numbering);
    /// After steps_for().
    [[nodiscard]] std::string text_of(const Formula& formula) const;

private:
    struct Step {
        Formula formula;
        Kind kind;
        std::string name;
    };

    const Symbols& symbols_;
    FormulaNodes nodes_;
    std::vector<Step> steps_;
    /// Hermite's basis asks for the same sums many times.
    std::unordered_map<std::string, Index> weights_;
};

}  // namespace tmesh
