// A state is the set of nodes still to be placed. Three facts keep the search small.
//  - A node that costs nothing can go next.
//  - What remains falls into connected parts, whose costs add up.
//  - Two nodes in a row that both cost something can be exchanged at no loss. So some cheapest order, when it
//    is stuck, pays only for neighbours of the next node that will cost nothing: parallel edges, taken in
//    any order, that cross one common edge.
#include "dimension/ordering_search.hpp"

#include <algorithm>
#include <limits>
#include <unordered_map>

#include "dimension/node_set.hpp"

namespace tmesh {
namespace {

template <std::size_t Words>
class OrderSearch {
public:
    OrderSearch(const CrossingGraph& graph, std::size_t budget, const Control& control)
        : nodes_(graph.size()), budget_(budget), control_(control) {
        for (Index node = 0; node < graph.size(); ++node) {
            all_.insert(node);
            nodes_[node].surplus = static_cast<int>(graph.degree(node) - graph.needs[node]);
            for (const Index other : graph.neighbours[node]) {
                nodes_[node].neighbours.insert(other);
            }
            for (const Index earlier : graph.prerequisites[node]) {
                nodes_[node].prerequisites.insert(earlier);
            }
        }
    }

    OrderSearchResult run(int least, int known) {
        OrderSearchResult result;
        try {
            // Each round asks only for an improvement, so that a spent budget leaves the best so far.
            while (known > least) {
                const int cost = solve(all_, known - 1);
                if (cost >= known) {
                    break;
                }
                known = cost;
                result.order.clear();
                write_order(all_, result.order);
            }
            result.complete = true;
        } catch (const BudgetSpent&) {
            result.complete = false;
        }
        result.steps = std::min(steps_, budget_);
        return result;
    }

private:
    using Set = NodeSet<Words>;
    static constexpr int unknown = std::numeric_limits<int>::max() / 2;

    struct BudgetSpent : std::exception {};

    struct Node {
        Set neighbours;
        Set prerequisites;
        int surplus = 0;  ///< Degree less need.
    };

    /// Of a connected state without a free node. Paying for `move` first costs at most `upper` in all.
    struct Range {
        int lower = 0;
        int upper = unknown;
        Set move{};
    };

    struct Move {
        Set paid;
        Set rest;
        int price;
        int estimate;  ///< At most the cost of the state after this move, with its price.
    };

    void step() {
        steps_ += Words;
        if (steps_ > budget_) {
            throw BudgetSpent();
        }
        if (steps_ % 65536 == 0) {
            control_.checkpoint({"ordering", steps_, budget_});
        }
    }

    [[nodiscard]] int need(Index node, const Set& rest) const {
        return (nodes_[node].neighbours & rest).size() - nodes_[node].surplus;
    }

    /// Places free nodes while there are any. Only `suspects` can be free at first.
    [[nodiscard]] Set settle(Set rest, Set suspects) const {
        for (Index node = 0; (node = suspects.pop()) != no_index;) {
            if (need(node, rest) <= 0) {
                rest.erase(node);
                suspects = suspects | (nodes_[node].neighbours & rest);
            }
        }
        return rest;
    }

    [[nodiscard]] Set first_part(const Set& rest) const {
        Set unseen = rest;
        Set frontier;
        frontier.insert(unseen.pop());
        for (Index node = 0; !unseen.empty() && (node = frontier.pop()) != no_index;) {
            frontier = frontier | (nodes_[node].neighbours & unseen);
            unseen = unseen - frontier;
        }
        return rest - unseen;
    }

    /// The first node pays its whole need. And the cost is the shortfall plus all neighbours beyond need,
    /// of which the last node has its surplus.
    [[nodiscard]] int counting_bound(const Set& part) const {
        int least_need = unknown;
        int least_surplus = unknown;
        int twice_shortfall = 0;
        Set left = part;
        for (Index node = 0; (node = left.pop()) != no_index;) {
            const int own = need(node, part);
            least_need = std::min(least_need, own);
            least_surplus = std::min(least_surplus, nodes_[node].surplus);
            twice_shortfall += own - nodes_[node].surplus;
        }
        return std::max(least_need, twice_shortfall / 2 + least_surplus);
    }

    [[nodiscard]] int known_lower(const Set& part) const {
        const auto found = ranges_.find(part);
        return found == ranges_.end() ? counting_bound(part) : found->second.lower;
    }

    [[nodiscard]] int estimate(Set rest) const {
        int total = 0;
        while (!rest.empty()) {
            const Set part = first_part(rest);
            total += known_lower(part);
            rest = rest - part;
        }
        return total;
    }

    /// Extends `move`, which frees no node yet, by `candidates` until it frees one of `targets`.
    void collect(const Move& move, Set candidates, const Set& targets, int limit, std::vector<Move>& moves) {
        for (Index node = 0; (node = candidates.pop()) != no_index;) {
            Move next = move;
            next.price += need(node, move.rest);
            if (next.price > limit || !(nodes_[node].prerequisites & move.rest).empty()) {
                continue;
            }
            step();
            next.paid.insert(node);
            next.rest.erase(node);
            // A node freed by this one alone, or by part of the move, has a shorter move of its own.
            Set touched = nodes_[node].neighbours & next.rest;
            const Set common = touched & targets;
            Set reachable;
            Set helpers;
            bool frees_common = false;
            bool frees_other = false;
            for (Index other = 0; (other = touched.pop()) != no_index;) {
                const int left = need(other, next.rest);
                const Set crossing = nodes_[other].neighbours & candidates;
                if (left <= 0) {
                    (common.contains(other) ? frees_common : frees_other) = true;
                } else if (common.contains(other) && left <= crossing.size() && next.price + left <= limit) {
                    reachable.insert(other);
                    helpers = helpers | crossing;
                }
            }
            if (frees_other) {
                continue;
            }
            if (frees_common) {
                next.rest = settle(next.rest, nodes_[node].neighbours & next.rest);
                next.estimate = next.price + estimate(next.rest);
                if (next.estimate <= limit) {
                    moves.push_back(next);
                }
            } else {
                collect(next, helpers, reachable, limit, moves);
            }
        }
    }

    /// The cost of an order within the limit, or else a lower bound above the limit.
    int solve_part(const Set& part, int limit) {
        Range& range = ranges_.try_emplace(part, Range{counting_bound(part)}).first->second;
        if (range.upper <= limit || range.lower > limit) {
            return range.upper <= limit ? range.upper : range.lower;
        }
        std::vector<Move> moves;
        collect({{}, part, 0, 0}, part, part, limit, moves);
        std::stable_sort(moves.begin(), moves.end(), [](const Move& a, const Move& b) {
            return std::pair(a.estimate, a.rest.size()) < std::pair(b.estimate, b.rest.size());
        });
        for (const Move& move : moves) {
            const int cost = move.price + solve(move.rest, limit - move.price);
            if (cost <= limit) {
                range.move = move.paid;
                return range.upper = cost;
            }
        }
        return range.lower = limit + 1;
    }

    /// The same for any settled state. All parts but the largest get their exact cost.
    int solve(Set rest, int limit) {
        step();
        int bound = estimate(rest);
        int spent = 0;
        while (!rest.empty() && spent + bound <= limit) {
            Set part = first_part(rest);
            if (part == rest) {
                return spent + solve_part(part, limit - spent);
            }
            if (2 * part.size() > rest.size()) {
                part = first_part(rest - part);
            }
            rest = rest - part;
            bound = estimate(rest);
            int cost = known_lower(part);
            while (spent + cost + bound <= limit && solve_part(part, cost) > cost) {
                ++cost;
            }
            spent += cost;
        }
        return spent + bound;
    }

    /// Follows the recorded moves. Taking the least free node each time puts prerequisites first.
    void write_order(Set rest, std::vector<Index>& order) const {
        while (!rest.empty()) {
            Set paid = ranges_.at(first_part(rest)).move;
            for (Index node = paid.pop(); node != no_index;) {
                order.push_back(node);
                rest.erase(node);
                node = paid.pop();
                for (Set left = rest; node == no_index && !left.empty();) {
                    const Index other = left.pop();
                    node = need(other, rest) <= 0 ? other : no_index;
                }
            }
        }
    }

    std::vector<Node> nodes_;
    Set all_;
    std::unordered_map<Set, Range, typename Set::Hash> ranges_;
    std::size_t steps_ = 0;
    std::size_t budget_;
    const Control& control_;
};

}  // namespace

OrderSearchResult search_order(const CrossingGraph& graph, Count least, Count known, std::size_t budget,
                               const Control& control) {
    const auto run = [&](auto search) {
        return search.run(static_cast<int>(least), static_cast<int>(known));
    };
    return graph.size() <= 64 ? run(OrderSearch<1>(graph, budget, control))
                              : run(OrderSearch<ordering_search_limit / 64>(graph, budget, control));
}

}  // namespace tmesh
