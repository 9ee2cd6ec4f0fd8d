#include "io/read/json_text.hpp"

#include <fmt/format.h>

#include <nlohmann/json.hpp>

#include "tmesh/read.hpp"

namespace tmesh::reading {
namespace {

/// Up to the bracket or quote that closes the first value; all of the text if none does.
std::string_view take_json_span(std::string_view& text) {
    if (!text.starts_with('"') && !text.starts_with('[') && !text.starts_with('{')) {
        return take_while(text, [](char c) { return c != ',' && !is_space(c); });
    }
    std::size_t size = 0;
    int depth = 0;
    bool in_string = false;
    do {
        const char c = text[size++];
        if (c == '"') {
            in_string = !in_string;
        } else if (in_string) {
            size += c == '\\' ? 1 : 0;
        } else if (c == ']' || c == '}') {
            --depth;
        } else if ((c == '[' || c == '{') && ++depth > read_limits::nesting) {
            throw InputError(fmt::format("the JSON is nested more than {} deep, or brackets are missing",
                                         read_limits::nesting));
        }
    } while (size < text.size() && (depth > 0 || in_string));
    const std::string_view span = text.substr(0, size);
    text.remove_prefix(span.size());
    return span;
}

/// Keeps the first syntax error, and nothing else.
struct JsonSyntaxCheck : nlohmann::json::json_sax_t {
    std::size_t offset = 0;
    std::string cause;

    bool null() override { return true; }
    bool boolean(bool /*value*/) override { return true; }
    bool number_integer(number_integer_t /*value*/) override { return true; }
    bool number_unsigned(number_unsigned_t /*value*/) override { return true; }
    bool number_float(number_float_t /*value*/, const string_t& /*text*/) override { return true; }
    bool string(string_t& /*value*/) override { return true; }
    bool binary(binary_t& /*value*/) override { return true; }
    bool start_object(std::size_t /*size*/) override { return true; }
    bool key(string_t& /*value*/) override { return true; }
    bool end_object() override { return true; }
    bool start_array(std::size_t /*size*/) override { return true; }
    bool end_array() override { return true; }

    bool parse_error(std::size_t position, const std::string& /*token*/,
                     const nlohmann::json::exception& error) override {
        constexpr int number_overflow = 406;
        offset = position;
        if (error.id == number_overflow) {
            cause = "a number this large must be written as a string";
        } else {
            std::string_view message = error.what();
            message.remove_prefix(message.find(" - ") == std::string_view::npos ? 0
                                                                                : message.find(" - ") + 3);
            cause = message.substr(0, message.find("; last read"));
        }
        return false;
    }
};

}  // namespace

std::string_view take_checked_json(std::string_view& text, std::string_view whole, LineFinder& lines) {
    take_while(text, is_space);
    const std::string_view from_start = text;
    const auto start = static_cast<std::size_t>(text.data() - whole.data());
    std::string_view value;
    try {
        value = take_json_span(text);
    } catch (const InputError& error) {
        throw error.located({}, lines.at(start));
    }
    JsonSyntaxCheck check;
    if (!nlohmann::json::sax_parse(value.empty() ? from_start.substr(0, 1) : value, &check)) {
        const std::size_t place = std::min(std::max<std::size_t>(check.offset, 1) - 1, value.size());
        throw InputError(
            fmt::format("bad JSON {}: {}",
                        place < value.size()
                            ? "near " + in_quotes(value.substr(place - std::min<std::size_t>(place, 12), 24))
                            : "at its end",
                        check.cause),
            lines.at(start + place));
    }
    return value;
}

std::string_view JsonItems::next() {
    take_while(rest_, [](char c) { return c == ',' || c == ':' || is_space(c); });
    return take_json_span(rest_);
}

std::string unescaped_json(std::string_view string) {
    if (string.find('\\') == std::string_view::npos) {
        return std::string(string.substr(1, string.size() - 2));
    }
    return nlohmann::json::parse(string).get<std::string>();
}

}  // namespace tmesh::reading
