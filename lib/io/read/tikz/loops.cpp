#include "io/read/tikz/loops.hpp"

#include <fmt/format.h>

#include <utility>

#include "io/read/tikz/math.hpp"
#include "io/read/tikz/syntax.hpp"

namespace tmesh::reading::tikz {
namespace {

constexpr std::size_t cost_of_item = 20;

/// Appends what `...,last` stands for.
void continue_range(std::vector<std::string>& items, std::string_view last, std::size_t body_size,
                    Macros& macros) {
    if (items.empty()) {
        throw InputError("a range in a loop lacks its start");
    }
    const bool letters = last.size() == 1 && is_letter(last[0]);
    const auto value_of = [&](std::string_view item) {
        if (letters && item.size() == 1 && is_letter(item[0])) {
            return Rational(static_cast<int>(item[0]));
        }
        const Quantity quantity = evaluate(item);
        if (quantity.has_unit || letters) {
            throw InputError(fmt::format("{} cannot be part of a range in a loop", in_quotes(item)));
        }
        return quantity.value;
    };
    Rational value = value_of(items.back());
    const Rational end = value_of(last);
    Rational step = end < value ? -1 : 1;
    if (items.size() > 1) {
        step = value - value_of(items[items.size() - 2]);
    }
    if (step == 0) {
        throw Overdrawn("a range in a loop has step 0, so it never ends");
    }
    const Rational count = std::clamp<Rational>(floor_of((end - value) / step), 0, no_index);
    macros.allowance().require(count.convert_to<std::size_t>(), body_size + 2 * cost_of_item);
    const Rational rounded_step = in_scaled_points(value) - in_scaled_points(value - step);
    if (count > 0 && (rounded_step == 0 ||
                      floor_of((in_scaled_points(end) - in_scaled_points(value)) / rounded_step) != count)) {
        macros.doubts.emplace(
            "TeX rounds the step of a loop here, and may draw one line fewer than tmesh reads");
    }
    for (auto left = count.convert_to<std::size_t>(); left > 0; --left) {
        value += step;
        items.push_back(letters ? std::string(1, static_cast<char>(value.convert_to<int>()))
                                : expression_of(value));
        macros.allowance().spend(items.back().size() + cost_of_item);
    }
}

std::vector<std::string> items_of(const Loop& loop, std::size_t body_size, Macros& macros) {
    std::vector<std::string> items;
    bool range = false;
    std::optional<std::size_t> after_range;
    const std::string list = macros.expand(loop.list);
    for (const std::string_view item : split_outside(list, ",", true)) {
        if (std::exchange(range, item == "...")) {
            // Otherwise TeX takes its step from the items before the earlier range.
            if (after_range && items.size() < *after_range + 2) {
                throw InputError("a second range in a loop needs two items of its own before it");
            }
            continue_range(items, unbraced(item), body_size, macros);
            after_range = items.size();
        } else if (!range && mentions(item, "...")) {
            throw InputError(
                fmt::format("the range {} is not understood: write `1,2,...,9`", in_quotes(item)));
        } else if (!range && !trimmed(list).empty()) {
            items.emplace_back(item);
        }
    }
    if (range) {
        throw InputError("a range in a loop lacks its end");
    }
    return items;
}

void apply_loop_option(std::string_view option, std::size_t iteration, Macros& macros) {
    std::string_view rest = option;
    const auto variable = [&] { return next_is(rest, '\\') ? take_command(rest) : std::string_view{}; };
    std::string_view name;
    std::string expression;
    if (take_prefix(rest, "count") && take_prefix(rest, "=")) {
        rest = unbraced(rest);
        name = variable();
        expression =
            fmt::format("{}+{}", iteration, take_prefix(rest, "from") ? std::exchange(rest, {}) : "1");
    } else if (take_prefix(rest, "evaluate") && take_prefix(rest, "=")) {
        rest = unbraced(rest);
        name = variable();
        expression = fmt::format("\\{}", name);
        name = take_prefix(rest, "as") ? variable() : name;
        expression = take_prefix(rest, "using") ? std::string(std::exchange(rest, {})) : expression;
    }
    if (name.empty() || !trimmed(rest).empty()) {
        throw InputError(fmt::format("the option {} of a loop is not understood", in_quotes(option)));
    }
    macros.define_by_value(name, expression);
}

}  // namespace

Loop take_loop(std::string_view& text, const Macros& macros) {
    Loop loop;
    while (!take_prefix(text, "in")) {
        if (const auto options = take_options(text)) {
            for (const std::string_view option : split_outside(*options, ",", true)) {
                if (!option.empty()) {
                    loop.options.push_back(option);
                }
            }
        } else if (next_is(text, '\\')) {
            loop.variables.push_back(take_command(text));
        } else if (!take_prefix(text, "/")) {
            throw InputError("expected `\\foreach \\x in {list}`");
        }
    }
    if (next_is(text, '\\')) {
        const std::string_view name = take_command(text);
        loop.list_macro = macros.find(name);
        if (!loop.list_macro) {
            throw InputError(
                fmt::format("the list {} of a loop is not known", in_quotes(fmt::format("\\{}", name))));
        }
        loop.list = unbraced(loop.list_macro->body);
    } else {
        loop.list = take_argument(text);
    }
    return loop;
}

void run_loop(const Loop& loop, std::size_t body_size, Macros& macros, const std::function<void()>& body) {
    const std::vector<std::string> items = items_of(loop, body_size, macros);
    for (std::size_t i = 0; i < items.size(); ++i) {
        const Macros::Group group(macros);
        macros.allowance().spend(cost_of_item);
        // With one variable a slash divides; with too few parts, the last one is repeated.
        const std::vector<std::string_view> parts = loop.variables.size() > 1
                                                        ? split_outside(items[i], "/", true)
                                                        : std::vector<std::string_view>{items[i]};
        for (std::size_t k = 0; k < loop.variables.size(); ++k) {
            macros.define(loop.variables[k],
                          Macro{std::string(unbraced(parts[std::min(k, parts.size() - 1)]))});
        }
        for (const std::string_view option : loop.options) {
            apply_loop_option(option, i, macros);
        }
        body();
    }
}

}  // namespace tmesh::reading::tikz
