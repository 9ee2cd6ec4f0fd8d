// Takes out the cofactors of a volume whose part is the same for all coordinates.
#pragma once

#include "volume/chains.hpp"

namespace tmesh {

/// The cofactors that may still differ from zero. The chains must outlive it.
class LiveCofactors {
public:
    /// Peels at once.
    LiveCofactors(const Chains& chains, Triple degree);

    [[nodiscard]] bool is_live(Index cofactor) const { return live_[cofactor]; }
    [[nodiscard]] std::vector<Index> list() const;

    /// Adds the condition that it is zero. Then peels: a chain with at most d + 1 live cofactors has only the
    /// zero solution.
    void set_to_zero(Index cofactor);

private:
    void take_out(Index cofactor);
    void peel();

    const Chains* chains_;
    Triple degree_;
    std::vector<bool> live_;
    std::vector<Index> counts_;
    std::vector<Index> waiting_;
};

}  // namespace tmesh
