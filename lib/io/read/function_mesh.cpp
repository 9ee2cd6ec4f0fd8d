#include "tmesh/function_mesh.hpp"

#include <map>
#include <set>

#include "io/read/region.hpp"
#include "mesh/outline.hpp"
#include "tmesh/mesh_builder.hpp"

namespace tmesh {
namespace {

/// An outline on the knots of the mesh and of the functions together.
class FunctionLines {
public:
    FunctionLines(const Mesh* mesh, std::span<const ListedFunction> functions) : mesh_(mesh) {
        for (const Axis axis : {Axis::x, Axis::y}) {
            std::set<Rational> values;
            if (mesh != nullptr) {
                values.insert(mesh->knots(axis).begin(), mesh->knots(axis).end());
            }
            for (const ListedFunction& function : functions) {
                const std::vector<Rational>& knots = axis == Axis::x ? function.spline.x : function.spline.y;
                if (knots.empty() || !std::ranges::is_sorted(knots) || knots.front() == knots.back()) {
                    throw InputError("function " + function.id + " has knots that decrease, or are all equal",
                                     function.line);
                }
                values.insert(knots.begin(), knots.end());
            }
            knots_.at(static_cast<std::size_t>(axis)).assign(values.begin(), values.end());
        }
        std::ranges::for_each(functions, [&](const ListedFunction& function) { add(function.spline); });
        wanted_ = merged_stretches(std::move(wanted_));
    }

    [[nodiscard]] const std::vector<Cell>& supports() const { return supports_; }
    [[nodiscard]] Cell bounds() const {
        return {0, 0, to_index(knots_[0].size() - 1), to_index(knots_[1].size() - 1)};
    }

    /// That of the given mesh.
    [[nodiscard]] Outline given() const {
        const auto knot = [&](Axis axis, Index own) { return rank(axis, mesh_->knots(axis)[own]); };
        Outline outline = outline_of(*mesh_);
        for (auto& [x0, y0, x1, y1] : outline.boxes) {
            std::tie(x0, y0, x1, y1) =
                std::tuple(knot(Axis::x, x0), knot(Axis::y, y0), knot(Axis::x, x1), knot(Axis::y, y1));
        }
        for (Stretch& own : outline.stretches) {
            own = {own.orientation, knot(across(own.orientation), own.position),
                   knot(along(own.orientation), own.from), knot(along(own.orientation), own.to),
                   own.multiplicity};
        }
        return outline;
    }

    [[nodiscard]] Mesh added_to(Outline outline) const {
        std::vector<reading::Block> blocks(outline.boxes.size());
        std::ranges::transform(outline.boxes, blocks.begin(), [](const Cell& box) {
            return reading::Block{box.x0, box.y0, box.x1, box.y1};
        });
        reading::Allowance unlimited(0, "");
        const reading::Region domain(blocks, unlimited, 0);
        for (const Stretch& stretch : wanted_) {
            add_inner_parts(stretch, domain, outline.stretches);
        }
        close_corners(outline, domain);
        return build(outline);
    }

private:
    [[nodiscard]] Index rank(Axis axis, const Rational& value) const {
        const std::vector<Rational>& knots = knots_.at(static_cast<std::size_t>(axis));
        return static_cast<Index>(std::ranges::lower_bound(knots, value) - knots.begin());
    }

    void add(const BSpline& spline) {
        const Cell box{rank(Axis::x, spline.x.front()), rank(Axis::y, spline.y.front()),
                       rank(Axis::x, spline.x.back()), rank(Axis::y, spline.y.back())};
        supports_.push_back(box);
        for (const bool vertical : {false, true}) {
            const std::vector<Rational>& knots = vertical ? spline.x : spline.y;
            for (auto first = knots.begin(); first != knots.end();) {
                const auto last = std::upper_bound(first, knots.end(), *first);
                const auto multiplicity = static_cast<int>(last - first);
                wanted_.push_back(vertical ? Stretch{Orientation::vertical, rank(Axis::x, *first), box.y0,
                                                     box.y1, multiplicity}
                                           : Stretch{Orientation::horizontal, rank(Axis::y, *first), box.x0,
                                                     box.x1, multiplicity});
                first = last;
            }
        }
    }

    /// Whether the domain lies on both sides of it.
    static bool is_inner(const Stretch& own, const reading::Region& domain) {
        const Count before = Count{own.position} - 1;
        return domain.contains(own.orientation == Orientation::horizontal
                                   ? reading::Block{own.from, before, own.to, before + 2}
                                   : reading::Block{before, own.from, before + 2, own.to});
    }

    static void add_inner_parts(const Stretch& whole, const reading::Region& domain,
                                std::vector<Stretch>& stretches) {
        if (is_inner(whole, domain)) {
            stretches.push_back(whole);
            return;
        }
        std::vector<Stretch> parts;
        for (Stretch part = whole; part.from < whole.to; ++part.from) {
            part.to = part.from + 1;
            if (is_inner(part, domain)) {
                parts.push_back(part);
            }
        }
        std::ranges::copy(merged_stretches(std::move(parts)), std::back_inserter(stretches));
    }

    /// Sweeps upward, with the vertical lines that reach the height.
    static void close_corners(Outline& outline, const reading::Region& domain) {
        std::vector<Stretch> lines = outline.stretches;
        std::ranges::for_each(lines, [](Stretch& own) { own.multiplicity = 1; });
        for (const auto& [x0, y0, x1, y1] : outline.boxes) {
            lines.insert(lines.end(), {{Orientation::horizontal, y0, x0, x1},
                                       {Orientation::horizontal, y1, x0, x1},
                                       {Orientation::vertical, x0, y0, y1},
                                       {Orientation::vertical, x1, y0, y1}});
        }
        lines = merged_stretches(std::move(lines));
        std::multimap<std::pair<Index, int>, Stretch> events;
        for (const Stretch& line : lines) {
            if (line.orientation == Orientation::vertical) {
                events.insert({{{line.from, 0}, line}, {{line.to, 2}, line}});
            } else {
                events.insert({{line.position, 1}, line});
            }
        }
        std::map<Index, Stretch> verticals;
        for (const auto& [event, line] : events) {
            if (event.second == 0) {
                verticals[line.position] = line;
                continue;
            }
            if (event.second == 2) {
                verticals.erase(line.position);
                continue;
            }
            for (const bool right : {false, true}) {
                const auto end = verticals.find(right ? line.to : line.from);
                if (end == verticals.end() ||
                    (right ? std::next(end) == verticals.end() : end == verticals.begin()) ||
                    (end->second.from != line.position && end->second.to != line.position)) {
                    continue;
                }
                const Stretch further{Orientation::horizontal, line.position,
                                      right ? line.to : std::prev(end)->first,
                                      right ? std::next(end)->first : line.from};
                if (is_inner(further, domain)) {
                    outline.stretches.push_back(further);
                }
            }
        }
    }

    [[nodiscard]] Mesh build(const Outline& outline) const {
        MeshBuilder builder;
        std::array<std::vector<Coordinate>, 2> at;
        for (const Axis axis : {Axis::x, Axis::y}) {
            const auto slot = static_cast<std::size_t>(axis);
            std::ranges::for_each(knots_.at(slot), [&](const Rational& value) {
                at.at(slot).push_back(builder.coordinate(value));
            });
            for (const NamedCoordinate& named :
                 mesh_ == nullptr ? std::span<const NamedCoordinate>() : mesh_->names(axis)) {
                builder.coordinate(axis, named.name, named.value);
            }
        }
        for (const auto& [x0, y0, x1, y1] : outline.boxes) {
            builder.box(at[0][x0], at[1][y0], at[0][x1], at[1][y1]);
        }
        for (const auto& [orientation, position, from, to, multiplicity] : outline.stretches) {
            const std::vector<Coordinate>& ends = at.at(static_cast<std::size_t>(along(orientation)));
            builder.segment(orientation, at.at(static_cast<std::size_t>(across(orientation)))[position],
                            ends[from], ends[to], multiplicity);
        }
        return builder.build();
    }

    const Mesh* mesh_;
    std::array<std::vector<Rational>, 2> knots_;
    std::vector<Cell> supports_;
    std::vector<Stretch> wanted_;
};

}  // namespace

Mesh extended_mesh(const Mesh& mesh, std::span<const ListedFunction> functions) {
    const FunctionLines lines(&mesh, functions);
    return lines.added_to(lines.given());
}

Mesh implied_mesh(std::span<const ListedFunction> functions) {
    if (functions.empty()) {
        throw InputError("there are no functions that could imply a mesh");
    }
    const FunctionLines lines(nullptr, functions);
    try {
        return lines.added_to({lines.supports(), {}});
    } catch (const InputError&) {
        return lines.added_to({{lines.bounds()}, {}});
    }
}

}  // namespace tmesh
