#include "symbolic/pieces/rigid_part.hpp"

#include <map>
#include <set>

namespace tmesh {
namespace {

/// For each symbol, the order to which a polynomial vanishes on its line.
using RootLines = std::map<Index, int>;

/// F equals the solution on these blocks, and at these crossings.
struct Seed {
    std::vector<Index> blocks;
    std::vector<Index> crossings;
};

/// Counts roots of a polynomial in one variable. Two symbols that can tie would count one root twice.
class RootCount {
public:
    RootCount(const Cone& cone, const RootLines& lines, Axis axis) : cone_(cone) {
        for (const auto& [symbol, order] : lines) {
            for (int k = 0; k < order && cone.symbols().axis(symbol) == axis; ++k) {
                add(symbol, k);
            }
        }
    }

    [[nodiscard]] Count roots() const { return roots_; }

    [[nodiscard]] bool is_new(Index symbol, int order) const {
        if (const auto known = orders_.find(symbol); known != orders_.end()) {
            return known->second == order;
        }
        return order == 0 && std::ranges::all_of(orders_, [&](const auto& other) {
                   return cone_.precedes(std::min(symbol, other.first), std::max(symbol, other.first));
               });
    }

    /// A vanishing Taylor coefficient counts if the lower ones vanish too.
    bool add(Index symbol, int order) {
        const bool counts = is_new(symbol, order);
        if (counts) {
            ++orders_[symbol];
            ++roots_;
        }
        return counts;
    }

private:
    const Cone& cone_;
    RootLines orders_;
    Count roots_ = 0;
};

/// The system for the solution minus F.
struct Growth {
    RigidPart part;
    RootLines lines;
    Peeler peeler;
};

class RigidSearch {
public:
    RigidSearch(const Subsystem& system, const SplineSpace& space, const Cone& cone, PieceSearch& search)
        : system_(system),
          degree_(space.degree()),
          cone_(cone),
          symbols_(cone.symbols()),
          search_(search),
          fresh_(system) {
        for (Index i = 0; i < system.conditions.size(); ++i) {
            if (const Condition& condition = system.conditions[i]; condition.is_mono()) {
                int& order = all_lines_[symbols_.of_line(condition.line)];
                order = std::max(order, condition.order + 1);
                monos_[symbols_.of_line(condition.line)].push_back(i);
            }
        }
        polynomials_ = 1;
        for (const Axis axis : {Axis::x, Axis::y}) {
            Count free = degree_.on(axis) + 1;
            std::ranges::for_each(all_lines_, [&](const auto& line) {
                free -= symbols_.axis(line.first) == axis ? line.second : 0;
            });
            polynomials_ *= std::max<Count>(free, 0);
        }
    }

    std::optional<RigidPart> run() {
        std::multimap<std::pair<Index, Count>, Growth> ranked;
        std::set<std::pair<RootLines, std::vector<Index>>> seen;
        for (const RootLines& lines : starting_lines()) {
            for (Index block = 0; block < system_.blocks.size() && !search_.work().exhausted(); ++block) {
                std::optional<Seed> seed = seed_at(block, lines);
                if (!seed) {
                    continue;
                }
                Growth growth{{first_step(*seed, lines), seed->blocks, seed->crossings}, lines, fresh_};
                grow_by_single_blocks(growth);
                if (leaves_nothing(growth)) {
                    return std::move(growth.part);
                }
                if (seen.emplace(growth.lines, growth.part.blocks).second) {
                    ranked.emplace(std::pair(growth.peeler.active_blocks(), free_polynomials(growth.lines)),
                                   std::move(growth));
                }
                if (ranked.size() > search_.effort().seeds) {
                    ranked.erase(std::prev(ranked.end()));
                }
            }
        }
        Growth* best = nullptr;
        for (auto& [rank, growth] : ranked) {
            grow_by_pieces(growth);
            if (leaves_nothing(growth)) {
                return std::move(growth.part);
            }
            if (is_complete(growth) &&
                (best == nullptr || growth.peeler.active_blocks() < best->peeler.active_blocks())) {
                best = &growth;
            }
        }
        // Where a seed stays nearly alone, its place is arbitrary, and may hide pieces from a later search.
        if (best == nullptr || 2 * best->part.blocks.size() < system_.blocks.size()) {
            return std::nullopt;
        }
        return std::move(best->part);
    }

private:
    [[nodiscard]] Count free_polynomials(const RootLines& lines) const {
        return std::max<Count>(degree_.x + 1 - RootCount(cone_, lines, Axis::x).roots(), 0) *
               std::max<Count>(degree_.y + 1 - RootCount(cone_, lines, Axis::y).roots(), 0);
    }

    [[nodiscard]] bool is_complete(const Growth& growth) const {
        return free_polynomials(growth.lines) == polynomials_;
    }
    [[nodiscard]] bool leaves_nothing(const Growth& growth) const {
        return is_complete(growth) && growth.peeler.active_blocks() == 0;
    }

    /// On each axis no line, the first, the last or all of them.
    [[nodiscard]] std::set<RootLines> starting_lines() const {
        std::set<RootLines> choices{{}};
        for (const Axis axis : {Axis::x, Axis::y}) {
            RootLines own = all_lines_;
            std::erase_if(own, [&](const auto& line) { return symbols_.axis(line.first) != axis; });
            if (own.empty()) {
                continue;
            }
            for (const RootLines& earlier : std::set(choices)) {
                for (RootLines lines : {RootLines{*own.begin()}, RootLines{*own.rbegin()}, own}) {
                    Count wanted = 0;
                    std::ranges::for_each(lines, [&](const auto& line) { wanted += line.second; });
                    if (wanted <= degree_.on(axis) && RootCount(cone_, lines, axis).roots() == wanted) {
                        lines.insert(earlier.begin(), earlier.end());
                        choices.insert(std::move(lines));
                    }
                }
            }
        }
        return choices;
    }

    /// The blocks that cross the most of those that this one crosses come first.
    [[nodiscard]] std::vector<Index> parallel_blocks(Index block, std::map<Index, Count>& shared) const {
        const auto for_each_crossing = [&](Index own, const auto& visit) {
            for (const Condition& condition : system_.conditions_of(system_.blocks[own])) {
                if (!condition.is_mono()) {
                    visit(system_.multis[condition.multi].other(own));
                }
            }
        };
        for_each_crossing(block, [&](Index crossing) {
            for_each_crossing(crossing, [&](Index parallel) { ++shared[parallel]; });
        });
        std::vector<Index> result;
        result.reserve(shared.size());
        std::ranges::for_each(shared, [&](const auto& entry) { result.push_back(entry.first); });
        std::ranges::stable_sort(result, {}, [&](Index other) {
            return std::pair(-shared[other], std::max(other, block) - std::min(other, block));
        });
        std::ranges::stable_sort(result, {}, [&](Index other) { return system_.blocks[other].order; });
        return result;
    }

    [[nodiscard]] bool has_roots_on(Index block, const RootLines& lines) const {
        const Block& own = system_.blocks[block];
        const Count roots = std::ranges::count_if(
            system_.conditions_of(own),
            [&](const Condition& condition) { return condition.is_mono() && lies_on(condition, lines); });
        return roots == RootCount(cone_, lines, along(own.orientation)).roots();
    }

    [[nodiscard]] bool lies_on(const Condition& condition, const RootLines& lines) const {
        const auto found = lines.find(symbols_.of_line(condition.line));
        return found != lines.end() && condition.order < found->second;
    }

    /// Values that determine F on the block's line; none if it has too few crossings.
    [[nodiscard]] std::optional<std::vector<Index>> crossings_on(Index block, const RootLines& lines,
                                                                 const Seed& seed) const {
        const Block& own = system_.blocks[block];
        std::vector<Index> candidates;
        for (Index i = own.first; own.order == 0 && i < own.first + own.size; ++i) {
            if (!system_.conditions[i].is_mono() && system_.conditions[i].order == 0) {
                candidates.push_back(i);
            }
        }
        // Roots on the same crossing blocks as before add up to pin those.
        std::ranges::stable_sort(candidates, std::greater(), [&](Index i) {
            return std::ranges::count(seed.crossings, system_.conditions[i].line,
                                      [&](Index known) { return system_.conditions[known].line; });
        });
        RootCount count(cone_, lines, along(own.orientation));
        std::erase_if(candidates, [&](Index i) {
            return count.roots() > own.degree || !count.add(symbols_.of_line(system_.conditions[i].line), 0);
        });
        return count.roots() > own.degree ? std::optional(candidates) : std::nullopt;
    }

    [[nodiscard]] std::optional<Seed> seed_at(Index block, const RootLines& lines) const {
        const Axis axis = across(system_.blocks[block].orientation);
        RootCount count(cone_, lines, axis);
        Seed seed;
        std::map<Index, Count> shared;
        const std::vector<Index> parallel = parallel_blocks(block, shared);
        for (const bool whole_blocks : {true, false}) {
            for (const Index other : parallel) {
                const Index symbol = symbols_.of_line(system_.blocks[other].line);
                if (count.roots() > degree_.on(axis) || !count.is_new(symbol, system_.blocks[other].order)) {
                    continue;
                }
                if (whole_blocks && has_roots_on(other, lines)) {
                    seed.blocks.push_back(other);
                    count.add(symbol, system_.blocks[other].order);
                } else if (const auto crossings =
                               whole_blocks ? std::nullopt : crossings_on(other, lines, seed)) {
                    seed.crossings.insert(seed.crossings.end(), crossings->begin(), crossings->end());
                    count.add(symbol, 0);
                }
            }
        }
        search_.work().spend(400 * parallel.size());
        return count.roots() > degree_.on(axis) ? std::optional(seed) : std::nullopt;
    }

    /// A block of the seed is given by as many of its conditions as determine it.
    [[nodiscard]] proof::Interpolation first_step(const Seed& seed, const RootLines& lines) const {
        proof::Interpolation step{proof::layers_of(system_), polynomials_};
        for (const auto& [symbol, order] : lines) {
            for (int k = 0; k < order; ++k) {
                step.lines.emplace_back(symbol, k);
            }
        }
        for (const Index block : seed.blocks) {
            const Block& own = system_.blocks[block];
            RootCount count(cone_, lines, along(own.orientation));
            step.seeds.push_back({own.layer, {}});
            for (const Condition& condition : system_.conditions_of(own)) {
                if (count.roots() <= own.degree &&
                    count.add(symbols_.of_line(condition.line), condition.order)) {
                    step.seeds.back().conditions.push_back(condition);
                }
            }
        }
        for (const Index i : seed.crossings) {
            if (const Index layer = system_.blocks[fresh_.block_of(i)].layer;
                step.seeds.empty() || step.seeds.back().layer != layer) {
                step.seeds.push_back({layer, {}});
            }
            step.seeds.back().conditions.push_back(system_.conditions[i]);
        }
        step.steps.emplace_back(proof::Singles{Rule::pin, proof::layers_of(system_, seed.blocks)});
        return step;
    }

    void note_pinned(Growth& growth) const {
        growth.part.blocks.clear();
        for (Index block = 0; block < system_.blocks.size(); ++block) {
            if (!growth.peeler.is_active(block)) {
                growth.part.blocks.push_back(block);
            }
        }
    }

    /// Sets aside the mono-vertices off the lines, and with each the higher orders at its point.
    [[nodiscard]] Peeler system_for(const Growth& growth) const {
        Peeler peeler = fresh_;
        for (const Index crossing : growth.part.crossings) {
            peeler.set_role(crossing, Role::root);
        }
        peeler.apply(Rule::pin, growth.part.blocks);
        for (const auto& [symbol, conditions] : monos_) {
            for (Index i : conditions) {
                if (!lies_on(system_.conditions[i], growth.lines)) {
                    do {
                        peeler.set_role(i++, Role::absent);
                    } while (i < system_.conditions.size() && system_.conditions[i].order > 0);
                }
            }
        }
        return peeler;
    }

    /// Whether F vanishes to a higher order on some line than was known.
    bool add_line(Growth& growth) const {
        for (const auto& [symbol, conditions] : monos_) {
            const Axis axis = symbols_.axis(symbol);
            const Axis other = axis == Axis::x ? Axis::y : Axis::x;
            const int order = growth.lines.contains(symbol) ? growth.lines[symbol] : 0;
            RootCount count(cone_, growth.lines, other);
            proof::RootLine line{{symbol, order}, {}};
            for (const Index i : conditions) {
                const Block& block = system_.blocks[fresh_.block_of(i)];
                if (count.roots() <= degree_.on(other) && system_.conditions[i].order == order &&
                    !growth.peeler.is_active(fresh_.block_of(i)) &&
                    count.add(symbols_.of_line(block.line), block.order)) {
                    line.layers.push_back(block.layer);
                }
            }
            if (count.roots() > degree_.on(other) &&
                RootCount(cone_, growth.lines, axis).is_new(symbol, order)) {
                ++growth.lines[symbol];
                growth.part.step.steps.emplace_back(std::move(line));
                return true;
            }
        }
        return false;
    }

    void grow_by_single_blocks(Growth& growth) const {
        do {
            search_.work().spend(30 * system_.conditions.size());
            growth.peeler = system_for(growth);
            peel_single_blocks(growth.peeler, Rule::pin, growth.part.step.steps);
            note_pinned(growth);
        } while (free_polynomials(growth.lines) > 0 && add_line(growth));
    }

    void grow_by_pieces(Growth& growth) {
        const std::size_t most = search_.effort().work / search_.effort().seeds / 2;
        for (std::vector<proof::Piece> pieces;
             !(pieces = search_.peel_once(growth.peeler, {Rule::pin}, most)).empty();) {
            std::ranges::move(pieces, std::back_inserter(growth.part.step.steps));
            note_pinned(growth);
            grow_by_single_blocks(growth);
        }
    }

    const Subsystem& system_;
    Degree degree_;
    const Cone& cone_;
    const Symbols& symbols_;
    PieceSearch& search_;
    Peeler fresh_;
    RootLines all_lines_;
    /// The mono-vertices on the line of each symbol.
    std::map<Index, std::vector<Index>> monos_;
    /// Those that vanish on all lines, and so are solutions.
    Count polynomials_;
};

}  // namespace

std::optional<RigidPart> find_rigid_part(const Subsystem& system, const SplineSpace& space, const Cone& cone,
                                         PieceSearch& search) {
    return RigidSearch(system, space, cone, search).run();
}

}  // namespace tmesh
