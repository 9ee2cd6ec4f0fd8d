#include "tmesh/mesh_builder.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <unordered_map>
#include <unordered_set>

#include "mesh/draft.hpp"
#include "tmesh/limits.hpp"

namespace tmesh {
namespace {

struct RationalHash {
    std::size_t operator()(const Rational& value) const {
        const auto hash = [](mpz_srcptr integer) {
            const auto* bytes = reinterpret_cast<const char*>(mpz_limbs_read(integer));
            return std::hash<std::string_view>{}({bytes, mpz_size(integer) * sizeof(mp_limb_t)});
        };
        return hash(mpq_numref(value.backend().data())) * 31 + hash(mpq_denref(value.backend().data()));
    }
};

bool is_coordinate_name(std::string_view name) {
    const auto letter = [](char c) { return (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z'); };
    return !name.empty() && letter(name.front()) && std::all_of(name.begin(), name.end(), [&](char c) {
        return letter(c) || (c >= '0' && c <= '9') || c == '_';
    });
}

/// Appends the sides of a box.
void add_sides(std::vector<Piece>& pieces, const Cell& box, const Cell& names, Index source) {
    pieces.push_back({box.y0, box.x0, box.x1, names.y0, source, 1, Orientation::horizontal, 0});
    pieces.push_back({box.y1, box.x0, box.x1, names.y1, source, 1, Orientation::horizontal, 0});
    pieces.push_back({box.x0, box.y0, box.y1, names.x0, source, 1, Orientation::vertical, 1});
    pieces.push_back({box.x1, box.y0, box.y1, names.x1, source, 1, Orientation::vertical, -1});
}

/// Without boxes the bounding rectangle is the domain; with them, no piece may leave theirs.
void bound_domain(Draft& draft) {
    std::vector<Cell>& boxes = draft.mesh.boxes;
    if (boxes.empty()) {
        boxes.push_back({0, 0, to_index(draft.mesh.knots[Axis::x].size() - 1),
                         to_index(draft.mesh.knots[Axis::y].size() - 1)});
        if (boxes[0].x1 == 0 || boxes[0].y1 == 0) {
            throw InputError("the segments enclose no area", draft.pieces.front().source);
        }
        add_sides(draft.pieces, boxes[0], {no_index, no_index, no_index, no_index}, 0);
        return;
    }
    Cell bounds = boxes.front();
    for (const Cell& box : boxes) {
        bounds = {std::min(bounds.x0, box.x0), std::min(bounds.y0, box.y0), std::max(bounds.x1, box.x1),
                  std::max(bounds.y1, box.y1)};
    }
    for (const Piece& piece : draft.pieces) {
        for (const Index end : {piece.from, piece.to}) {
            const bool horizontal = piece.orientation == Orientation::horizontal;
            const Index x = horizontal ? end : piece.position;
            const Index y = horizontal ? piece.position : end;
            if (x < bounds.x0 || x > bounds.x1 || y < bounds.y0 || y > bounds.y1) {
                draft.refuse("the segment's end {} lies outside the domain", x, y, piece.source);
            }
        }
    }
}

}  // namespace

/// Pieces and boxes hold numbers of distinct values, which build() turns into knots.
struct MeshBuilder::Statements {
    struct Issued {
        Index value;
        Index name;
        Axis axis;
    };

    std::unordered_map<Rational, Index, RationalHash> numbers;
    std::vector<const Rational*> values;
    std::vector<Index> plain;  ///< For each value its coordinate without a name, or no_index.
    std::vector<Issued> coordinates;
    PairBy<Axis, std::vector<NamedCoordinate>> names;
    std::unordered_set<std::string> taken_names;
    std::vector<Piece> pieces;
    std::vector<Cell> boxes;
    Index source = 0;

    Index intern(Rational value) {
        const auto [entry, added] = numbers.try_emplace(std::move(value), to_index(values.size()));
        if (added) {
            values.push_back(&entry->first);
            plain.push_back(no_index);
        }
        return entry->second;
    }

    [[nodiscard]] Index value_of(Coordinate coordinate) const {
        if (coordinate.id >= coordinates.size()) {
            throw InputError("a coordinate belongs to another builder", source);
        }
        return coordinates[coordinate.id].value;
    }

    [[nodiscard]] Index name_of(Coordinate coordinate, Axis axis) const {
        return coordinates[coordinate.id].axis == axis ? coordinates[coordinate.id].name : no_index;
    }

    /// Puts two coordinates in increasing order.
    void order(Coordinate& from, Coordinate& to, const char* if_equal) const {
        if (value_of(from) == value_of(to)) {
            throw InputError(if_equal, source);
        }
        if (*values[value_of(to)] < *values[value_of(from)]) {
            std::swap(from, to);
        }
    }

    void make_room(std::size_t more) const {
        if (pieces.size() + more > limits::segments) {
            throw InputError(fmt::format("the mesh has more than {} segments", limits::segments), source);
        }
    }

    /// Fills the knot table of an axis, and returns the knot of each value that is used on it.
    std::vector<Index> sort_knots(Axis axis, std::vector<Rational>& knots) const {
        std::vector<Index> knot_of(values.size(), no_index);
        for (const Piece& piece : pieces) {
            if (across(piece.orientation) == axis) {
                knot_of[piece.position] = 0;
            } else {
                knot_of[piece.from] = knot_of[piece.to] = 0;
            }
        }
        std::vector<Index> used;
        for (Index value = 0; value < values.size(); ++value) {
            if (knot_of[value] == 0) {
                used.push_back(value);
            }
        }
        std::sort(used.begin(), used.end(), [&](Index a, Index b) { return *values[a] < *values[b]; });
        knots.reserve(used.size());
        for (const Index value : used) {
            knot_of[value] = static_cast<Index>(knots.size());
            knots.push_back(*values[value]);
        }
        return knot_of;
    }

    /// Lines whose position was written as a number take the first name with that value.
    void name_remaining_lines(Mesh::Data& mesh, const PairBy<Axis, std::vector<Index>>& knot_of) const {
        PairBy<Axis, std::vector<Index>> first_name;
        for (const Axis axis : {Axis::x, Axis::y}) {
            first_name[axis].assign(mesh.knots[axis].size(), no_index);
        }
        for (const Issued& coordinate : coordinates) {
            if (const Index knot = knot_of[coordinate.axis][coordinate.value]; knot != no_index) {
                first_name[coordinate.axis][knot] =
                    std::min(first_name[coordinate.axis][knot], coordinate.name);
            }
        }
        for (Index i = 0; i < mesh.lines.size(); ++i) {
            if (mesh.line_names[i] == no_index) {
                mesh.line_names[i] = first_name[across(mesh.lines[i].orientation)][mesh.lines[i].position];
            }
        }
    }
};

MeshBuilder::MeshBuilder() : statements_(std::make_unique<Statements>()) {}
MeshBuilder::MeshBuilder(MeshBuilder&&) noexcept = default;
MeshBuilder& MeshBuilder::operator=(MeshBuilder&&) noexcept = default;
MeshBuilder::~MeshBuilder() = default;

MeshBuilder& MeshBuilder::at_line(SourceLine line) {
    statements_->source = to_index(line);
    return *this;
}

Coordinate MeshBuilder::coordinate(Rational value) {
    Statements& s = *statements_;
    const Index number = s.intern(std::move(value));
    if (s.plain[number] == no_index) {
        s.plain[number] = to_index(s.coordinates.size());
        s.coordinates.push_back({number, no_index, Axis::x});
    }
    return {s.plain[number]};
}

Coordinate MeshBuilder::coordinate(Axis axis, std::string name, Rational value) {
    Statements& s = *statements_;
    if (!is_coordinate_name(name)) {
        throw InputError(
            fmt::format("'{}' is not a name: write a letter, then letters, digits or underscores",
                        name.substr(0, 40)),
            s.source);
    }
    if (!s.taken_names.insert(name).second) {
        throw InputError(fmt::format("the name '{}' is defined twice", name), s.source);
    }
    s.coordinates.push_back({s.intern(value), to_index(s.names[axis].size()), axis});
    s.names[axis].push_back({std::move(name), std::move(value)});
    return {to_index(s.coordinates.size() - 1)};
}

MeshBuilder& MeshBuilder::box(Coordinate x0, Coordinate y0, Coordinate x1, Coordinate y1) {
    Statements& s = *statements_;
    s.order(x0, x1, "the box has zero width");
    s.order(y0, y1, "the box has zero height");
    s.make_room(4);
    s.boxes.push_back({s.value_of(x0), s.value_of(y0), s.value_of(x1), s.value_of(y1)});
    add_sides(
        s.pieces, s.boxes.back(),
        {s.name_of(x0, Axis::x), s.name_of(y0, Axis::y), s.name_of(x1, Axis::x), s.name_of(y1, Axis::y)},
        s.source);
    return *this;
}

MeshBuilder& MeshBuilder::segment(Orientation orientation, Coordinate position, Coordinate from,
                                  Coordinate to, int multiplicity) {
    Statements& s = *statements_;
    if (multiplicity < 1) {
        throw InputError(fmt::format("a multiplicity is at least 1, not {}", multiplicity), s.source);
    }
    s.order(from, to, "the segment has zero length");
    s.make_room(1);
    s.pieces.push_back(
        {s.value_of(position), s.value_of(from), s.value_of(to), s.name_of(position, across(orientation)),
         s.source, static_cast<Multiplicity>(std::min(multiplicity, limits::degree + 1)), orientation, 0});
    return *this;
}

MeshBuilder& MeshBuilder::box(const Rational& x0, const Rational& y0, const Rational& x1,
                              const Rational& y1) {
    return box(coordinate(x0), coordinate(y0), coordinate(x1), coordinate(y1));
}

MeshBuilder& MeshBuilder::horizontal(const Rational& y, const Rational& x0, const Rational& x1,
                                     int multiplicity) {
    return segment(Orientation::horizontal, coordinate(y), coordinate(x0), coordinate(x1), multiplicity);
}

MeshBuilder& MeshBuilder::vertical(const Rational& x, const Rational& y0, const Rational& y1,
                                   int multiplicity) {
    return segment(Orientation::vertical, coordinate(x), coordinate(y0), coordinate(y1), multiplicity);
}

Mesh MeshBuilder::build() const {
    const Statements& s = *statements_;
    if (s.pieces.empty()) {
        throw InputError("there is no mesh: no box and no segment");
    }
    Draft draft;
    draft.mesh.names = s.names;
    PairBy<Axis, std::vector<Index>> knot_of;
    for (const Axis axis : {Axis::x, Axis::y}) {
        knot_of[axis] = s.sort_knots(axis, draft.mesh.knots[axis]);
    }
    draft.pieces = s.pieces;
    for (Piece& piece : draft.pieces) {
        piece.position = knot_of[across(piece.orientation)][piece.position];
        piece.from = knot_of[along(piece.orientation)][piece.from];
        piece.to = knot_of[along(piece.orientation)][piece.to];
    }
    draft.mesh.boxes = s.boxes;
    for (Cell& box : draft.mesh.boxes) {
        box = {knot_of[Axis::x][box.x0], knot_of[Axis::y][box.y0], knot_of[Axis::x][box.x1],
               knot_of[Axis::y][box.y1]};
    }

    bound_domain(draft);
    merge_pieces(draft);
    s.name_remaining_lines(draft.mesh, knot_of);
    find_vertices(draft);
    assign_multiplicities(draft);
    find_cells(draft);
    drop_unused_knots(draft.mesh);
    find_l_edges(draft);
    return Mesh(std::make_shared<const Mesh::Data>(std::move(draft.mesh)));
}

}  // namespace tmesh
