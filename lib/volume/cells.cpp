// Joins the boxes between the walls into cells, and checks that each of these is a box.
#include <fmt/format.h>

#include <tuple>

#include "exact/decimals.hpp"
#include "support/disjoint_sets.hpp"
#include "volume/walls.hpp"

namespace tmesh {
namespace {

/// A rectangle that two boxes share.
struct Contact {
    /// Its `below` and `above` are boxes, and its multiplicity is 0 unless walls cover all of it.
    Face face;
    /// One that lies on a part of it, or no_index.
    Index wall = no_index;
};

/// The least, over the rectangle, of the largest multiplicity of the walls. They are cut to it, and sorted by
/// falling multiplicity.
Multiplicity least_over(const Box& rectangle, std::size_t axis, std::span<const Wall> walls) {
    if (walls.empty() || walls.front().box == rectangle) {
        return walls.empty() ? 0 : walls.front().multiplicity;
    }
    // Cut along a side of a wall in the middle of the list, if that has one inside.
    const Box& guide =
        (walls[walls.size() / 2].box == rectangle ? walls.front() : walls[walls.size() / 2]).box;
    const auto [u, v] = other_axes(axis);
    const std::size_t along = guide.low[u] != rectangle.low[u] || guide.high[u] != rectangle.high[u] ? u : v;
    const Index knot = guide.low[along] != rectangle.low[along] ? guide.low[along] : guide.high[along];
    Multiplicity least = on_boundary;
    for (const bool upper : {false, true}) {
        Box half = rectangle;
        (upper ? half.low : half.high)[along] = knot;
        std::vector<Wall> inside;
        for (Wall wall : walls) {
            wall.box = common_part(wall.box, half);
            if (wall.box.low[along] < wall.box.high[along]) {
                inside.push_back(wall);
            }
        }
        least = least == 0 ? least : std::min(least, least_over(half, axis, inside));
    }
    return least;
}

class CellFinder {
public:
    CellFinder(std::span<const Wall> walls, Volume::Data& volume)
        : walls_(walls),
          trees_(plane_trees(walls)),
          volume_(volume),
          all_{{0, 0, 0}, {last_knot(0), last_knot(1), last_knot(2)}},
          boxes_(boxes_between(walls, all_)),
          outside_(to_index(boxes_.size())),
          rooms_(boxes_.size() + 1) {}

    void find(std::span<const Box> domain) {
        find_contacts();
        number_cells(domain);
        for (const Contact& contact : contacts_) {
            add_face(contact);
        }
        merge_faces();
    }

private:
    [[nodiscard]] Index last_knot(std::size_t axis) const { return to_index(volume_.knots[axis].size() - 1); }

    void find_contacts() {
        const BoxTree tree = tree_of_boxes(boxes_);
        for (Index i = 0; i < boxes_.size(); ++i) {
            for (Index axis = 0; axis < 3; ++axis) {
                const Box& box = boxes_[i];
                const Box top = slice_of(box, axis, box.high[axis]);
                if (box.low[axis] == 0) {
                    add_contact({slice_of(box, axis, 0), axis, outside_, i, 0});
                }
                if (box.high[axis] == all_.high[axis]) {
                    add_contact({top, axis, i, outside_, 0});
                }
                tree.for_each(top, [&](const BoxTree::Item& other) {
                    if (other.number != i) {
                        add_contact({common_part(top, other.box), axis, i, other.number, 0});
                    }
                });
            }
        }
    }

    void add_contact(const Face& face) {
        Contact contact{face};
        found_.clear();
        trees_[face.axis].for_each(face.box, [&](const BoxTree::Item& item) {
            contact.wall = std::min(contact.wall, item.number);
            found_.emplace_back(walls_[item.number]).box = common_part(item.box, face.box);
        });
        std::ranges::sort(found_, std::greater(), [&](const Wall& wall) {
            return std::pair(wall.multiplicity, wall.box == face.box);
        });
        contact.face.multiplicity = least_over(face.box, face.axis, found_);
        if (contact.face.multiplicity == 0) {
            rooms_.join(face.below, face.above);
        }
        if (contact.wall != no_index) {
            contacts_.push_back(contact);
        }
    }

    void number_cells(std::span<const Box> domain) {
        // The first box of a room stands for it, and grows to its hull.
        const BoxTree inside = tree_of_boxes(domain);
        std::vector<Index> firsts;
        for (Index i = 0; i < boxes_.size(); ++i) {
            const Index first = rooms_.find(i);
            bool in_domain = false;
            if (first == i) {
                inside.for_each(boxes_[i], [&](const BoxTree::Item& /*item*/) { in_domain = true; });
                volume_.cavities += !in_domain && first != rooms_.find(outside_) ? 1U : 0U;
            }
            if (in_domain) {
                firsts.push_back(i);
            }
            boxes_[first] = hull_of(boxes_[first], boxes_[i]);
        }
        std::ranges::sort(firsts, {}, [&](Index first) { return boxes_[first].low; });
        cell_of_room_.assign(boxes_.size() + 1, no_index);
        for (const Index first : firsts) {
            cell_of_room_[first] = to_index(volume_.cells.size());
            volume_.cells.push_back(boxes_[first]);
        }
    }

    [[nodiscard]] std::string text_of(const Box& box) const {
        const auto point = [&](const std::array<Index, 3>& at) {
            return fmt::format("({}, {}, {})", readable(volume_.knots[0][at[0]]),
                               readable(volume_.knots[1][at[1]]), readable(volume_.knots[2][at[2]]));
        };
        return fmt::format("from {} to {}", point(box.low), point(box.high));
    }

    /// A room is a box without a wall in it, unless it has a wall that is not on its hull.
    void add_face(const Contact& contact) {
        Face face = contact.face;
        const Wall& wall = walls_[contact.wall];
        face.below = cell_of_room_[rooms_.find(face.below)];
        face.above = cell_of_room_[rooms_.find(face.above)];
        if (face.below == no_index && face.above == no_index) {
            throw InputError("the wall lies outside the domain " + text_of(common_part(wall.box, face.box)),
                             wall.line);
        }
        for (const Index cell : {face.below, face.above}) {
            const Index knot = face.box.low[face.axis];
            if (cell == no_index) {
                face.multiplicity = on_boundary;
            } else if (const Box& hull = volume_.cells[cell];
                       hull.low[face.axis] < knot && knot < hull.high[face.axis]) {
                throw InputError(fmt::format("the cell {} is not a box: a wall stands in it {}",
                                             text_of(hull), text_of(common_part(wall.box, face.box))),
                                 wall.line);
            }
        }
        volume_.faces.push_back(face);
    }

    void merge_faces() {
        std::vector<Face>& faces = volume_.faces;
        std::ranges::sort(faces, {}, [](const Face& face) {
            return std::tuple(face.below, face.above, face.axis, face.box.low);
        });
        std::size_t kept = 0;
        for (const Face& face : faces) {
            if (Face& last = faces[kept - (kept > 0 ? 1 : 0)]; kept > 0 && face.multiplicity != on_boundary &&
                                                               last.below == face.below &&
                                                               last.above == face.above) {
                last.box = hull_of(last.box, face.box);
                last.multiplicity = std::min(last.multiplicity, face.multiplicity);
            } else {
                faces[kept++] = face;
            }
        }
        faces.resize(kept);
    }

    std::span<const Wall> walls_;
    PlaneTrees trees_;
    Volume::Data& volume_;
    Box all_;
    std::vector<Box> boxes_;
    /// Stands for all that lies beyond the knots.
    Index outside_;
    /// The boxes that no wall parts.
    DisjointSets rooms_;
    std::vector<Index> cell_of_room_;
    /// Those that a wall touches.
    std::vector<Contact> contacts_;
    std::vector<Wall> found_;
};

}  // namespace

void find_volume_cells(std::span<const Wall> walls, std::span<const Box> domain, Volume::Data& volume) {
    CellFinder(walls, volume).find(domain);
}

}  // namespace tmesh
