// The options of pictures, scopes and paths, as far as they bear on where lines are.
#pragma once

#include <functional>
#include <memory>
#include <string>

#include "io/read/tikz/coordinates.hpp"
#include "io/read/tikz/macros.hpp"

namespace tmesh::reading::tikz {

/// What a path inherits from its scope.
struct Graphics {
    Frame frame{};
    Quantity x_step{centimetre(), true};
    Quantity y_step{centimetre(), true};
    /// On the canvas.
    std::shared_ptr<const Rectangle> clip{};
    bool clip_is_unknown = false;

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
