#include "volume/peeling.hpp"

#include <utility>

namespace tmesh {

LiveCofactors::LiveCofactors(const Chains& chains, Triple degree)
    : chains_(&chains), degree_(degree), live_(chains.cofactors().size(), true) {
    for (Index chain = 0; chain < chains.size(); ++chain) {
        counts_.push_back(to_index(chains.members(chain).size()));
        waiting_.push_back(chain);
    }
    peel();
}

std::vector<Index> LiveCofactors::list() const {
    std::vector<Index> cofactors;
    for (Index cofactor = 0; cofactor < live_.size(); ++cofactor) {
        if (live_[cofactor]) {
            cofactors.push_back(cofactor);
        }
    }
    return cofactors;
}

void LiveCofactors::set_to_zero(Index cofactor) {
    take_out(cofactor);
    peel();
}

void LiveCofactors::take_out(Index cofactor) {
    if (live_[cofactor]) {
        live_[cofactor] = false;
        for (const Index chain : chains_->cofactors()[cofactor].chains) {
            --counts_[chain];
            waiting_.push_back(chain);
        }
    }
}

void LiveCofactors::peel() {
    while (!waiting_.empty()) {
        const Index chain = waiting_.back();
        waiting_.pop_back();
        const std::size_t axis = chains_->axis(chain);
        if (counts_[chain] == 0 || std::cmp_greater(counts_[chain], degree_[axis] + 1)) {
            continue;
        }
        // Hermite interpolation needs the orders at a knot without a gap, so a gap counts too.
        int conditions = 0;
        const VolumeCofactor* last = nullptr;
        for (const Index member : chains_->members(chain)) {
            if (const VolumeCofactor& own = chains_->cofactors()[member]; live_[member]) {
                conditions += own.orders[axis] -
                              (last != nullptr && last->knots == own.knots ? last->orders[axis] : -1);
                last = &own;
            }
        }
        if (conditions <= degree_[axis] + 1) {
            std::ranges::for_each(chains_->members(chain), [&](Index member) { take_out(member); });
        }
    }
}

}  // namespace tmesh
