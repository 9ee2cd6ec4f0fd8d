#include "io/read/tikz/options.hpp"

#include <fmt/format.h>

#include "io/read/tikz/syntax.hpp"

namespace tmesh::reading::tikz {
namespace {

constexpr std::string_view harmless_options =
    "ultra thin|very thin|thin|semithick|thick|very thick|ultra thick|line width|line cap|line join|cap|"
    "join|miter limit|dash phase|rounded corners|sharp corners|>|<|font|node font|text|text opacity|"
    "text width|text centered|align|anchor|above|below|left|right|auto|swap|sloped|inner sep|outer sep|"
    "minimum size|label distance|baseline|remember picture|overlay|"
    "use as bounding box|trim left|trim right|name path|local bounding box|even odd rule|nonzero rule|"
    "pattern color|shade|shading|shading angle|top color|bottom color|left color|right color|middle color|"
    "inner color|outer color|ball color|radius|x radius|y radius|z|mark size|samples|domain|"
    "transparency group|blend mode|mark|mark options|tension|variable|samples at|start angle|end angle|delta "
    "angle|looseness|sharp plot";

constexpr std::string_view auxiliary_styles =
    "dotted|densely dotted|loosely dotted|dashed|densely dashed|loosely dashed|dashdotted|dash dot|"
    "densely dash dot|loosely dash dot|dash dot dot|densely dashdotted|loosely dashdotted|dash pattern|"
    "dash|help lines";

constexpr std::string_view common_colours =
    "black|white|gray|darkgray|lightgray|red|green|blue|cyan|magenta|yellow|brown|lime|olive|orange|pink|"
    "purple|teal|violet";

/// Without a value they would pass for colours, but they change what is drawn.
constexpr std::string_view disturbing_options =
    "double|snake|loop|xcomb|ycomb|xbar|ybar|const plot|reset cm|framed|gridded|"
    "show background rectangle|show background grid|shift only|pic actions";

constexpr std::string_view transformations =
    "scale|xscale|yscale|shift|xshift|yshift|rotate|rotate around|scale around|xslant|yslant|cm";

void define_style(std::string_view name, std::string_view handler, std::string_view value, Macros& macros) {
    const std::string key = fmt::format("style {}", name);
    const std::shared_ptr<const Macro> old = macros.find(key);
    const Macro before = old ? *old : Macro{};
    if (handler == "style") {
        macros.define(key, Macro{std::string(value), 1, before.first_default});
    } else if (handler == "append style" && (old || !macros.is_defined(key))) {
        macros.define(key, Macro{fmt::format("{},{}", before.body, value), 1, before.first_default});
    } else if (handler == "default" && old) {
        macros.define(key, Macro{before.body, 1, std::string(value)});
    } else {
        macros.define(key, std::nullopt);
    }
}

class OptionReader {
public:
    OptionReader(Graphics& graphics, Actions& actions, const Macros& macros, const NamedPoints& names)
        : graphics_(graphics), actions_(actions), macros_(macros), names_(names) {}

    /// Throws InputError for an option that is not understood.
    void read(std::string_view key, std::optional<std::string_view> value) {
        if (read_paint(key, value) || read_shape(key, value) || read_spacing(key, value) ||
            (value && read_geometry(key, *value)) || is_one_of(key, harmless_options)) {
            return;
        }
        if (value || is_one_of(key, disturbing_options) || macros_.is_defined(fmt::format("style {}", key)) ||
            key.starts_with('\\')) {
            throw InputError(fmt::format("the option {} is not understood", in_quotes(key)));
        }
        if (is_arrow(key)) {
            graphics_.arrows = key != "-";
            return;
        }
        graphics_.colour = key;
        graphics_.white_pen = graphics_.white_fill = is_white(key);
        if (!is_one_of(key, common_colours) && !mentions(key, "!") &&
            !macros_.is_defined(fmt::format("colour {}", key))) {
            graphics_.unknown_word = key;
        }
    }

private:
    /// TikZ takes every unknown key with a hyphen for arrow tips.
    static bool is_arrow(std::string_view key) { return mentions(key, "-"); }

    [[nodiscard]] bool is_white(std::string_view colour) const {
        if (const auto defined = macros_.find(fmt::format("colour {}", colour))) {
            return is_one_of(
                defined->body,
                "white|rgb1,1,1|rgb1.,1.,1.|rgb1.0,1.0,1.0|RGB255,255,255|HTMLFFFFFF|HTMLffffff|gray1");
        }
        std::string text(colour);
        std::erase_if(text, is_space);
        return is_one_of(text, "white|White|white!100|rgb,255:red,255;green,255;blue,255") ||
               text.ends_with("!0");
    }

    bool read_paint(std::string_view key, std::optional<std::string_view> value) {
        if (key == "draw" || key == "fill") {
            (key == "draw" ? actions_.draw : actions_.fill) = value != "none";
            if (value && value != "none" && !value->empty()) {
                (key == "draw" ? graphics_.white_pen : graphics_.white_fill) = is_white(*value);
                graphics_.colour = key == "draw" ? std::string(*value) : graphics_.colour;
            }
        } else if (key == "clip") {
            actions_.clip = true;
        } else if (key == "solid" || is_one_of(key, auxiliary_styles)) {
            graphics_.auxiliary = key != "solid";
        } else if (key == "pattern") {
            graphics_.translucent_fill = true;
        } else if (key == "on background layer") {
            graphics_.in_background = true;
        } else if (key == "color" && value) {
            graphics_.colour = *value;
            graphics_.white_pen = graphics_.white_fill = is_white(*value);
        } else if (key == "arrows" && value) {
            graphics_.arrows = value != "-";
        } else if (is_one_of(key, "opacity|draw opacity|fill opacity") && value) {
            const Rational opacity = evaluate(*value).value;
            graphics_.clear_pen = key == "fill opacity" ? graphics_.clear_pen : opacity <= 0;
            graphics_.translucent_fill = key == "draw opacity" ? graphics_.translucent_fill : opacity < 1;
        } else if (key.ends_with("transparent") || key.ends_with("opaque")) {
            graphics_.clear_pen = key == "transparent";
            graphics_.translucent_fill = key != "opaque";
        } else {
            return false;
        }
        return true;
    }

    /// Those that make something else of a straight line.
    bool read_shape(std::string_view key, std::optional<std::string_view> value) {
        if (is_one_of(key, "bend left|bend right|curve to")) {
            graphics_.bending = {!value || evaluate(*value).value != 0};
        } else if (key == "line to") {
            graphics_.bending = {};
        } else if ((key == "out" || key == "in") && value) {
            (key == "out" ? graphics_.bending.out : graphics_.bending.in) = evaluate(*value).value;
        } else if (key == "smooth" || key == "smooth cycle") {
            graphics_.smooth_plot = true;
        } else if (key == "only marks") {
            graphics_.only_marks = true;
        } else if (key == "decorate") {
            graphics_.decorated = value != "false";
        } else if (key == "decoration" && value) {
            // A list of settings alone keeps the kind of decoration.
            const auto settings = split_outside(*value, ",", false);
            const bool names_kind = std::ranges::any_of(settings, [](std::string_view setting) {
                return setting.starts_with("name") ||
                       (!mentions(setting, "=") && !is_one_of(setting, "|mirror"));
            });
            graphics_.brace = names_kind ? mentions(*value, "brace") : graphics_.brace;
        } else if (key == "snake" && value == "brace") {
            graphics_.decorated = graphics_.brace = true;
        } else {
            return false;
        }
        return true;
    }

    bool read_spacing(std::string_view key, std::optional<std::string_view> value) {
        if (key == "node distance" && value) {
            graphics_.spacing.distance = *value;
        } else if (key == "on grid") {
            graphics_.spacing.on_grid = value != "false";
        } else if (key == "transform shape") {
            graphics_.spacing.of_picture.reset();
        } else {
            return false;
        }
        return true;
    }

    [[nodiscard]] Quantity quantity(std::string_view value) const {
        return evaluate(value, graphics_.frame.doubts);
    }

    [[nodiscard]] Point point_of(std::string_view value) const {
        if (!next_is(value, '(')) {
            throw InputError(fmt::format("expected a coordinate, not {}", in_quotes(value)));
        }
        return locate(take_enclosed(value), graphics_.frame, names_);
    }

    [[nodiscard]] Rational factor_of(std::string_view value) const {
        Rational factor = quantity(value).value;
        if (factor == 0) {
            throw InputError("a scale or unit of 0 flattens the picture");
        }
        return factor;
    }

    bool read_geometry(std::string_view key, std::string_view value) {
        if (key == "x" || key == "y") {
            (key == "x" ? graphics_.frame.unit.x : graphics_.frame.unit.y) =
                unit_of(key == "x" ? Axis::x : Axis::y, value);
        } else if (key == "step" && value.starts_with('(') && value.ends_with(')') && mentions(value, ",")) {
            const Point step = point_of(value);
            graphics_.step = {Quantity{step.x, true}, Quantity{step.y, true}};
        } else if (is_one_of(key, "step|xstep|ystep")) {
            const Quantity step = quantity(value);
            graphics_.step = {key == "ystep" ? graphics_.step[0] : step,
                              key == "xstep" ? graphics_.step[1] : step};
        } else if (key == "shorten <" || key == "shorten >") {
            // A few points only tidy the joints.
            return abs(evaluate(value).value) <= 3;
        } else {
            return read_transformation(key, value);
        }
        return true;
    }

    [[nodiscard]] Rational unit_of(Axis axis, std::string_view value) const {
        if (!mentions(value, ",")) {
            return factor_of(value);
        }
        const Point vector = point_of(value);
        if (vector.on(axis) == 0 || vector.on(axis == Axis::x ? Axis::y : Axis::x) != 0) {
            throw InputError(fmt::format("the unit vector {} is not along its axis", in_quotes(value)));
        }
        return vector.on(axis);
    }

    bool read_transformation(std::string_view key, std::string_view value) {
        Transform& map = graphics_.frame.to_canvas;
        Point centre;
        if (key == "rotate around" || key == "scale around") {
            const std::vector<std::string_view> parts = split_outside(value, ":", true);
            centre = point_of(parts.back());
            key.remove_suffix(std::string_view(" around").size());
            value = parts.front();
        }
        if (key == "shift") {
            map.translate(point_of(value));
        } else if (key == "xshift" || key == "yshift") {
            map.translate(quantity(value).value * (key == "xshift" ? Point{1, 0} : Point{0, 1}));
        } else if (is_one_of(key, "scale|xscale|yscale")) {
            const Rational factor = factor_of(value);
            map.translate(centre);
            map.stretch({key == "yscale" ? Rational(1) : factor, key == "xscale" ? Rational(1) : factor});
        } else if (key == "rotate") {
            map.translate(centre);
            for (int turns = quarter_turns(value); turns > 0; --turns) {
                map.turn_left();
            }
        } else {
            return false;
        }
        map.translate(-1 * centre);
        require_modest(map.scale);
        require_modest(map.shift);
        return true;
    }

    Graphics& graphics_;
    Actions& actions_;
    const Macros& macros_;
    const NamedPoints& names_;
};

/// It is kept apart from the frame, so one that is not understood harms no line.
void transform_picture(std::string_view key, std::optional<std::string_view> value, Spacing& spacing,
                       const Macros& macros) {
    if (!spacing.of_picture) {
        return;
    }
    Graphics whole{.frame = {*spacing.of_picture}};
    Actions none;
    try {
        OptionReader(whole, none, macros, {}).read(key, value);
        spacing.of_picture = whole.frame.to_canvas;
    } catch (const InputError&) {
        spacing.of_picture.reset();
    }
}

}  // namespace

void for_each_option(std::string_view list, Macros& macros, const OptionVisitor& visitor) {
    constexpr std::size_t cost_of_option = 20;
    const Macros::Nested nested(macros);
    for (const std::string_view option : split_outside(list, ",", false)) {
        macros.allowance().spend(cost_of_option);
        const std::size_t equals = find_outside(option, "=");
        std::string_view key = unbraced(option.substr(0, equals));
        take_prefix(key, "/tikz/");
        const std::optional<std::string_view> value =
            equals == std::string_view::npos ? std::nullopt
                                             : std::optional(unbraced(option.substr(equals + 1)));
        if (const std::size_t handler = key.find("/."); handler != std::string_view::npos) {
            define_style(trimmed(key.substr(0, handler)), key.substr(handler + 2), value.value_or(""),
                         macros);
        } else if (const auto style = macros.find(fmt::format("style {}", key))) {
            const std::string argument(value ? *value : style->first_default.value_or(""));
            for_each_option(macros.expand(style->with({argument}, macros.allowance())), macros, visitor);
        } else if (key == "style" && value) {
            for_each_option(*value, macros, visitor);
        } else if (!key.empty() &&
                   (!key.starts_with("every ") || macros.is_defined(fmt::format("style {}", key)))) {
            visitor(key, value);
        }
    }
}

void apply_options(std::string_view list, OptionsOf owner, Graphics& graphics, Actions& actions,
                   Macros& macros, const NamedPoints& names) {
    OptionReader reader(graphics, actions, macros, names);
    for_each_option(list, macros, [&](std::string_view key, std::optional<std::string_view> value) {
        if (!graphics.obstacle.empty() && is_one_of(key, transformations)) {
            return;
        }
        try {
            if (owner == OptionsOf::part || !is_one_of(key, transformations)) {
                reader.read(key, value);
            } else {
                transform_picture(key, value, graphics.spacing, macros);
            }
        } catch (const InputError& error) {
            macros.allowance().spend(cost_of_line);
            graphics.obstacle = graphics.obstacle.empty() ? error.cause() : graphics.obstacle;
        }
    });
}

}  // namespace tmesh::reading::tikz
