#include "io/read/tikz/node.hpp"

#include <fmt/format.h>

#include "io/read/tikz/syntax.hpp"

namespace tmesh::reading::tikz {
namespace {

struct NodeLook {
    std::string name;
    bool displaced = false;
    bool drawn = false;
    bool round = false;
    bool large = false;

    void read(std::string_view key, std::optional<std::string_view> value) {
        const std::string_view first_word = key.substr(0, key.find(' '));
        if (is_one_of(key, "append after command|matrix|matrix of nodes|matrix of math nodes|path picture")) {
            throw InputError(fmt::format("the option {} of a node may draw lines", in_quotes(key)));
        }
        if (key == "name" && value) {
            name = *value;
        } else if (key == "draw") {
            drawn = value != "none";
        } else if (key == "circle" || key == "ellipse" || key == "rectangle" || key == "shape") {
            round = is_one_of(value.value_or(key), "circle|ellipse");
        } else if (key == "fit" || (value && is_one_of(key, "minimum size|minimum width|minimum height"))) {
            large = large || key == "fit" || exceeds_a_dot(*value);
        }
        displaced =
            displaced || (key == "anchor" && value != "center") ||
            is_one_of(first_word,
                      "above|below|left|right|base|mid|at|pos|midway|near|very|shift|xshift|yshift|fit|"
                      "rotate|scale|xscale|yscale|cm");
    }

    static bool exceeds_a_dot(std::string_view size) {
        try {
            return evaluate(size).value * 5 >= centimetre() * 2;
        } catch (const InputError&) {
            return true;
        }
    }
};

}  // namespace

void take_node(std::string_view& path, bool is_coordinate, std::optional<Point> here,
               const Graphics& graphics, Picture& picture) {
    picture.macros.allowance().spend(cost_of_line);
    NodeLook look;
    const OptionVisitor read = [&](std::string_view key, std::optional<std::string_view> value) {
        look.read(key, value);
    };
    for_each_option(is_coordinate ? "every coordinate" : "every node", picture.macros, read);
    while (true) {
        if (const auto options = take_options(path)) {
            for_each_option(*options, picture.macros, read);
        } else if (take_prefix(path, "at")) {
            const bool relative = take_prefix(path, "++") || take_prefix(path, "+");
            if (!next_is(path, '(')) {
                throw InputError("a coordinate must follow `at`");
            }
            const std::string_view coordinate = take_enclosed(path);
            try {
                here = relative ? std::nullopt
                                : std::optional(locate(coordinate, graphics.frame, picture.names));
            } catch (const InputError&) {
                here.reset();
            }
        } else if (next_is(path, '(') && (look.name.empty() || !is_coordinate)) {
            look.name = trimmed(take_enclosed(path));
        } else {
            break;
        }
    }

    if (!is_coordinate) {
        if (!next_is(path, '{')) {
            throw InputError(fmt::format("expected the text of a node in braces, not {}", in_quotes(path)));
        }
        const std::string_view text = take_enclosed(path);
        if (mentions(text, "\\tikz") || mentions(text, "{tikzpicture}")) {
            throw InputError("a picture inside a node is not understood");
        }
        if (look.drawn && look.large && !look.round) {
            throw InputError("the frame of a large node may be a cell, and is not understood");
        }
    }
    if (!look.name.empty()) {
        NamedPoint& named = picture.names[look.name] = {std::nullopt, is_coordinate};
        if (here && !look.displaced && graphics.obstacle.empty()) {
            named.centre = graphics.frame.to_canvas(*here);
            require_modest(*named.centre);
        }
    }
}

}  // namespace tmesh::reading::tikz
