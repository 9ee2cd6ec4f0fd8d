#include "symbolic/pieces/dense_sets.hpp"

#include <algorithm>
#include <tuple>
#include <utility>

#include "symbolic/formula/fingerprint.hpp"

namespace tmesh {

DenseSets::DenseSets(const Peeler& peeler, Rule rule, std::size_t width)
    : width_(width + peeler.active_blocks()),
      needs_(peeler.system().blocks.size()),
      neighbours_(needs_.size()),
      prerequisites_(needs_.size()) {
    for (Index i = 0; i < peeler.system().conditions.size(); ++i) {
        if (peeler.role(i) != Role::crossing) {
            continue;
        }
        const Index other = peeler.block_of(peeler.twin(i));
        neighbours_[peeler.block_of(i)].push_back(other);
        if (const Index next = peeler.next_crossing(i, rule); next != no_index) {
            const Index first = peeler.block_of(peeler.twin(next));
            if (std::ranges::count(prerequisites_[other], first) == 0) {
                prerequisites_[other].push_back(first);
            }
        }
    }
    for (Index block = 0; block < needs_.size(); ++block) {
        needs_[block] = peeler.need(block, rule);
        if (peeler.is_active(block) && prerequisites_[block].empty()) {
            beam_.push_back({{block}, scrambled(0, block), needs_[block], needs_[block]});
        }
    }
}

bool DenseSets::may_join(const Growing& set, Index block) const {
    const auto holds = [&](Index other) { return std::ranges::binary_search(set.blocks, other); };
    return !holds(block) && std::ranges::all_of(prerequisites_[block], holds);
}

DenseSet DenseSets::trimmed(const Growing& set) const {
    DenseSet result{set.blocks, -set.lack};
    for (bool changed = true; changed;) {
        changed = false;
        for (std::size_t i = result.blocks.size(); i-- > 0;) {
            const Index block = result.blocks[i];
            const Count crossings = std::ranges::count_if(neighbours_[block], [&](Index other) {
                return std::ranges::binary_search(result.blocks, other);
            });
            const bool is_needed = std::ranges::any_of(result.blocks, [&](Index other) {
                return std::ranges::count(prerequisites_[other], block) > 0;
            });
            if (crossings <= needs_[block] && !is_needed) {
                result.surplus += needs_[block] - crossings;
                result.blocks.erase(result.blocks.begin() + static_cast<std::ptrdiff_t>(i));
                changed = true;
            }
        }
    }
    return result;
}

std::vector<DenseSet> DenseSets::grow(Work& work) {
    struct Move {
        Count score;
        std::uint64_t hash;
        Index set;
        Index block;
    };
    std::vector<Move> moves;
    std::vector<Count> crossings(needs_.size());
    std::vector<Index> touched;
    for (Index i = 0; i < beam_.size(); ++i) {
        for (const Index member : beam_[i].blocks) {
            for (const Index block : neighbours_[member]) {
                if (crossings[block]++ == 0) {
                    touched.push_back(block);
                }
            }
        }
        for (const Index block : touched) {
            const Count gain = std::exchange(crossings[block], 0);
            if (may_join(beam_[i], block)) {
                moves.push_back(
                    {beam_[i].score + needs_[block] - gain, beam_[i].hash ^ scrambled(0, block), i, block});
            }
        }
        touched.clear();
    }
    work.spend(150 * moves.size());
    // Of several ways to one set, the one with the highest score knows the most about earlier results.
    std::ranges::sort(moves, {},
                      [](const Move& move) { return std::tuple(move.hash, -move.score, move.set); });
    moves.erase(std::unique(moves.begin(), moves.end(),
                            [](const Move& a, const Move& b) { return a.hash == b.hash; }),
                moves.end());
    const auto kept = moves.begin() + static_cast<std::ptrdiff_t>(std::min(width_, moves.size()));
    std::ranges::partial_sort(moves, kept, {},
                              [](const Move& move) { return std::pair(move.score, move.hash); });
    moves.erase(kept, moves.end());

    std::vector<Growing> grown;
    std::vector<DenseSet> found;
    for (const Move& move : moves) {
        Growing set = beam_[move.set];
        set.blocks.insert(std::ranges::upper_bound(set.blocks, move.block), move.block);
        set.lack += move.score - set.score;
        set.score = std::max<Count>(move.score, 1);
        set.hash = move.hash;
        if (move.score <= 0) {
            DenseSet dense = trimmed(set);
            std::uint64_t hash = 0;
            std::ranges::for_each(dense.blocks, [&](Index block) { hash ^= scrambled(0, block); });
            if (!dense.blocks.empty() && given_.insert(hash).second) {
                found.push_back(std::move(dense));
            }
        }
        grown.push_back(std::move(set));
    }
    beam_ = std::move(grown);
    return found;
}

}  // namespace tmesh
