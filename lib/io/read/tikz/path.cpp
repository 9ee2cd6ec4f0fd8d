#include "io/read/tikz/path.hpp"

#include <fmt/format.h>

#include <utility>

#include "io/read/tikz/curves.hpp"
#include "io/read/tikz/node.hpp"
#include "io/read/tikz/syntax.hpp"

namespace tmesh::reading::tikz {
namespace {

/// What leads to the next coordinate.
enum class Link : std::uint8_t {
    move,
    straight,
    across_then_up,
    up_then_across,
    rectangle,
    grid,
    curve,
    to,
    edge
};

/// The last piece of a path, along which nodes are placed.
struct Leg {
    Link link = Link::move;
    std::optional<Point> from{};
    std::optional<Point> to{};

    [[nodiscard]] std::optional<Point> at(const Rational& part) const {
        const auto between = [](const Point& a, const Point& b, const Rational& t) {
            return (1 - t) * a + t * b;
        };
        if (!from || !to) {
            return std::nullopt;
        }
        if (link == Link::across_then_up || link == Link::up_then_across) {
            return 2 * part < 1 ? between(*from, corner(), 2 * part) : between(corner(), *to, 2 * part - 1);
        }
        return link == Link::straight || link == Link::rectangle ? std::optional(between(*from, *to, part))
                                                                 : std::nullopt;
    }

    [[nodiscard]] Point corner() const {
        return link == Link::across_then_up ? Point{to->x, from->y} : Point{from->x, to->y};
    }
};

/// Whether a path is drawn can be said at its very end, so its lines and its faults are kept until then.
class PathReader {
public:
    PathReader(std::string_view path, Graphics scope, Picture& picture)
        : rest_(path), graphics_(std::move(scope)), picture_(picture) {}

    void read(Graphics& scope) {
        const Doubts earlier = picture_.macros.doubts;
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
        } else if (actions_.draw) {
            leave_out_curves();
        }
        if (actions_.clip) {
            clip(scope);
        }
        if (strokes_.empty() && !names_a_point_) {
            picture_.macros.doubts = earlier;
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
        } else if (take_prefix(rest_, "..")) {
            read_controls();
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
        } else if (word == "grid" || word == "edge" || (word == "to" && graphics_.unknown_word.empty())) {
            lead(word == "grid" ? Link::grid : word == "to" ? Link::to : Link::edge);
            link_options_ = take_options(rest_).value_or("");
        } else if (word == "cycle") {
            arrive(Place(figure_start_));
            base_ = current_;
        } else if (word == "node" || word == "coordinate") {
            read_node(word == "coordinate");
        } else if (word == "circle" || word == "ellipse" || word == "arc") {
            if (!take_options(rest_) && next_is(rest_, '(')) {
                take_enclosed(rest_);
            }
            if (word == "arc") {
                curve_to_unknown("an arc");
            } else {
                has_circle_ = true;
            }
        } else if (is_one_of(word, "parabola|sin|cos")) {
            lead(Link::curve);
            take_options(rest_);
            controls_ = {};
            if (take_prefix(rest_, "bend")) {
                controls_.push_back(take_place(base_).point);
            }
        } else {
            return word == "plot" && read_plot();
        }
        return true;
    }

    void read_node(bool is_coordinate) {
        Node node = take_node(rest_, is_coordinate, graphics_, picture_);
        names_a_point_ = names_a_point_ || !node.name.empty();
        if (link_ != Link::move) {
            waiting_.push_back(std::move(node));
        } else {
            const std::optional<Rational>& part = node.placement.part();
            name_point(node, part ? leg_.at(*part) : current_.point, picture_.names);
        }
    }

    void read_controls() {
        lead(Link::curve);
        controls_ = {};
        if (take_prefix(rest_, "controls")) {
            controls_.push_back(take_place(current_).point);
            if (take_prefix(rest_, "and")) {
                // A relative one starts from the end, which is yet to come.
                controls_.push_back(take_place({}).point);
            }
        }
        if (controls_.empty() || !take_prefix(rest_, "..")) {
            throw InputError("expected `.. controls (a) and (b) ..`");
        }
    }

    bool read_plot() {
        const Graphics own = with_options(take_options(rest_).value_or(""));
        if (take_prefix(rest_, "coordinates") && next_is(rest_, '{')) {
            std::string_view points = take_enclosed(rest_);
            if (own.smooth_plot || own.only_marks) {
                curve_to_unknown("a plot");
                return true;
            }
            fault_ = fault_.empty() ? own.obstacle : fault_;
            std::swap(points, rest_);
            while (next_is(rest_, '(')) {
                read_coordinate();
                link_ = Link::straight;
            }
            link_ = Link::move;
            return std::exchange(rest_, points).empty();
        }
        if (!next_is(rest_, '(') || !varies_on_both_axes(take_enclosed(rest_))) {
            return false;
        }
        curve_to_unknown("a plot");
        return true;
    }

    /// Those of one operation.
    Graphics with_options(std::string_view options) {
        Graphics own = graphics_;
        Actions ignored;
        apply_options(options, OptionsOf::part, own, ignored, picture_.macros, picture_.names);
        if (own.obstacle.empty() && own.frame.to_canvas != graphics_.frame.to_canvas) {
            own.obstacle = "a transformation in the middle of a path is not understood";
        }
        return own;
    }

    void curve_to_unknown(std::string_view what) {
        const Place end{std::nullopt, fmt::format("tmesh cannot tell where {} ends", what)};
        if (link_ != Link::move) {
            arrive(end);
        }
        add_curve(what, {started_ ? current_.point : std::nullopt});
        current_ = base_ = end;
        leg_ = {};
    }

    void add_curve(std::string_view what, std::initializer_list<std::optional<Point>> ends) {
        picture_.macros.allowance().spend(cost_of_line);
        Aside& curve = curves_.emplace_back(Aside{what, picture_.line});
        for (const std::optional<Point>& end : ends) {
            if (end) {
                curve.ends.push_back(graphics_.frame.to_canvas(*end));
            }
        }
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

    /// A relative coordinate adds to `base`.
    Place take_place(const Place& base) {
        const bool relative = take_prefix(rest_, "++") || take_prefix(rest_, "+");
        if (!next_is(rest_, '(')) {
            throw InputError(fmt::format("expected a coordinate, not {}", in_quotes(rest_)));
        }
        const std::string_view coordinate = take_enclosed(rest_);
        Place place = relative ? base : Place{Point{}};
        try {
            if (place.point) {
                place.point = *place.point + locate(coordinate, graphics_.frame, picture_.names);
                require_modest(*place.point);
            }
        } catch (const InputError& error) {
            picture_.macros.allowance().spend(cost_of_line);
            place = {std::nullopt, error.cause()};
        }
        return place;
    }

    void read_coordinate() {
        const bool moves_base = link_ != Link::edge && (!rest_.starts_with('+') || rest_.starts_with("++"));
        Place place = take_place(base_);
        arrive(place);
        if (moves_base) {
            base_ = std::move(place);
        }
    }

    /// `straight` or `curve`, for the links that can be either.
    Link settled(Link link, const Place& place) {
        Course course = Course::straight;
        if (link == Link::curve) {
            controls_.insert(controls_.begin(), current_.point);
            controls_.push_back(place.point);
            course = course_of(controls_);
        } else if (link == Link::to) {
            const Graphics own = with_options(fmt::format("every to,{}", link_options_));
            course = course_of(own.bending, current_.point, place.point);
            if (course == Course::straight && fault_.empty()) {
                fault_ = own.unknown_word.empty()
                             ? own.obstacle
                             : fmt::format("the style {} may bend the line", in_quotes(own.unknown_word));
            }
        } else {
            return link;
        }
        if (course == Course::unknown && fault_.empty()) {
            fault_ = "tmesh cannot tell whether this curve is a straight line";
        }
        return course == Course::curved ? Link::curve : Link::straight;
    }

    /// An edge is a path of its own, and is always drawn.
    void add_edge(const Place& place) {
        const Graphics own = with_options(fmt::format("every edge,{}", link_options_));
        if (!own.arrows && course_of(own.bending, current_.point, place.point) != Course::curved) {
            throw InputError("a straight edge is not understood: write `--`");
        }
        picture_.drawing.asides.push_back({own.arrows ? "an arrow" : "a curve", picture_.line});
    }

    void arrive(const Place& place) {
        const Link written = std::exchange(link_, Link::move);
        const Link link = settled(written, place);
        started_ = true;
        const Leg leg{written == Link::curve ? written : link, current_.point, place.point};
        for (const Node& node : std::exchange(waiting_, {})) {
            name_point(node, leg.at(node.placement.part().value_or(Rational(1, 2))), picture_.names);
        }
        if (link != Link::move) {
            leg_ = written == Link::to ? Leg{} : leg;
        }
        if (link == Link::edge) {
            add_edge(place);
            return;
        }
        if (link == Link::curve) {
            add_curve("a curve", {current_.point, place.point});
        } else if (link != Link::move) {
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
            const Point corner = Leg{link, from, to}.corner();
            add_line(from, corner);
            add_line(corner, to);
        }
    }

    /// Lines lie at the multiples of the step, wherever the corners are.
    void add_grid(const Point& from, const Point& to) {
        close_figure();
        const Graphics own = with_options(link_options_);
        if (!own.obstacle.empty()) {
            fault_ = own.obstacle;
            return;
        }
        for (const Axis axis : {Axis::x, Axis::y}) {
            const std::optional<Quantity>& given = own.step[static_cast<std::size_t>(axis)];
            const Rational step = given ? given->in_points(own.frame.unit.on(axis)) : centimetre();
            picture_.drawing.step_is_no_unit |= !given && abs(own.frame.unit.on(axis)) != step;
            if (100 * step <= 1) {
                if (step != 0) {
                    picture_.warn("TeX draws no lines for a grid step that is negative or below 0.01pt");
                }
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
            const Point& start = strokes_[first_of_figure_].from;
            Rectangle& box =
                figures_.emplace_back(Figure{{start, start}, first_of_figure_, strokes_.size()}).box;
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
        if (graphics_.white_fill && !curves_.empty()) {
            throw InputError("a white fill may hide lines, but it is bounded by a curve");
        }
        for (const Figure& figure : figures_) {
            picture_.drawing.covers.push_back(
                {figure.box, picture_.drawing.strokes.size(), graphics_.white_fill, picture_.line});
        }
    }

    void leave_out_curves() {
        // A filled circle is a dot.
        if (has_circle_ && !actions_.fill) {
            add_curve("a circle", {});
        }
        for (Aside& curve : curves_) {
            picture_.drawing.asides.push_back(graphics_.arrows ? Aside{"an arrow", curve.line}
                                                               : std::move(curve));
        }
    }

    void draw() {
        if (graphics_.decorated && graphics_.obstacle.empty()) {
            graphics_.obstacle = "the option 'decorate' is understood only for a brace";
        }
        const bool is_brace = graphics_.decorated && graphics_.brace;
        if (actions_.draw && (is_brace || (graphics_.arrows && !trouble().empty()))) {
            picture_.drawing.asides.push_back({is_brace ? "a brace" : "an arrow", picture_.line});
            strokes_.clear();
            return;
        }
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
        leave_out_curves();
        Drawing& drawing = picture_.drawing;
        for (const Figure& figure : figures_) {
            if (strokes_[figure.first].from == strokes_[figure.end - 1].to) {
                drawing.outlines.push_back(
                    {figure.box, drawing.strokes.size() + figure.first, drawing.strokes.size() + figure.end});
            }
        }
        for (const Stroke& stroke : strokes_) {
            drawing.strokes.emplace_back(stroke).pen = {graphics_.colour, graphics_.auxiliary,
                                                        graphics_.arrows};
        }
    }

    void clip(Graphics& scope) const {
        const auto on_frame = [&](const Stroke& stroke) {
            const auto on_side = [&](Axis axis) {
                const Rational& at = stroke.from.on(axis);
                return at == stroke.to.on(axis) &&
                       (at == figures_[0].box.low.on(axis) || at == figures_[0].box.high.on(axis));
            };
            return on_side(Axis::x) || on_side(Axis::y);
        };
        if (!trouble().empty() || !curves_.empty() || figures_.size() != 1 || strokes_.size() < 3 ||
            !std::all_of(strokes_.begin(), strokes_.end(), on_frame)) {
            scope.clip_is_unknown = true;
            return;
        }
        Rectangle box = figures_[0].box;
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
    std::string_view link_options_;
    std::vector<std::optional<Point>> controls_;
    /// The nodes between a link and its coordinate.
    std::vector<Node> waiting_;
    Leg leg_;
    Place current_{Point{}};
    /// What + and ++ add to.
    Place base_{Point{}};
    Place figure_start_{Point{}};
    bool started_ = false;

    bool has_lines_ = false;
    std::vector<Stroke> strokes_;
    std::string fault_;
    std::vector<Aside> curves_;
    bool has_circle_ = false;
    bool names_a_point_ = false;
    std::vector<Figure> figures_;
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
