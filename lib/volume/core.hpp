// What the B-splines and peeling leave of the system of a volume.
//
// B-splines that lead with different cofactors are triangular on them, so setting each of these to zero
// lowers the dimension by exactly 1.
#pragma once

#include "tmesh/cellwise.hpp"
#include "volume/peeling.hpp"
#include "volume/sheets.hpp"

namespace tmesh {

class VolumeCore {
public:
    VolumeCore(const VolumeSpace& space, const Control& control);
    VolumeCore(const VolumeCore&) = delete;
    VolumeCore& operator=(const VolumeCore&) = delete;

    [[nodiscard]] const Sheets& sheets() const { return sheets_; }

    /// Bounds at all coordinates: the B-splines; and the cofactors that must be set to zero until peeling
    /// takes all.
    [[nodiscard]] std::pair<Count, Count> bounds(const Control& control) const;

    /// On the knots of this volume, which has the same cells as that of the space.
    [[nodiscard]] PlainDimension dimension(const Volume& volume, const Control& control) const;

private:
    [[nodiscard]] std::vector<Index> further(const Volume& volume, const Control& control) const;
    /// The system lets each cavity have any polynomial.
    [[nodiscard]] Count in_cavities() const;

    Sheets sheets_;
    Chains chains_;
    /// Before the leads are set to zero, and after.
    LiveCofactors peeled_;
    std::vector<Index> leads_;
    LiveCofactors live_;
};

}  // namespace tmesh
