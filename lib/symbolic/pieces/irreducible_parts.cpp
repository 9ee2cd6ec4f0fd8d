// Each multi-vertex is given to one of its blocks, so that each block gets as many as it has free
// coefficients. A block then depends on the blocks from which it takes its values, and the parts are the
// strongly connected components of that graph.
#include "symbolic/pieces/irreducible_parts.hpp"

#include <boost/graph/adjacency_list.hpp>
#include <boost/graph/strong_components.hpp>
#include <stdexcept>

#include "cofactor/peeler.hpp"

namespace tmesh {
namespace {

/// For each multi-vertex in turn, a shortest path of owners gives way until a block has room.
std::vector<Index> owners_of_multis(const Subsystem& square) {
    std::vector<Index> room;
    room.reserve(square.blocks.size());
    std::ranges::for_each(square.blocks,
                          [&](const Block& block) { room.push_back(block.coefficients() - block.monos); });
    std::vector<Index> owners(square.multis.size(), no_index);
    std::vector<Index> reached_by(room.size(), no_index);
    for (Index multi = 0; multi < owners.size(); ++multi) {
        std::vector<Index> queue{square.multis[multi].horizontal, square.multis[multi].vertical};
        reached_by[queue[0]] = reached_by[queue[1]] = multi;
        std::size_t next = 0;
        for (; next < queue.size() && room[queue[next]] == 0; ++next) {
            const Index block = queue[next];
            for (const Condition& condition : square.conditions_of(square.blocks[block])) {
                if (!condition.is_mono() && owners[condition.multi] == block) {
                    if (const Index other = square.multis[condition.multi].other(block);
                        reached_by[other] == no_index) {
                        reached_by[other] = condition.multi;
                        queue.push_back(other);
                    }
                }
            }
        }
        if (next == queue.size()) {
            throw std::logic_error("a regular system has no assignment");
        }
        --room[queue[next]];
        for (Index block = queue[next]; block != no_index;) {
            const Index taken = reached_by[block];
            std::swap(block, owners[taken]);
        }
        std::ranges::for_each(queue, [&](Index block) { reached_by[block] = no_index; });
    }
    return owners;
}

}  // namespace

std::vector<Subsystem> irreducible_parts(const Subsystem& square) {
    boost::adjacency_list<> graph(square.blocks.size());
    const std::vector<Index> owners = owners_of_multis(square);
    for (std::size_t multi = 0; multi < owners.size(); ++multi) {
        add_edge(owners[multi], square.multis[multi].other(owners[multi]), graph);
    }
    for (std::size_t block = 1; block < square.blocks.size(); ++block) {
        if (square.blocks[block].line == square.blocks[block - 1].line) {
            add_edge(block, block - 1, graph);
            add_edge(block - 1, block, graph);
        }
    }
    // Tarjan's method numbers a part after all that it depends on.
    std::vector<std::size_t> part_of(square.blocks.size());
    std::vector<std::vector<Index>> members(strong_components(graph, part_of.data()));
    for (Index block = 0; block < part_of.size(); ++block) {
        members[part_of[block]].push_back(block);
    }
    Peeler peeler(square);
    std::vector<Subsystem> parts;
    for (const std::vector<Index>& blocks : members) {
        parts.push_back(peeler.piece(Rule::pin, blocks));
        peeler.apply(Rule::pin, blocks);
    }
    return parts;
}

}  // namespace tmesh
