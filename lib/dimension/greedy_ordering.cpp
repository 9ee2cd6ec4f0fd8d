#include "dimension/greedy_ordering.hpp"

#include <queue>
#include <tuple>

namespace tmesh {
namespace {

class GreedyOrder {
public:
    GreedyOrder(const CrossingGraph& graph, GreedyRule rule)
        : graph_(graph), rule_(rule), needs_(graph.needs), placed_(graph.size()) {
        for (Index node = 0; node < graph.size(); ++node) {
            offer(node);
        }
    }

    std::vector<Index> run() {
        while (order_.size() < graph_.size()) {
            if (free_.empty()) {
                // A node's older offers rank no better than its newest, so a stale one does no harm.
                const Index node = std::get<2>(offers_.top());
                offers_.pop();
                place(node);
            } else {
                const Index node = free_.back();
                free_.pop_back();
                place(node);
            }
        }
        return std::move(order_);
    }

private:
    void offer(Index node) {
        if (needs_[node] <= 0) {
            free_.push_back(node);
            return;
        }
        // As a node's neighbours are placed, its degree and its need fall together.
        const Count need = needs_[node];
        const Count surplus = std::max<Count>(graph_.degree(node) - graph_.needs[node], 0);
        constexpr Count scale = 1 << 20;
        const Count price = rule_ == GreedyRule::cheapest
                                ? need
                                : scale * need * (need + 1) / ((need + surplus) * (need + surplus + 1));
        offers_.emplace(-price, order_.size(), node);
    }

    void place(Index node) {
        if (placed_[node]) {
            return;
        }
        placed_[node] = true;
        for (const Index earlier : graph_.prerequisites[node]) {
            place(earlier);
        }
        order_.push_back(node);
        for (const Index other : graph_.neighbours[node]) {
            if (!placed_[other] && needs_[other]-- > 0) {
                offer(other);
            }
        }
    }

    const CrossingGraph& graph_;
    GreedyRule rule_;
    std::vector<Count> needs_;
    std::vector<bool> placed_;
    std::vector<Index> free_;
    std::priority_queue<std::tuple<Count, std::size_t, Index>> offers_;
    std::vector<Index> order_;
};

}  // namespace

std::vector<Index> greedy_order(const CrossingGraph& graph, GreedyRule rule) {
    return GreedyOrder(graph, rule).run();
}

}  // namespace tmesh
