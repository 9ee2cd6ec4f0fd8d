#include "io/read/tikz/syntax.hpp"

#include <fmt/format.h>

namespace tmesh::reading::tikz {
namespace {

/// After \verb or the \begin of a verbatim environment: the length of what TeX does not interpret.
std::size_t verbatim_length(std::string_view command, std::string_view rest) {
    if (command == "verb" || command == "lstinline") {
        const std::size_t start = rest.starts_with('*') ? 1 : 0;
        if (start >= rest.size() || rest[start] == '{' || rest[start] == '[') {
            return 0;
        }
        const std::size_t end = rest.find_first_of(std::string{rest[start], '\n'}, start + 1);
        return end == std::string_view::npos ? rest.size() : end + 1;
    }
    if (command == "begin") {
        for (const std::string_view name :
             {"{verbatim}", "{verbatim*}", "{Verbatim}", "{comment}", "{lstlisting}", "{minted}"}) {
            if (rest.starts_with(name)) {
                const std::string end = fmt::format("\\end{}", name);
                return std::min(rest.find(end), rest.size() - std::min(rest.size(), end.size())) + end.size();
            }
        }
    }
    return 0;
}

}  // namespace

std::string strip_comments(std::string_view text) {
    std::string code;
    code.reserve(text.size());
    while (true) {
        code += take_while(text, [](char c) { return c != '%' && c != '\\'; });
        if (text.empty()) {
            return code;
        }
        if (text.starts_with('%')) {
            take_while(text, [](char c) { return c != '\n'; });
            continue;
        }
        const std::string_view start = text;
        const std::string_view command = take_command(text);
        const std::string_view verbatim = text.substr(0, verbatim_length(command, text));
        text.remove_prefix(verbatim.size());
        if (verbatim.empty()) {
            code += start.substr(0, start.size() - text.size());
        }
        code.append(static_cast<std::size_t>(std::count(verbatim.begin(), verbatim.end(), '\n')), '\n');
    }
}

bool take_prefix(std::string_view& text, std::string_view prefix) {
    take_while(text, is_space);
    const bool found = text.starts_with(prefix);
    text.remove_prefix(found ? prefix.size() : 0);
    return found;
}

bool next_is(std::string_view& text, char c) {
    take_while(text, is_space);
    return text.starts_with(c);
}

std::string_view take_command(std::string_view& text) {
    text.remove_prefix(1);
    std::string_view name = take_while(text, [](char c) { return is_letter(c) || c == '@'; });
    if (name.empty()) {
        name = text.substr(0, 1);
        text.remove_prefix(name.size());
    }
    return name;
}

std::size_t find_outside(std::string_view text, std::string_view mark, bool parentheses) {
    std::size_t braces = 0;
    std::size_t rounds = 0;
    for (std::size_t i = 0; i < text.size(); ++i) {
        const char c = text[i];
        if (braces == 0 && rounds == 0 && c == mark.front() && text.substr(i).starts_with(mark)) {
            return i;
        }
        if (c == '\\') {
            ++i;
        } else if (c == '{') {
            ++braces;
        } else if (c == '}' && braces > 0) {
            --braces;
        } else if (parentheses && braces == 0 && c == '(') {
            ++rounds;
        } else if (braces == 0 && c == ')' && rounds > 0) {
            --rounds;
        }
    }
    return std::string_view::npos;
}

std::string_view take_enclosed(std::string_view& text) {
    const char open = text.front();
    const std::string_view close = open == '(' ? ")" : open == '[' ? "]" : "}";
    const std::size_t size = find_outside(text.substr(1), close, open == '(');
    if (size == std::string_view::npos) {
        throw InputError(fmt::format("{} lacks its closing '{}'", in_quotes(text), close));
    }
    const std::string_view inside = text.substr(1, size);
    text.remove_prefix(size + 2);
    return inside;
}

std::optional<std::string_view> take_options(std::string_view& text) {
    return next_is(text, '[') ? std::optional(take_enclosed(text)) : std::nullopt;
}

std::string_view take_argument(std::string_view& text) {
    if (next_is(text, '{')) {
        return take_enclosed(text);
    }
    if (text.empty()) {
        throw InputError("a command lacks an argument");
    }
    const std::string_view start = text;
    if (text.starts_with('\\')) {
        take_command(text);
    } else {
        text.remove_prefix(1);
    }
    return start.substr(0, start.size() - text.size());
}

std::string_view take_statement(std::string_view& text) {
    const std::size_t size = find_outside(text, ";");
    if (size == std::string_view::npos) {
        throw InputError(fmt::format("{} lacks its semicolon", in_quotes(trimmed(text))));
    }
    const std::string_view statement = text.substr(0, size);
    text.remove_prefix(size + 1);
    return statement;
}

std::vector<std::string_view> split_outside(std::string_view text, std::string_view mark, bool parentheses) {
    std::vector<std::string_view> parts;
    while (true) {
        const std::size_t size = find_outside(text, mark, parentheses);
        parts.push_back(trimmed(text.substr(0, size)));
        if (size == std::string_view::npos) {
            return parts;
        }
        text.remove_prefix(size + mark.size());
    }
}

std::string_view unbraced(std::string_view text) {
    text = trimmed(text);
    if (text.size() >= 2 && text.starts_with('{') && find_outside(text.substr(1), "}") == text.size() - 2) {
        return trimmed(text.substr(1, text.size() - 2));
    }
    return text;
}

bool is_one_of(std::string_view word, std::string_view list) {
    for (std::size_t at = list.find(word); !word.empty() && at != std::string_view::npos;
         at = list.find(word, at + 1)) {
        const std::size_t end = at + word.size();
        if ((at == 0 || list[at - 1] == '|') && (end == list.size() || list[end] == '|')) {
            return word.find('|') == std::string_view::npos;
        }
    }
    return false;
}

}  // namespace tmesh::reading::tikz
