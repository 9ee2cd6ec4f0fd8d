#include "io/explain/prose.hpp"

namespace tmesh {

Prose::Prose(const LayerSystem& system, const Symbols& symbols, bool latex)
    : system_(system),
      symbols_(symbols),
      labels_(system),
      names_(symbols.named()),
      formulas_(names_, latex),
      plain_edges_(system.mesh().holes() == 0 && system.space().boundary() == Boundary::free) {
    for (Index layer = 0; layer < system.layers().size(); ++layer) {
        if (!system.layers()[layer].anchored) {
            system.for_each_cofactor(layer, [&](Index /*vertex*/, Index other) {
                plain_edges_ =
                    plain_edges_ && system.layers()[layer].order + system.layers()[other].order == 0;
            });
        }
    }
}

std::string Prose::math(std::string text) const {
    if (!is_latex()) {
        return text;
    }
    for (const auto& [plain, latex] :
         {std::pair("<=", "\\le"), {">=", "\\ge"}, {"*", "\\cdot"}, {"dim ", "\\dim "}}) {
        replace_all(text, plain, latex);
    }
    return '$' + text + '$';
}

std::string Prose::equality(const std::string& left, const std::string& right) const {
    const std::string text = formulas_.written(left) + " = " + formulas_.written(right);
    return is_latex() ? '$' + text + '$' : text;
}

std::string Prose::place(Index symbol, int order) const {
    const std::string primes(static_cast<std::size_t>(order), '\'');
    return is_latex() ? "${" + formulas_.written(symbols_.name(symbol)) + '}' + primes + '$'
                      : symbols_.name(symbol) + primes;
}

std::string Prose::layer(Index layer) const {
    const Label label = labels_.layer(layer);
    return is_latex() ? '$' + label.latex + '$' : label.text;
}

std::string Prose::layers(const std::vector<Index>& layers) const {
    return listed(layers, [&](Index own) { return layer(own); });
}

void Prose::flush() {
    std::vector<std::string> words(open_.empty() ? 0 : 1);
    for (const char c : std::exchange(open_, {})) {
        if (c == ' ') {
            words.emplace_back();
        } else {
            words.back() += c;
        }
    }
    for (const std::string& line : words.empty() ? words : wrapped_lines(words, " ")) {
        text_ += line + '\n';
    }
}

void Prose::verbatim(const std::string& text) {
    flush();
    text_ += text;
}

std::string Prose::take() {
    flush();
    return std::move(text_);
}

void Prose::heading(const std::string& title) {
    paragraph("");
    text_ +=
        is_latex() ? "\\subsection*{" + title + "}\n" : title + '\n' + std::string(title.size(), '-') + '\n';
    steps_before_heading_ = steps_;
}

void Prose::paragraph(const std::string& sentences) {
    flush();
    text_ += text_.empty() ? "" : "\n";
    open_ = sentences;
}

std::string Prose::step_mark() {
    ++steps_;
    return is_latex() ? fmt::format("\\textbf{{{}.}} ", steps_) : fmt::format("{}. ", steps_);
}

void Prose::equation(const std::string& name, const std::string& formula) {
    formulas_.equation(formulas_.written(name), formula);
    verbatim(formulas_.take());
}

}  // namespace tmesh
