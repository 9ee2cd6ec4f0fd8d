// Sentences and equations, as plain text or as LaTeX that needs no package.
#pragma once

#include <string>
#include <utility>
#include <vector>

#include "io/text/latex.hpp"
#include "tmesh/label.hpp"
#include "tmesh/mesh.hpp"

namespace tmesh {

class FormulaDocument {
public:
    FormulaDocument(const std::vector<NamedCoordinate>& symbols, bool latex);

    [[nodiscard]] bool is_latex() const { return latex_; }
    /// A formula for math mode, and for a sentence.
    [[nodiscard]] std::string written(const std::string& formula) const;
    [[nodiscard]] std::string math(const std::string& formula) const;
    [[nodiscard]] std::string matrix_size(Count rows, Count columns) const;

    /// The sentence is ready for the output.
    void say(const std::string& sentence, bool indented = false);
    void say_unfinished(const std::string& cause);
    /// `left` is ready for the output. A long formula takes several lines.
    void equation(const std::string& left, const std::string& formula);

    std::string take() { return std::exchange(text_, {}); }

private:
    bool latex_;
    LatexNames names_;
    std::string text_;
};

/// The first 16, and the number of the others.
std::string listed_labels(const std::vector<Label>& labels, bool latex);

void replace_all(std::string& text, const std::string& from, const std::string& to);

}  // namespace tmesh
