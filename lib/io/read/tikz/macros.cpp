#include "io/read/tikz/macros.hpp"

#include <fmt/format.h>

#include "io/read/tikz/loops.hpp"
#include "io/read/tikz/math.hpp"
#include "io/read/tikz/syntax.hpp"
#include "tmesh/read.hpp"

namespace tmesh::reading::tikz {
namespace {

/// What the text of a file may cost for each of its characters, without any loop or macro.
constexpr std::size_t cost_of_plain_text = 50;
constexpr std::size_t cost_of_definition = 20;

std::string_view take_macro_name(std::string_view& text) {
    const std::string_view name = trimmed(take_argument(text));
    return name.substr(name.starts_with('\\') ? 1 : 0);
}

}  // namespace

std::string Macro::with(const std::vector<std::string_view>& arguments, Allowance& allowance) const {
    allowance.spend(body.size() + cost_of_definition);
    std::string result;
    // A space ends the name of a command that letters might otherwise lengthen.
    const auto append = [&](std::string_view text) {
        result += text;
        const auto other = std::find_if_not(text.rbegin(), text.rend(), is_letter);
        result += other != text.rbegin() && other != text.rend() && *other == '\\' ? " " : "";
    };
    for (std::string_view rest = body; !rest.empty();) {
        append(take_while(rest, [](char c) { return c != '#'; }));
        if (rest.size() > 1 && rest[1] > '0' && rest[1] - '0' <= std::ssize(arguments)) {
            const std::string_view argument = arguments[static_cast<std::size_t>(rest[1] - '1')];
            allowance.spend(argument.size());
            append(argument);
            rest.remove_prefix(2);
        } else if (!rest.empty()) {
            result += '#';
            rest.remove_prefix(rest.starts_with("##") ? 2 : 1);
        }
    }
    return result;
}

Macros::Macros(std::size_t text_size, std::size_t most_expansion)
    : allowance_(
          most_expansion + cost_of_plain_text * text_size,
          fmt::format("the loops, grids and macros expand to more than {} characters", most_expansion)) {}

Macros::Nested::Nested(Macros& macros) : macros_(macros) {
    if (macros_.depth_ == read_limits::nesting) {
        throw InputError(fmt::format("groups, loops, macros or styles are nested more than {} deep",
                                     read_limits::nesting));
    }
    ++macros_.depth_;
}

void Macros::restore(std::size_t mark) {
    for (; replaced_.size() > mark; replaced_.pop_back()) {
        auto& [meaning, before] = replaced_.back();
        if (meaning->generation == before.generation) {
            *meaning = std::move(before);
        }
    }
}

void Macros::define(std::string_view name, std::optional<Macro> macro, bool global) {
    allowance_.spend(cost_of_definition + (macro ? macro->body.size() : 0));
    Meaning& meaning = meanings_[std::string(name)];
    replaced_.emplace_back(&meaning, meaning);
    meaning = {true, macro ? std::make_shared<const Macro>(std::move(*macro)) : nullptr,
               meaning.generation + (global ? 1 : 0)};
}

bool Macros::is_defined(std::string_view name) const {
    const auto found = meanings_.find(name);
    return found != meanings_.end() && found->second.defined;
}

std::shared_ptr<const Macro> Macros::find(std::string_view name) const {
    const auto found = meanings_.find(name);
    return found == meanings_.end() ? nullptr : found->second.macro;
}

void Macros::take_def(std::string_view command, std::string_view& text) {
    const std::string_view name = take_macro_name(text);
    const std::string_view pattern = trimmed(take_while(text, [](char c) { return c != '{'; }));
    const std::string_view body = take_argument(text);
    std::optional<Macro> macro;
    if (std::string_view("#1#2#3#4#5#6#7#8#9").starts_with(pattern) && pattern.size() % 2 == 0) {
        macro = Macro{std::string(body), pattern.size() / 2};
        try {
            macro->body = command == "edef" || command == "xdef" ? expand(body) : macro->body;
        } catch (const InputError&) {
            macro.reset();
        }
    }
    define(name, std::move(macro), command == "gdef" || command == "xdef");
}

void Macros::take_newcommand(std::string_view command, std::string_view& text) {
    take_prefix(text, "*");
    const std::string_view name = take_macro_name(text);
    const std::string_view count = trimmed(take_options(text).value_or("0"));
    const std::optional<std::string> first_default(take_options(text));
    const std::string_view body = take_argument(text);
    if (count.size() != 1 || !is_digit(count[0])) {
        define(name, std::nullopt);
    } else if (command != "providecommand" || !is_defined(name)) {
        define(name, Macro{std::string(body), static_cast<std::size_t>(count[0] - '0'), first_default});
    }
}

void Macros::define_by_value(std::string_view name, std::string_view expression) {
    std::optional<Macro> macro;
    try {
        macro = Macro{expression_of(evaluate(expand(expression), &doubts).value)};
    } catch (const InputError&) {
        allowance_.spend(cost_of_line);
    }
    define(name, std::move(macro));
}

bool Macros::take_definition(std::string_view command, std::string_view& text) {
    if (is_one_of(command, "def|edef|gdef|xdef")) {
        take_def(command, text);
    } else if (command == "global" && take_prefix(text, "\\def")) {
        take_def("gdef", text);
    } else if (is_one_of(command, "newcommand|renewcommand|providecommand|DeclareRobustCommand")) {
        take_newcommand(command, text);
    } else if (is_one_of(command, "pgfmathsetmacro|pgfmathtruncatemacro")) {
        const std::string_view name = take_macro_name(text);
        define_by_value(
            name, fmt::format("{}({})", command == "pgfmathsetmacro" ? "" : "int", take_argument(text)));
    } else if (command == "pgfmathparse") {
        define_by_value("pgfmathresult", take_argument(text));
    } else if (command == "let") {
        const std::string_view name = take_macro_name(text);
        take_prefix(text, "=");
        const auto meaning = next_is(text, '\\') ? find(take_command(text)) : nullptr;
        define(name, meaning ? std::optional(*meaning) : std::nullopt);
    } else if (command == "definecolor" || command == "colorlet") {
        take_options(text);
        const std::string_view name = trimmed(take_argument(text));
        std::string value(trimmed(take_argument(text)));
        if (command == "definecolor") {
            value += fmt::format(" {}", take_argument(text));
            std::erase_if(value, is_space);
        }
        define(fmt::format("colour {}", name), Macro{std::move(value)});
    } else {
        return false;
    }
    return true;
}

std::string Macros::take_call(const Macro& macro, std::string_view& text) {
    take_while(text, is_space);
    std::vector<std::string_view> arguments;
    if (macro.first_default) {
        arguments.push_back(take_options(text).value_or(*macro.first_default));
    }
    while (arguments.size() < macro.parameters) {
        arguments.push_back(take_argument(text));
    }
    return macro.with(arguments, allowance_);
}

void Macros::expand_into(std::string& result, std::string_view text, bool path) {
    const Nested nested(*this);
    allowance_.spend(text.size());
    int brackets = 0;
    while (!text.empty()) {
        const char c = text.front();
        const bool between_operations = path && brackets == 0;
        if (between_operations && c == '{') {
            result += fmt::format("{{{}}}", take_enclosed(text));
        } else if (between_operations && !is_space(c) &&
                   (take_prefix(text, "\\foreach") || take_prefix(text, "foreach"))) {
            const Loop loop = take_loop(text, *this);
            if (!next_is(text, '{')) {
                throw InputError("the body of a loop inside a path must stand in braces");
            }
            const std::string_view body = take_enclosed(text);
            run_loop(loop, body.size(), *this, [&] { expand_into(result += ' ', body, true); });
        } else if (c == '\\') {
            const std::string_view name = take_command(text);
            if (const auto macro = find(name)) {
                expand_into(result, take_call(*macro, text), between_operations);
            } else {
                result += fmt::format("\\{} ", name);
            }
        } else {
            brackets += c == '(' || c == '[' ? 1 : (c == ')' || c == ']') && brackets > 0 ? -1 : 0;
            result += c;
            text.remove_prefix(1);
        }
    }
}

std::string Macros::expand(std::string_view text) {
    std::string result;
    expand_into(result, text, false);
    return result;
}

std::string Macros::expand_path(std::string_view text) {
    std::string result;
    expand_into(result, text, true);
    return result;
}

}  // namespace tmesh::reading::tikz
