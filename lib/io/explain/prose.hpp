// Paragraphs about one space, as plain text or as LaTeX.
#pragma once

#include <fmt/format.h>

#include "cofactor/labels.hpp"
#include "io/text/formula_document.hpp"
#include "io/text/text_table.hpp"
#include "symbolic/formula/formula.hpp"

namespace tmesh {

/// Sentences that are passed in must be ready for the output: they take names and formulas from these
/// methods. The system and the symbols must outlive it.
class Prose {
public:
    /// Items of a list that are written out.
    static constexpr std::size_t most_listed = 40;

    Prose(const LayerSystem& system, const Symbols& symbols, bool latex);

    [[nodiscard]] const LayerSystem& system() const { return system_; }
    [[nodiscard]] const Symbols& symbols() const { return symbols_; }
    [[nodiscard]] bool is_latex() const { return formulas_.is_latex(); }
    /// Whether all layers that have an unknown polynomial are T l-edges, and all conditions are on values.
    [[nodiscard]] bool has_plain_edges() const { return plain_edges_; }
    /// "edge" or "layer".
    [[nodiscard]] std::string_view edge_word() const { return plain_edges_ ? "edge" : "layer"; }

    /// Mathematics within a sentence. In plain text, <= and >= stay as they are.
    [[nodiscard]] std::string math(std::string text) const;
    [[nodiscard]] std::string formula(const std::string& text) const { return formulas_.math(text); }
    [[nodiscard]] std::string equality(const std::string& left, const std::string& right) const;
    [[nodiscard]] std::string symbol(Index symbol) const { return formula(symbols_.name(symbol)); }
    /// With a prime for each order of the derivative.
    [[nodiscard]] std::string place(Index symbol, int order) const;
    [[nodiscard]] std::string layer(Index layer) const;
    [[nodiscard]] std::string layers(const std::vector<Index>& layers) const;
    /// A name that no symbol has.
    [[nodiscard]] std::string fresh_name(char letter) const { return unused_stem(letter, names_); }

    void heading(const std::string& title);
    void paragraph(const std::string& sentences);
    /// Adds to the last paragraph, or goes on after an equation.
    void go_on(const std::string& sentences) { open_ += (open_.empty() ? "" : " ") + sentences; }
    /// The next number of a step, to start a paragraph with.
    std::string step_mark();
    void step(const std::string& sentences) { paragraph(step_mark() + sentences); }
    /// Whether a reader would still want another step under this heading.
    [[nodiscard]] bool has_room() const { return steps_ < steps_before_heading_ + 30; }
    void equation(const std::string& name, const std::string& formula);
    void verbatim(const std::string& text);

    std::string take();

private:
    void flush();

    const LayerSystem& system_;
    const Symbols& symbols_;
    Labels labels_;
    std::vector<NamedCoordinate> names_;
    FormulaDocument formulas_;
    bool plain_edges_;
    std::string text_;
    /// The paragraph that is not yet in the text.
    std::string open_;
    int steps_ = 0;
    int steps_before_heading_ = 0;
};

/// "a, b and c"; after Prose::most_listed, the number of the others. write(item) is called for those shown.
template <class Items, class Write>
std::string listed(const Items& items, Write write) {
    std::string text;
    std::size_t done = 0;
    for (const auto& item : items) {
        if (done == Prose::most_listed) {
            return fmt::format("{} and {} more", text, items.size() - done);
        }
        ++done;
        text += done == 1 ? "" : done == items.size() ? " and " : ", ";
        text += write(item);
    }
    return text;
}

}  // namespace tmesh
