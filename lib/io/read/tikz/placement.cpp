#include "io/read/tikz/placement.hpp"

#include <array>

#include "io/read/tikz/syntax.hpp"

namespace tmesh::reading::tikz {
namespace {

/// By eighths of the segment.
constexpr std::array<std::string_view, 9> named_parts{
    "at start", "very near start", "near start", "", "midway", "", "near end", "very near end", "at end"};

/// Of words such as `above right`.
std::optional<Point> direction_of(std::string_view words) {
    Point direction;
    for (std::string_view word = take_word(words); !word.empty(); word = take_word(words)) {
        if (word == "above" || word == "below") {
            direction.y = word == "above" ? 1 : -1;
        } else if (word == "right" || word == "left") {
            direction.x = word == "right" ? 1 : -1;
        } else {
            return std::nullopt;
        }
    }
    return direction;
}

}  // namespace

void Placement::read(std::string_view key, std::optional<std::string_view> value, const NamedPoints& names) {
    try {
        follow(key, value, names);
        require_modest(shift_);
    } catch (const InputError&) {
        lose();
        shift_ = {};
    }
}

void Placement::follow(std::string_view key, std::optional<std::string_view> value,
                       const NamedPoints& names) {
    std::string_view text = value.value_or("");
    if (const auto* const named = std::ranges::find(named_parts, key); named != named_parts.end()) {
        part_ = Rational(named - named_parts.begin()) / 8;
    } else if (key == "pos") {
        part_ = evaluate(text, frame_.doubts).value;
    } else if (key == "node distance") {
        spacing_.distance = text;
    } else if (key == "on grid") {
        spacing_.on_grid = text != "false";
    } else if (key == "at" && next_is(text, '(')) {
        at_ = locate(take_enclosed(text), frame_, names);
    } else if (key == "shift" && next_is(text, '(') && mentions(text, ",") && !mentions(text, "$")) {
        shift_ = shift_ + locate(take_enclosed(text), frame_, {});
    } else if (key == "xshift" || key == "yshift") {
        (key == "xshift" ? shift_.x : shift_.y) += evaluate(text, frame_.doubts).value;
    } else if (const auto direction = direction_of(key)) {
        beside(*direction, text, names);
    } else if (const auto old =
                   key.ends_with(" of") ? direction_of(key.substr(0, key.size() - 3)) : std::nullopt) {
        // The older form goes from centre to centre, and knows a single distance.
        known_ = known_ && (old->x == 0 || old->y == 0) && !mentions(spacing_.distance, " and ");
        at_ = locate(text, frame_, names);
        shift_ = shift_ + distance(*old, spacing_.distance);
    } else if ((key == "anchor" && text != "center" && !is_coordinate_) ||
               is_one_of(key.substr(0, key.find(' ')),
                         "base|mid|at|shift|fit|rotate|scale|xscale|yscale|cm|transform|sloped")) {
        lose();
    }
}

/// Distances are between borders, and tmesh knows those of coordinates only.
void Placement::beside(const Point& direction, std::string_view value, const NamedPoints& names) {
    const std::size_t of = value.starts_with("of ") ? 0 : value.find(" of ");
    if (of == std::string_view::npos) {
        known_ = known_ && is_coordinate_;
        shift_ = value.empty() ? shift_ : shift_ + distance(direction, value);
        return;
    }
    const std::string_view other = trimmed(value.substr(of + 3));
    const auto found = names.find(other);
    known_ = known_ &&
             (spacing_.on_grid ? is_coordinate_ || found != names.end()
                               : is_coordinate_ && (found == names.end() || found->second.is_coordinate));
    at_ = locate(other, frame_, names);
    shift_ = shift_ + distance(direction, of == 0 ? spacing_.distance : value.substr(0, of));
}

Point Placement::distance(const Point& direction, std::string_view text) const {
    const auto parts = split_outside(text.empty() ? "1cm and 1cm" : text, " and ", true);
    if (parts.size() == 1 && direction.x != 0 && direction.y != 0) {
        throw InputError("a distance along a diagonal is irrational");
    }
    return {direction.x * evaluate(parts.back(), frame_.doubts).in_points(frame_.unit.x),
            direction.y * evaluate(parts.front(), frame_.doubts).in_points(frame_.unit.y)};
}

std::optional<Point> Placement::centre(const std::optional<Point>& on_path) const {
    const std::optional<Point>& start = at_ ? at_ : on_path;
    const bool shifted = shift_ != Point{};
    if (!known_ || !start || (at_ && part_) || (shifted && !spacing_.of_picture)) {
        return std::nullopt;
    }
    const Point centre = frame_.to_canvas(*start);
    return shifted ? spacing_.of_picture->preimage((*spacing_.of_picture)(centre) + shift_) : centre;
}

}  // namespace tmesh::reading::tikz
