// Splits the formulas that the library writes, so that they can be written again in another language.
#pragma once

#include <string_view>
#include <vector>

namespace tmesh {

struct FormulaToken {
    enum class Kind { name, integer, sign, blank };

    Kind kind;
    std::string_view text;  ///< A sign is one of `+ - * / ^ ( )`.
};

/// Together the tokens are the whole text. Throws InputError for any other character.
std::vector<FormulaToken> formula_tokens(std::string_view text);

}  // namespace tmesh
