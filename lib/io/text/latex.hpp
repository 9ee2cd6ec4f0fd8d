// Names and formulas for LaTeX's math mode.
#pragma once

#include <map>
#include <string>
#include <string_view>
#include <vector>

namespace tmesh {

/// For text mode: prints as it reads. Control characters and bytes beyond ASCII become `?`.
std::string latex_escaped(std::string_view text);

/// Writes s4 and s_4 as s_{4}, and other names in italics as they are. Different names look different.
class LatexNames {
public:
    explicit LatexNames(const std::vector<std::string>& names);

    [[nodiscard]] std::string symbol(std::string_view name) const;

    /// An expression in integers, names and `+ - * / ^ ( )`, with each quotient as a \frac.
    /// Throws InputError if it is none.
    [[nodiscard]] std::string expression(std::string_view text) const;

private:
    /// How many of the names each short form would stand for.
    std::map<std::string, int> uses_;
};

}  // namespace tmesh
