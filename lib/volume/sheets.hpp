// Sheet a of a plane is the part of it whose multiplicity exceeds a.
#pragma once

#include "volume/box_tree.hpp"

namespace tmesh {

class Sheets {
public:
    explicit Sheets(VolumeSpace space)
        : space_(std::move(space)), trees_(plane_trees(space_.volume().faces())) {}

    [[nodiscard]] const VolumeSpace& space() const { return space_; }

    /// Calls visit(box, multiplicity) for each face on a rectangle across the axis.
    template <class Visit>
    void for_each_face(const Box& rectangle, std::size_t axis, Visit visit) const {
        const std::span<const Face> faces = space_.volume().faces();
        trees_[axis].for_each(rectangle, [&](const BoxTree::Item& item) {
            visit(item.box, space_.multiplicity(faces[item.number]));
        });
    }

    /// How many sheets cover all of the rectangle.
    [[nodiscard]] int covering(const Box& rectangle, std::size_t axis) const {
        std::uint64_t area = 0;
        int least = space_.degree()[axis] + 1;
        for_each_face(rectangle, axis, [&](const Box& face, int multiplicity) {
            area += area_of(common_part(face, rectangle), axis);
            least = std::min(least, multiplicity);
        });
        return area == area_of(rectangle, axis) ? least : 0;
    }

private:
    VolumeSpace space_;
    PlaneTrees trees_;
};

}  // namespace tmesh
