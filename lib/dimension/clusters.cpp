// A cluster is a set of lines on which every solution is one polynomial F of the bidegree. Any d + 1 parallel
// blocks start one, and a line joins it once it meets d + 1 members: its further crossings with members are
// implied. Two members meet wherever they lie, since both carry F. The pinned lines form cluster 0.
#include "dimension/clusters.hpp"

#include <algorithm>
#include <array>
#include <bit>
#include <cstdint>
#include <tuple>
#include <utility>

#include "cofactor/peeler.hpp"

namespace tmesh {
namespace {

/// Of a line's clusters, only the latest are remembered. They are the nearest.
constexpr std::size_t remembered_clusters = 8;
/// The search starts with little work, and earns more by each success. So it soon leaves a weave alone.
constexpr Count first_cluster_work = 50'000;
constexpr Count cluster_work_for_a_condition = 4;
constexpr Count cluster_work_for_a_success = 4'000;

class ClusterSearch {
public:
    ClusterSearch(const Subsystem& system, const std::function<Index(Index)>& place, bool records)
        : system_(system),
          records_(records),
          work_left_(first_cluster_work +
                     cluster_work_for_a_condition * static_cast<Count>(system.conditions.size())) {
        link_blocks(place);
        link_pinned_lines(place);
        covered_.resize(links_.size());
        shared_.emplace_back();
    }

    Clusters run(const Control& control) {
        for (Index row = 0; row < system_.blocks.size() && !nodes_[row].vertical && work_left_ > 0; ++row) {
            if (row % 256 == 0) {
                control.checkpoint();
            }
            start_clusters_on(row);
        }
        return {std::move(implied_), std::move(record_)};
    }

private:
    using Mask = std::uint64_t;

    /// A block, or the pinned lines at one place.
    struct Node {
        Index first;  ///< Of its links. Those of a block are numbered as its conditions.
        Index size;
        Index place;
        bool vertical;
        std::uint8_t clusters = 0;  ///< How many of `earlier` are in use.
        Index member_of = 0;        ///< The latest cluster.
        Index touched_by = 0;
        Index met = 0;  ///< Its crossings with members of `touched_by`.
        std::array<Index, remembered_clusters> earlier{};
    };
    struct Link {
        Index node;
        Index twin;
    };
    /// The places of the members that an earlier cluster shares with the growing one, by `vertical`.
    struct Shared {
        Index with = 0;
        std::array<Index, 2> last{no_index, no_index};  ///< Into shared_places_.
    };
    struct SharedPlace {
        Index place;
        Index previous;
    };

    void link_blocks(const std::function<Index(Index)>& place) {
        links_.resize(system_.conditions.size());
        std::vector<Index> first_sight(system_.multis.size(), no_index);
        for (const Block& block : system_.blocks) {
            const auto own = static_cast<Index>(nodes_.size());
            const bool vertical = block.orientation == Orientation::vertical;
            nodes_.push_back({block.first, block.size, place(block.line), vertical});
            needs_[vertical ? 1 : 0] = block.coefficients();
            for (Index i = block.first; i < block.first + block.size; ++i) {
                if (const Index multi = system_.conditions[i].multi; multi != no_index && !vertical) {
                    first_sight[multi] = i;
                } else if (multi != no_index) {
                    links_[i] = {system_.multis[multi].horizontal, first_sight[multi]};
                    links_[first_sight[multi]] = {own, i};
                }
            }
        }
    }

    void link_pinned_lines(const std::function<Index(Index)>& place) {
        std::vector<std::tuple<bool, Index, Index, Index>> roots;
        for (Index block = 0; block < system_.blocks.size(); ++block) {
            for (Index i = nodes_[block].first; i < nodes_[block].first + nodes_[block].size; ++i) {
                if (system_.conditions[i].is_mono()) {
                    roots.emplace_back(!nodes_[block].vertical, place(system_.conditions[i].line), i, block);
                }
            }
        }
        std::ranges::sort(roots);
        for (const auto& [vertical, at, condition, block] : roots) {
            if (!is_pinned(last_node()) || nodes_.back().vertical != vertical || nodes_.back().place != at) {
                nodes_.push_back({static_cast<Index>(links_.size()), 0, at, vertical});
            }
            ++nodes_.back().size;
            links_[condition] = {last_node(), static_cast<Index>(links_.size())};
            links_.push_back({block, condition});
        }
    }

    [[nodiscard]] Index last_node() const { return static_cast<Index>(nodes_.size() - 1); }
    [[nodiscard]] bool is_pinned(Index node) const { return node >= system_.blocks.size(); }
    [[nodiscard]] Index need(const Node& node) const { return needs_[node.vertical ? 1 : 0]; }
    [[nodiscard]] Index growing() const { return static_cast<Index>(shared_.size() - 1); }

    /// Only a full grid of d + 1 by d + 1 lines can grow. Bit k of a mask is link k of the row.
    void start_clusters_on(Index row) {
        const Node& own = nodes_[row];
        if (own.size > 64 || open_links(own) == 0) {
            return;
        }
        find_parallels(row);
        for (Mask open = open_links(own); open != 0;) {
            const Mask columns = full_grid(0, ~Mask{0}, open, needs_[1] - 1);
            if (columns == 0) {
                return;
            }
            const int first = std::countr_zero(columns & open);
            grow(own, columns, first);
            open &= open_links(own) & ~(Mask{1} << first);
        }
    }

    [[nodiscard]] Mask open_links(const Node& row) const {
        Mask open = 0;
        for (Index k = 0; k < row.size; ++k) {
            open |= Mask{covered_[row.first + k] == 0} << k;
        }
        return open;
    }

    /// For each line that meets d + 1 of the row's columns: which those are.
    void find_parallels(Index row) {
        const Node& own = nodes_[row];
        masks_.resize(nodes_.size());
        reached_.clear();
        Mask pinned = 0;
        for (Index k = 0; k < own.size; ++k) {
            const Index column = links_[own.first + k].node;
            if (is_pinned(column)) {
                pinned |= Mask{1} << k;
                continue;
            }
            work_left_ -= nodes_[column].size;
            for (const Link& link : std::span(links_).subspan(nodes_[column].first, nodes_[column].size)) {
                if (masks_[link.node] == 0) {
                    reached_.push_back(link.node);
                }
                masks_[link.node] |= Mask{1} << k;
            }
        }
        parallels_.clear();
        for (const Index other : reached_) {
            Mask mask = std::exchange(masks_[other], 0);
            if (other == row || !has_enough(mask | pinned)) {
                continue;
            }
            for (Mask rest = pinned; rest != 0; rest &= rest - 1) {
                const int k = std::countr_zero(rest);
                const Index column = links_[own.first + static_cast<Index>(k)].node;
                const auto links = std::span(links_).subspan(nodes_[other].first, nodes_[other].size);
                mask |= Mask{is_pinned(other) || std::ranges::find(links, column, &Link::node) != links.end()}
                        << k;
            }
            if (has_enough(mask)) {
                parallels_.push_back(mask);
            }
        }
    }

    [[nodiscard]] bool has_enough(Mask columns) const {
        return static_cast<Index>(std::popcount(columns)) >= needs_[0];
    }

    /// The columns that so many more parallels share, with an open one among them; or 0.
    Mask full_grid(std::size_t from, Mask columns, Mask open, Index rows) {
        for (std::size_t i = from; rows > 0 && i + rows <= parallels_.size() && --work_left_ > 0; ++i) {
            if (const Mask common = columns & parallels_[i]; (common & open) != 0 && has_enough(common)) {
                if (const Mask found = full_grid(i + 1, common, open, rows - 1); found != 0) {
                    return found;
                }
            }
        }
        return rows == 0 ? columns : 0;
    }

    void grow(const Node& row, Mask columns, int first) {
        shared_.emplace_back();
        shared_places_.clear();
        members_.clear();
        waiting_.clear();
        enter(links_[row.first + static_cast<Index>(first)].node);
        for (columns &= ~(Mask{1} << first); members_.size() < needs_[0]; columns &= columns - 1) {
            enter(links_[row.first + static_cast<Index>(std::countr_zero(columns))].node);
        }
        for (std::size_t done = 0; done < members_.size() && work_left_ > 0;) {
            for (; done < members_.size(); ++done) {
                touch_neighbours(nodes_[members_[done]]);
            }
            // These may meet members through an earlier cluster.
            std::erase_if(waiting_,
                          [&](Index node) { return nodes_[node].member_of == growing() || joins(node); });
        }
        if (records_) {
            record_.emplace_back();
        }
        for (const Index member : members_) {
            Node& node = nodes_[member];
            if (records_) {
                record_.back().push_back(
                    is_pinned(member)
                        ? ClusterMember{no_index, system_.conditions[links_[node.first].twin].line}
                        : ClusterMember{system_.blocks[member].layer, system_.blocks[member].line});
            }
            std::shift_right(node.earlier.begin(), node.earlier.end(), 1);
            node.earlier[0] = growing();
            node.clusters =
                static_cast<std::uint8_t>(std::min<std::size_t>(node.clusters + 1U, remembered_clusters));
        }
    }

    template <class Visit>
    void for_each_earlier_cluster(Index node, Visit visit) {
        if (is_pinned(node)) {
            visit(shared_[0]);
        }
        for (const Index cluster : std::span(nodes_[node].earlier).first(nodes_[node].clusters)) {
            visit(shared_[cluster]);
        }
    }

    void enter(Index member) {
        Node& node = nodes_[member];
        node.member_of = growing();
        members_.push_back(member);
        for_each_earlier_cluster(member, [&](Shared& shared) {
            shared = shared.with == growing() ? shared : Shared{growing()};
            Index& last = shared.last[node.vertical ? 1 : 0];
            shared_places_.push_back({node.place, last});
            last = static_cast<Index>(shared_places_.size() - 1);
        });
    }

    void touch_neighbours(const Node& member) {
        work_left_ -= member.size;
        for (const Link& link : std::span(links_).subspan(member.first, member.size)) {
            Node& node = nodes_[link.node];
            if (node.member_of == growing()) {
                continue;
            }
            if (std::exchange(node.touched_by, growing()) != growing()) {
                node.met = 0;
                if (node.clusters > 0 || is_pinned(link.node)) {
                    waiting_.push_back(link.node);
                }
            }
            if (++node.met == need(node)) {
                joins(link.node);
            }
        }
    }

    /// It leans first on what earlier clusters prove, so that no two conditions are dropped for each other.
    bool joins(Index candidate) {
        const Node& node = nodes_[candidate];
        support_.clear();
        const auto lean_on = [&](Index place) {
            const bool helps = support_.size() < need(node) && std::ranges::count(support_, place) == 0;
            if (helps) {
                support_.push_back(place);
            }
            return helps;
        };
        for_each_earlier_cluster(candidate, [&](const Shared& shared) {
            for (Index i = shared.with == growing() ? shared.last[node.vertical ? 0 : 1] : no_index;
                 i != no_index && support_.size() < need(node); i = shared_places_[i].previous) {
                lean_on(shared_places_[i].place);
            }
        });
        if (--work_left_; support_.size() + node.met < need(node)) {
            return false;
        }
        work_left_ -= node.size;
        fresh_.clear();
        for (Index i = node.first; i < node.first + node.size; ++i) {
            if (const Node& other = nodes_[links_[i].node]; other.member_of == growing()) {
                covered_[i] == 0 ? fresh_.push_back(i) : void(lean_on(other.place));
            }
        }
        const std::size_t before = implied_.size();
        for (const Index i : fresh_) {
            if (!lean_on(nodes_[links_[i].node].place)) {
                implied_.push_back(std::min(i, links_[i].twin));
            }
        }
        if (support_.size() < need(node)) {
            implied_.resize(before);
            return false;
        }
        for (const Index i : fresh_) {
            covered_[i] = covered_[links_[i].twin] = 1;
        }
        work_left_ += cluster_work_for_a_success * static_cast<Count>(implied_.size() - before);
        enter(candidate);
        return true;
    }

    const Subsystem& system_;
    bool records_;
    std::vector<std::vector<ClusterMember>> record_;
    std::vector<Node> nodes_;  ///< The blocks, then the pinned lines.
    std::vector<Link> links_;
    std::vector<std::uint8_t> covered_;  ///< Whether both ends of a link are in one cluster.
    std::array<Index, 2> needs_{};       ///< d + 1, by `vertical`.
    std::vector<Shared> shared_;         ///< For each cluster.
    std::vector<Index> implied_;
    Count work_left_;

    // Kept only for their memory.
    std::vector<SharedPlace> shared_places_;
    std::vector<Index> members_, waiting_, support_, fresh_, reached_;
    std::vector<Mask> masks_, parallels_;
};

}  // namespace

Clusters find_clusters(const Subsystem& system, const std::function<Index(Index line)>& place,
                       bool with_members, const Control& control) {
    if (system.multis.empty() ||
        std::ranges::any_of(system.conditions, [](const Condition& own) { return own.order > 0; }) ||
        std::ranges::any_of(system.blocks, [](const Block& own) { return own.order > 0; })) {
        return {};
    }
    return ClusterSearch(system, place, with_members).run(control);
}

Thinned thinned(const Subsystem& system, const Clusters& clusters) {
    Peeler peeler(system);
    for (const Index condition : clusters.implied) {
        peeler.set_role(condition, Role::absent);
    }
    std::vector<Index> removed = peeler.apply_to_single_blocks(Rule::remove);
    return {peeler.homology(), std::move(removed), peeler.rest()};
}

}  // namespace tmesh
