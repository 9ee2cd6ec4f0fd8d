// The extensions of one mesh. Each is measured on that mesh, so any of them can be combined in any order.
#pragma once

#include <optional>
#include <set>
#include <vector>

#include "mesh/outline.hpp"
#include "tmesh/spline_space.hpp"

namespace tmesh {

using Extensions = std::set<Stretch>;

/// Where an edge ends, or its multiplicity drops.
struct Tip {
    Orientation orientation;
    Index position;
    Index knot;  ///< On the axis along.
    bool forward;
    /// Of the last edge, as it is written in the mesh; 1 if that is on the boundary.
    int multiplicity;
    bool on_side;
};

class ExtendedSpaces {
public:
    explicit ExtendedSpaces(SplineSpace given)
        : given_(std::move(given)), outline_(outline_of(given_.mesh())) {}

    [[nodiscard]] const SplineSpace& given() const { return given_; }
    /// Whether a side of the domain may go on beyond its corner with a multiplicity above 1.
    [[nodiscard]] bool raises_sides() const { return raises_sides_; }
    void raise_sides() { raises_sides_ = true; }
    [[nodiscard]] const Outline& outline() const { return outline_; }

    /// It has the same knots.
    [[nodiscard]] SplineSpace with(const Extensions& extensions, Names names = Names::drop) const;

    /// The next cell or edge of the given mesh. None where the tip would leave the domain, or where the line
    /// goes on with at least its multiplicity.
    [[nodiscard]] std::optional<Stretch> extension_at(const Tip& tip) const;

    /// Whether a tip of the given mesh leads to each, through others.
    [[nodiscard]] bool are_attached(const Extensions& extensions) const;

private:
    SplineSpace given_;
    Outline outline_;
    bool raises_sides_ = false;
};

/// At a vertex of a line. None if no edge lies behind it.
std::optional<Tip> tip_at(const Mesh& mesh, Index vertex, Orientation orientation, bool forward);

/// The far end of its extension.
Tip advanced(Tip tip, const Stretch& extension);

/// Each single extension that can be added to these.
Extensions further_extensions(const ExtendedSpaces& spaces, const Extensions& extensions);

}  // namespace tmesh
