#include "io/read/tikz/path.hpp"

#include <fmt/format.h>

#include <utility>

#include "io/read/tikz/node.hpp"
#include "io/read/tikz/syntax.hpp"

namespace tmesh::reading::tikz {
namespace {

/// What leads to the next coordinate.
enum class Link : std::uint8_t { move, straight, across_then_up, up_then_across, rectangle, grid };

/// Whether a path is drawn can be said at its very end, so its lines and its faults are kept until then.
class PathReader {
public:
    PathReader(std::string_view path, Graphics scope, Picture& picture)
        : rest_(path), graphics_(std::move(scope)), picture_(picture) {}

    void read(Graphics& scope) {
        take_on("every path");
        while (take_while(rest_, is_space), !rest_.empty()) {
            read_operation();
        }
        if (link_ != Link::move) {
            throw InputError("the path ends before the coordinate that it leads to");
        }
        close_figure();
        if (actions_.fill && !graphics_.translucent_fill && !graphics_.in_background) {
            fill();
        }
        if (has_lines_) {
            draw();
        }
        if (actions_.clip) {
            clip(scope);
        }
    }

private:
    /// Before the transformation. A point that cannot be placed does no harm to a label or a dot.
    struct Place {
        std::optional<Point> point;
        std::string fault{};
    };

    void take_on(std::string_view options) {
        const Transform before = graphics_.frame.to_canvas;
        apply_options(options, OptionsOf::part, graphics_, actions_, picture_.macros, picture_.names);
        if (started_ && graphics_.frame.to_canvas != before) {
            graphics_.obstacle = "a transformation in the middle of a path is not understood";
        }
    }

    void read_operation() {
        if (const auto options = take_options(rest_)) {
            take_on(*options);
        } else if (take_prefix(rest_, "--")) {
            lead(Link::straight);
        } else if (take_prefix(rest_, "-|")) {
            lead(Link::across_then_up);
        } else if (take_prefix(rest_, "|-")) {
            lead(Link::up_then_across);
        } else if (next_is(rest_, '(') || next_is(rest_, '+')) {
            read_coordinate();
        } else {
            const std::string_view start = rest_;
            if (!read_word(take_while(rest_, is_letter))) {
                give_up(start);
            }
        }
    }

    bool read_word(std::string_view word) {
        if (word == "rectangle") {
            lead(Link::rectangle);
        } else if (word == "to" && !next_is(rest_, '[') && graphics_.unknown_word.empty()) {
            lead(Link::straight);
        } else if (word == "grid") {
            lead(Link::grid);
            grid_options_ = take_options(rest_).value_or("");
        } else if (word == "cycle") {
            arrive(Place(figure_start_));
            base_ = current_;
        } else if (word == "node" || word == "coordinate") {
            take_node(rest_, word == "coordinate", link_ == Link::move ? current_.point : std::nullopt,
                      graphics_, picture_);
        } else if (word == "circle" || word == "ellipse") {
            if (!take_options(rest_) && next_is(rest_, '(')) {
                take_enclosed(rest_);
            }
        } else {
            return false;
        }
        return true;
    }

    /// A curve that only bounds some shading can be passed over.
    void give_up(std::string_view operation) {
        const bool may_matter = mentions(operation, "[") || mentions(operation, "edge") ||
                                mentions(operation, "pic") || mentions(operation, "node") ||
                                mentions(operation, "coordinate") || mentions(operation, "\\") ||
                                mentions(operation, "child");
        if (may_matter || actions_.draw || actions_.clip || !actions_.fill || graphics_.white_fill) {
            throw InputError(fmt::format("the path is not understood from {} on", in_quotes(operation)));
        }
        rest_ = {};
        link_ = Link::move;
    }

    void lead(Link link) {
        if (link_ != Link::move) {
            throw InputError("a coordinate is missing between two operations of the path");
        }
        link_ = link;
    }

    void read_coordinate() {
        const bool relative = take_prefix(rest_, "+");
        const bool moves_base = !relative || take_prefix(rest_, "+");
        if (!next_is(rest_, '(')) {
            throw InputError("a coordinate must follow + or ++");
        }
        const std::string_view coordinate = take_enclosed(rest_);
        Place place = relative ? base_ : Place{Point{}};
        try {
            if (place.point) {
                place.point = *place.point + locate(coordinate, graphics_.frame, picture_.names);
                require_modest(*place.point);
            }
        } catch (const InputError& error) {
            picture_.macros.allowance().spend(cost_of_line);
            place = {std::nullopt, error.cause()};
        }
        arrive(place);
        if (moves_base) {
            base_ = std::move(place);
        }
    }

    void arrive(const Place& place) {
        const Link link = std::exchange(link_, Link::move);
        started_ = true;
        if (link != Link::move) {
            has_lines_ = true;
            if (current_.point && place.point) {
                connect(link, *current_.point, *place.point);
            } else if (fault_.empty()) {
                fault_ = place.point ? current_.fault : place.fault;
            }
        }
        if (link == Link::move || link == Link::rectangle || link == Link::grid) {
            close_figure();
            figure_start_ = place;
        }
        current_ = place;
    }

    void connect(Link link, const Point& from, const Point& to) {
        if (link == Link::straight) {
            add_line(from, to);
        } else if (link == Link::grid) {
            add_grid(from, to);
        } else if (link == Link::rectangle) {
            close_figure();
            connect(Link::across_then_up, from, to);
            connect(Link::across_then_up, to, from);
        } else {
            const Point corner = link == Link::across_then_up ? Point{to.x, from.y} : Point{from.x, to.y};
            add_line(from, corner);
            add_line(corner, to);
        }
    }

    /// Lines lie at the multiples of the step, wherever the corners are.
    void add_grid(const Point& from, const Point& to) {
        close_figure();
        Graphics own = graphics_;
        Actions ignored;
        apply_options(grid_options_, OptionsOf::part, own, ignored, picture_.macros, picture_.names);
        if (!own.obstacle.empty() || own.frame.to_canvas != graphics_.frame.to_canvas) {
            fault_ = own.obstacle.empty() ? "a transformation among the options of a grid is not understood"
                                          : own.obstacle;
            return;
        }
        for (const Axis axis : {Axis::x, Axis::y}) {
            const Rational step =
                (axis == Axis::x ? own.x_step : own.y_step).in_points(own.frame.unit.on(axis));
            if (step == 0) {
                continue;
            }
            const std::pair<Rational, Rational> ends =
                std::minmax<Rational>({from.on(axis) / step, to.on(axis) / step});
            const Rational count = std::min<Rational>(ends.second - ends.first, no_index);
            picture_.macros.allowance().require(floor_of(count).convert_to<std::size_t>(), cost_of_line);
            for (Rational k = -floor_of(-ends.first); k <= ends.second; k += 1) {
                const Rational at = k * step;
                add_line(axis == Axis::x ? Point{at, from.y} : Point{from.x, at},
                         axis == Axis::x ? Point{at, to.y} : Point{to.x, at});
            }
        }
        // A grid has no inside to fill.
        first_of_figure_ = strokes_.size();
    }

    void add_line(const Point& from, const Point& to) {
        picture_.macros.allowance().spend(cost_of_line);
        const Transform& map = graphics_.frame.to_canvas;
        strokes_.push_back({map(from), map(to), graphics_.clip, picture_.line});
    }

    void close_figure() {
        if (strokes_.size() > first_of_figure_ + 1) {
            Rectangle& box = figures_.emplace_back(
                Rectangle{strokes_[first_of_figure_].from, strokes_[first_of_figure_].from});
            for (std::size_t i = first_of_figure_; i < strokes_.size(); ++i) {
                box.include(strokes_[i].to);
            }
        }
        first_of_figure_ = strokes_.size();
    }

    [[nodiscard]] const std::string& trouble() const {
        return graphics_.obstacle.empty() ? fault_ : graphics_.obstacle;
    }

    void fill() {
        if (has_lines_ && graphics_.white_fill && !trouble().empty()) {
            throw InputError("a white fill may hide lines, but " + trouble());
        }
        for (const Rectangle& box : figures_) {
            picture_.drawing.covers.push_back(
                {box, picture_.drawing.strokes.size(), graphics_.white_fill, picture_.line});
        }
    }

    void draw() {
        const std::string& unknown = graphics_.unknown_word;
        if (!actions_.draw && !actions_.fill && !actions_.clip && !unknown.empty()) {
            throw InputError(fmt::format("the style {} is not defined in this file, and may draw the path",
                                         in_quotes(unknown)));
        }
        // An option that is not understood may draw a path that is otherwise unseen.
        if (!graphics_.obstacle.empty() && !actions_.fill) {
            throw InputError(graphics_.obstacle);
        }
        if (!unknown.empty()) {
            picture_.warn(
                fmt::format("{} is not defined in this file, and is taken for a colour or line style",
                            in_quotes(unknown)));
        }
        if (!actions_.draw || graphics_.clear_pen) {
            if (!graphics_.obstacle.empty()) {
                picture_.warn("a fill is passed over, although " + graphics_.obstacle);
            }
            return;
        }
        if (!trouble().empty()) {
            throw InputError(trouble());
        }
        if (graphics_.clip_is_unknown) {
            throw InputError("the line is clipped to something other than a rectangle");
        }
        if (graphics_.white_pen) {
            throw InputError("a white line may be meant to erase another, and tmesh does not erase");
        }
        if (graphics_.auxiliary) {
            picture_.warn("dashed, dotted and help lines count as lines of the mesh");
        }
        if (graphics_.arrows) {
            picture_.warn("an arrow counts as a line of the mesh");
        }
        picture_.drawing.strokes.insert(picture_.drawing.strokes.end(), strokes_.begin(), strokes_.end());
    }

    void clip(Graphics& scope) const {
        const auto on_frame = [&](const Stroke& stroke) {
            const auto on_side = [&](Axis axis) {
                const Rational& at = stroke.from.on(axis);
                return at == stroke.to.on(axis) &&
                       (at == figures_[0].low.on(axis) || at == figures_[0].high.on(axis));
            };
            return on_side(Axis::x) || on_side(Axis::y);
        };
        if (!trouble().empty() || figures_.size() != 1 || strokes_.size() < 3 ||
            !std::all_of(strokes_.begin(), strokes_.end(), on_frame)) {
            scope.clip_is_unknown = true;
            return;
        }
        Rectangle box = figures_[0];
        if (scope.clip) {
            box = {{std::max(box.low.x, scope.clip->low.x), std::max(box.low.y, scope.clip->low.y)},
                   {std::min(box.high.x, scope.clip->high.x), std::min(box.high.y, scope.clip->high.y)}};
        }
        if (box.low.x >= box.high.x || box.low.y >= box.high.y) {
            scope.clip_is_unknown = true;
        }
        scope.clip = std::make_shared<const Rectangle>(std::move(box));
    }

    std::string_view rest_;
    Graphics graphics_;
    Picture& picture_;
    Actions actions_;

    Link link_ = Link::move;
    std::string_view grid_options_;
    Place current_{Point{}};
    /// What + and ++ add to.
    Place base_{Point{}};
    Place figure_start_{Point{}};
    bool started_ = false;

    bool has_lines_ = false;
    std::vector<Stroke> strokes_;
    std::string fault_;
    /// The bounding boxes of the connected parts.
    std::vector<Rectangle> figures_;
    std::size_t first_of_figure_ = 0;
};

}  // namespace

void Picture::warn(const std::string& warning) {
    constexpr std::size_t most_warnings = 20;
    if (drawing.warnings.size() < most_warnings) {
        drawing.warnings.emplace(warning, line);
    }
}

void read_path(std::string_view path, Graphics& scope, Picture& picture) {
    PathReader(path, scope, picture).read(scope);
}

}  // namespace tmesh::reading::tikz
