#include "io/text/latex.hpp"

#include <fmt/format.h>

#include "io/text/formula_tokens.hpp"
#include "tmesh/error.hpp"

namespace tmesh {
namespace {

std::string latex_word(std::string_view word) {
    const std::string escaped = latex_escaped(word);
    return escaped.size() == 1 ? escaped : "\\mathit{" + escaped + '}';
}

std::string with_subscript(std::string_view name) {
    const std::size_t digits = name.find_last_not_of("0123456789") + 1;
    const std::size_t stem = digits > 1 && name[digits - 1] == '_' ? digits - 1 : digits;
    if (digits == 0 || digits == name.size()) {
        return latex_word(name);
    }
    return fmt::format("{}_{{{}}}", latex_word(name.substr(0, stem)), name.substr(digits));
}

/// By recursive descent.
class LatexFormula {
public:
    LatexFormula(const LatexNames& names, std::string_view text)
        : names_(names), tokens_(formula_tokens(text)) {
        std::erase_if(tokens_,
                      [](const FormulaToken& token) { return token.kind == FormulaToken::Kind::blank; });
    }

    std::string whole() {
        std::string result = sum(0);
        require(next_ == tokens_.size());
        return result;
    }

private:
    /// `bare` lacks the outer brackets, which a numerator or a denominator does not need.
    struct Product {
        std::string text;
        std::string bare;

        void times(const Product& factor) {
            const bool digit = factor.text[0] >= '0' && factor.text[0] <= '9';
            const bool first = text.empty();
            text += (first ? "" : digit ? " \\cdot " : " ") + factor.text;
            bare = first ? factor.bare : "";
        }
        [[nodiscard]] const std::string& alone() const { return bare.empty() ? text : bare; }
    };

    static void require(bool sound) {
        if (!sound) {
            throw InputError("a formula is malformed");
        }
    }

    bool take(std::string_view sign) {
        const bool found = next_ < tokens_.size() && tokens_[next_].text == sign;
        next_ += found ? 1 : 0;
        return found;
    }

    std::string sum(int depth) {
        constexpr int deepest = 200;
        require(depth < deepest);
        std::string result = take("-") ? "-" : "";
        for (result += term(depth); next_ < tokens_.size(); result += term(depth)) {
            if (!take("+") && !take("-")) {
                break;
            }
            result += fmt::format(" {} ", tokens_[next_ - 1].text);
        }
        return result;
    }

    std::string term(int depth) {
        Product above = power(depth);
        Product below;
        while (take("*") || take("/")) {
            Product& side = tokens_[next_ - 1].text == "*" ? above : below;
            side.times(power(depth));
        }
        return below.text.empty() ? above.text
                                  : fmt::format("\\frac{{{}}}{{{}}}", above.alone(), below.alone());
    }

    Product power(int depth) {
        const Product base = atom(depth);
        return take("^") ? Product{fmt::format("{}^{{{}}}", base.text, atom(depth).alone()), {}} : base;
    }

    Product atom(int depth) {
        if (take("-")) {
            require(!take("-"));
            const std::string negated = '-' + power(depth + 1).text;
            return {'(' + negated + ')', negated};
        }
        if (take("(")) {
            const std::string inner = sum(depth + 1);
            require(take(")"));
            const bool tall = inner.find("\\frac") != std::string::npos;
            return {tall ? "\\left(" + inner + "\\right)" : '(' + inner + ')', inner};
        }
        require(next_ < tokens_.size() && tokens_[next_].kind != FormulaToken::Kind::sign);
        const FormulaToken& token = tokens_[next_++];
        return {token.kind == FormulaToken::Kind::name ? names_.symbol(token.text) : std::string(token.text),
                {}};
    }

    const LatexNames& names_;
    std::vector<FormulaToken> tokens_;
    std::size_t next_ = 0;
};

}  // namespace

std::string latex_escaped(std::string_view text) {
    static const std::map<char, std::string_view> commands{
        {'\\', "\\textbackslash{}"}, {'^', "\\textasciicircum{}"}, {'~', "\\textasciitilde{}"},
        {'<', "\\textless{}"},       {'>', "\\textgreater{}"},     {'|', "\\textbar{}"}};
    std::string result;
    for (const char c : text) {
        if (const auto command = commands.find(c); command != commands.end()) {
            result += command->second;
        } else {
            result += std::string_view("#$%&_{}").find(c) == std::string_view::npos ? "" : "\\";
            result += c < ' ' || c > '~' ? '?' : c;
        }
    }
    return result;
}

LatexNames::LatexNames(const std::vector<std::string>& names) {
    for (const std::string& name : names) {
        ++uses_[with_subscript(name)];
    }
}

std::string LatexNames::symbol(std::string_view name) const {
    const std::string short_form = with_subscript(name);
    const auto uses = uses_.find(short_form);
    const bool shared = uses != uses_.end() && uses->second > 1;
    return shared && name.find('_') != std::string_view::npos ? latex_word(name) : short_form;
}

std::string LatexNames::expression(std::string_view text) const {
    return LatexFormula(*this, text).whole();
}

}  // namespace tmesh
