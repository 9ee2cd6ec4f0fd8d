// Looks for fewer extensions than a plan has, by trying them all.
#pragma once

#include <variant>

#include "edit/extensions.hpp"
#include "tmesh/stability.hpp"

namespace tmesh {

/// The arguments must outlive it. All its trials share the limits of edit_limits.hpp.
class FewestExtensions {
public:
    FewestExtensions(const ExtendedSpaces& spaces, const StabilityOptions& options, const Control& control)
        : spaces_(spaces), options_(options), control_(control) {}

    /// Leaves out single extensions for as long as the mesh stays stable.
    void prune(Extensions& extensions);

    /// A smallest set with fewer than `count` extensions that peeling proves stable. None may touch the
    /// boundary if `inside` is set.
    std::optional<Extensions> fewer_than(std::size_t count, bool inside);

    /// After fewer_than(): searches the sets with exactly so many extensions in depth. Gives one that is
    /// stable, or else whether all are proved unstable.
    std::variant<Extensions, bool> examine_all(std::size_t count);

private:
    [[nodiscard]] bool has_work_left() const;
    bool peels_away(const Extensions& extensions);

    const ExtendedSpaces& spaces_;
    const StabilityOptions& options_;
    const Control& control_;
    std::size_t vertices_ = 0;
    std::size_t blocks_ = 0;
    /// All sets of each size, as far as they have been tried.
    std::vector<std::set<Extensions>> tried_;
};

}  // namespace tmesh
