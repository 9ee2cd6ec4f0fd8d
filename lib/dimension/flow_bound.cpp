// Give each multi-vertex to one of its two blocks, so that as few coefficients as possible are left without a
// cofactor. By the max-flow min-cut theorem, those left are the bound. The flow is found by push and relabel
// on the subsystem itself: a general network would take several times its memory.
#include "dimension/flow_bound.hpp"

#include <algorithm>
#include <deque>
#include <vector>

namespace tmesh {
namespace {

class CofactorFlow {
public:
    explicit CofactorFlow(const Subsystem& system)
        : system_(system), heights_(system.blocks.size()), owners_(system.multis.size()) {
        for (const Block& block : system.blocks) {
            excess_.push_back(Count{block.monos} - block.coefficients());
        }
        for (Index multi = 0; multi < owners_.size(); ++multi) {
            const MultiVertex& ends = system.multis[multi];
            owners_[multi] =
                excess_[ends.horizontal] <= excess_[ends.vertical] ? ends.horizontal : ends.vertical;
            ++excess_[owners_[multi]];
        }
    }

    LoosestSet run(const Control& control) {
        do {
            control.checkpoint();
            measure_heights();
            // Heights go stale, so they are measured again after as much work as that takes.
            for (std::size_t work = 0; !active_.empty() && work <= system_.conditions.size();) {
                const Index block = active_.front();
                active_.pop_front();
                discharge(block);
                work += system_.blocks[block].size;
            }
        } while (!active_.empty());
        // The blocks that could hand a cofactor down to one that lacks it own all the cofactors on them.
        measure_heights();
        LoosestSet loosest{std::vector<bool>(heights_.size()), 0};
        for (Index block = 0; block < heights_.size(); ++block) {
            loosest.blocks[block] = heights_[block] != no_index;
            loosest.excess -= loosest.blocks[block] ? excess_[block] : 0;
        }
        return loosest;
    }

private:
    /// Calls visit(multi, other block).
    template <class Visit>
    void for_each_crossing(Index block, Visit visit) const {
        for (const Condition& condition : system_.conditions_of(system_.blocks[block])) {
            if (!condition.is_mono()) {
                visit(condition.multi, system_.multis[condition.multi].other(block));
            }
        }
    }

    /// A block's height is the fewest handovers that bring a cofactor from it to a block that lacks one.
    void measure_heights() {
        std::vector<Index> reached;
        for (Index block = 0; block < heights_.size(); ++block) {
            heights_[block] = excess_[block] < 0 ? 0 : no_index;
            if (excess_[block] < 0) {
                reached.push_back(block);
            }
        }
        active_.clear();
        for (std::size_t head = 0; head < reached.size(); ++head) {
            const Index block = reached[head];
            for_each_crossing(block, [&](Index multi, Index other) {
                if (owners_[multi] == other && heights_[other] == no_index) {
                    heights_[other] = heights_[block] + 1;
                    reached.push_back(other);
                }
            });
            if (excess_[block] > 0) {
                active_.push_front(block);
            }
        }
    }

    /// Hands cofactors down. If some are left, the block rises and waits for another turn.
    void discharge(Index block) {
        Index lowest = no_index;
        for_each_crossing(block, [&](Index multi, Index other) {
            if (owners_[multi] != block) {
                return;
            }
            if (excess_[block] > 0 && heights_[other] < heights_[block]) {
                owners_[multi] = other;
                --excess_[block];
                if (++excess_[other] == 1) {
                    active_.push_back(other);
                }
            } else {
                lowest = std::min(lowest, heights_[other]);
            }
        });
        if (excess_[block] > 0) {
            heights_[block] = lowest < heights_.size() ? lowest + 1 : no_index;
            if (heights_[block] != no_index) {
                active_.push_back(block);
            }
        }
    }

    const Subsystem& system_;
    std::vector<Count> excess_;
    std::vector<Index> heights_;
    std::vector<Index> owners_;
    std::deque<Index> active_;
};

}  // namespace

Count flow_bound(const Subsystem& system, const Control& control) {
    return loosest_set(system, control).excess;
}

LoosestSet loosest_set(const Subsystem& system, const Control& control) {
    return CofactorFlow(system).run(control);
}

}  // namespace tmesh
