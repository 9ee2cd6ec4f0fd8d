#include "io/read/region.hpp"

#include <algorithm>
#include <map>

namespace tmesh::reading {

Region::Region(std::span<const Block> blocks, Allowance& allowance, std::size_t price) {
    struct Event {
        Count y;
        Count x;
        Count change;
    };
    std::vector<Event> events;
    events.reserve(4 * blocks.size());
    for (const Block& block : blocks) {
        events.insert(events.end(), {{block.y0, block.x0, 1},
                                     {block.y0, block.x1, -1},
                                     {block.y1, block.x0, -1},
                                     {block.y1, block.x1, 1}});
    }
    std::sort(events.begin(), events.end(), [](const Event& a, const Event& b) { return a.y < b.y; });

    // Where the number of blocks over a cell of the current row changes. Each key touches a covered cell.
    std::map<Count, Count> changes;
    for (auto event = events.begin(); event != events.end();) {
        const Count y = event->y;
        for (; event != events.end() && event->y == y; ++event) {
            if ((changes[event->x] += event->change) == 0) {
                changes.erase(event->x);
            }
        }
        Count cover = 0;
        Count start = 0;
        for (const auto& [x, change] : changes) {
            start = cover == 0 ? x : start;
            cover += change;
            if (cover == 0) {
                allowance.spend(static_cast<std::size_t>(x - start),
                                static_cast<std::size_t>(event->y - y) * price);
                blocks_.push_back({start, y, x, event->y});
            }
        }
    }
}

bool Region::contains(const Block& block) const {
    for (Count y = block.y0; y < block.y1;) {
        const auto found = std::partition_point(blocks_.begin(), blocks_.end(), [&](const Block& own) {
            return own.y1 <= y || (own.y0 <= y && own.x1 <= block.x0);
        });
        if (found == blocks_.end() || found->y0 > y || found->x0 > block.x0 || found->x1 < block.x1) {
            return false;
        }
        y = found->y1;
    }
    return true;
}

}  // namespace tmesh::reading
