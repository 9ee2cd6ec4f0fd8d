// The equations on some cofactors of a volume, while all others are zero.
#pragma once

#include <functional>

#include "volume/chains.hpp"
#include "volume/sheets.hpp"

namespace tmesh {

/// The moments of a jump, which must all be zero: across a line, or across a plane at a place where its sheet
/// is missing.
struct MomentBlock {
    /// On each of these axes it takes the powers 0..d.
    std::array<bool, 3> axes;
    std::vector<Index> cofactors;
};

/// Its solutions are splines, where a cavity counts as a cell.
struct MomentSystem {
    /// Increasing.
    std::vector<Index> cofactors;
    std::vector<MomentBlock> blocks{};

    [[nodiscard]] Index column_of(Index cofactor) const {
        return static_cast<Index>(std::ranges::lower_bound(cofactors, cofactor) - cofactors.begin());
    }
};

MomentSystem moment_system(std::vector<Index> cofactors, const Chains& chains, const Sheets& sheets);

/// What is joined by the blocks that pass the test, in the order of the first cofactors.
std::vector<MomentSystem> parts_of(const MomentSystem& system,
                                   const std::function<bool(const MomentBlock&)>& test = {});

}  // namespace tmesh
