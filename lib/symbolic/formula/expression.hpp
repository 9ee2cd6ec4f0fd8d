// Arithmetic as a researcher types it, read into a tree.
#pragma once

#include <cstddef>
#include <cstdint>
#include <functional>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "tmesh/rational.hpp"

namespace tmesh {

struct Expression {
    enum class Kind : std::uint8_t { number, name, sum, product, power };

    Kind kind = Kind::number;
    /// As an operand: subtracted from its sum, or dividing its product.
    bool inverted = false;
    int exponent = 1;
    Rational number{};
    std::string name{};
    std::vector<Expression> operands{};
};

inline constexpr int expression_depth_limit = 64;
inline constexpr int expression_exponent_limit = 10'000;
/// Most names and digits in a typed condition, once its powers are written out as products.
inline constexpr std::size_t condition_size_limit = 100'000;

/// LHS - RHS for `LHS = RHS`; without `=` the right side is zero. Reads exact numbers, names, `+ - * / ^ **`,
/// brackets, products without `*`, LaTeX's \frac, \cdot and subscripts, and the paper's f_{i,j,k}(x_{p,q}).
/// Throws InputError, naming the character, for anything else and beyond the limits.
Expression parse_condition(std::string_view text, std::size_t size_limit = condition_size_limit);

/// None where a divisor is zero.
std::optional<Rational> evaluate(const Expression& expression,
                                 const std::function<Rational(const std::string&)>& value_of);

/// Calls visit(name) for each occurrence.
void for_each_name(const Expression& expression, const std::function<void(const std::string&)>& visit);

}  // namespace tmesh
