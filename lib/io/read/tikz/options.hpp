// The options of pictures, scopes and paths, as far as they bear on where lines are.
#pragma once

#include <array>
#include <functional>
#include <memory>
#include <string>

#include "io/read/tikz/coordinates.hpp"
#include "io/read/tikz/macros.hpp"

namespace tmesh::reading::tikz {

/// What `to` and `edge` draw.
struct Bending {
    bool bent = false;
    /// In degrees.
    std::optional<Rational> out{};
    std::optional<Rational> in{};
};

/// What decides where a node goes that is placed beside another.
struct Spacing {
    std::string distance{};
    bool on_grid = false;
    /// The picture's own transformation, which moves lines but not the shifts of nodes. None where tmesh
    /// cannot tell.
    std::optional<Transform> of_picture = Transform{};
};

/// What a path inherits from its scope.
struct Graphics {
    Frame frame{};
    /// By axis; without one, a grid has TikZ's own step of 1cm.
    std::array<std::optional<Quantity>, 2> step{};
    /// On the canvas.
    std::shared_ptr<const Rectangle> clip{};
    bool clip_is_unknown = false;

    Spacing spacing{};
    Bending bending{};
    bool smooth_plot = false;
    bool only_marks = false;
    bool decorated = false;
    bool brace = false;

    std::string colour = "black";
    bool white_pen = false;
    bool white_fill = false;
    bool clear_pen = false;
    bool translucent_fill = false;
    bool arrows = false;
    /// Dashed, dotted or help lines.
    bool auxiliary = false;
    bool in_background = false;

    /// Why no line can be trusted here. It is an error only once one is drawn.
    std::string obstacle{};
    /// An option without a value that may be a colour or style from another file.
    std::string unknown_word{};
};

/// What is done with a path. It is not inherited.
struct Actions {
    bool draw = false;
    bool fill = false;
    bool clip = false;
};

using OptionVisitor = std::function<void(std::string_view key, std::optional<std::string_view> value)>;

/// Visits each option of an expanded list. Styles are replaced by their options, and definitions are made.
void for_each_option(std::string_view list, Macros& macros, const OptionVisitor& visitor);

/// Those of a picture itself may hold any transformation: it moves all lines alike, and is left out.
enum class OptionsOf : std::uint8_t { picture, part };

void apply_options(std::string_view list, OptionsOf owner, Graphics& graphics, Actions& actions,
                   Macros& macros, const NamedPoints& names);

}  // namespace tmesh::reading::tikz
