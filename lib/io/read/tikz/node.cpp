#include "io/read/tikz/node.hpp"

#include <fmt/format.h>

#include "io/read/tikz/syntax.hpp"

namespace tmesh::reading::tikz {
namespace {

struct NodeLook {
    std::string name;
    bool drawn = false;
    bool round = false;
    bool large = false;

    void read(std::string_view key, std::optional<std::string_view> value) {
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

Node take_node(std::string_view& path, bool is_coordinate, const Graphics& graphics, Picture& picture) {
    picture.macros.allowance().spend(cost_of_line);
    NodeLook look;
    Placement placement(is_coordinate, graphics);
    const OptionVisitor read = [&](std::string_view key, std::optional<std::string_view> value) {
        look.read(key, value);
        placement.read(key, value, picture.names);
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
            read("at", fmt::format("({})", take_enclosed(path)));
            if (relative) {
                placement.lose();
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
    if (!graphics.obstacle.empty()) {
        placement.lose();
    }
    return {std::move(look.name), is_coordinate, std::move(placement)};
}

void name_point(const Node& node, const std::optional<Point>& on_path, NamedPoints& names) {
    if (node.name.empty()) {
        return;
    }
    const std::optional<Point> centre = node.placement.centre(on_path);
    if (centre) {
        require_modest(*centre);
    }
    names[node.name] = {centre, node.is_coordinate};
}

}  // namespace tmesh::reading::tikz
