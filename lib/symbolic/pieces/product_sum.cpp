#include "symbolic/pieces/product_sum.hpp"

#include <algorithm>
#include <map>

namespace tmesh {
namespace {

/// Lists the assignments, as the block that owns each multi-vertex.
class Assignments {
public:
    Assignments(const Subsystem& system, std::size_t most)
        : system_(system), most_(most), owners_(system.multis.size()) {
        for (const Block& block : system.blocks) {
            wanted_.push_back(Count{block.coefficients()} - block.monos);
            open_.push_back(block.size - block.monos);
        }
        extend(0);
    }

    std::vector<std::vector<Index>> found;
    std::size_t steps = 0;

    [[nodiscard]] bool gave_up() const { return found.size() > most_ || steps > most_ * owners_.size() * 4; }

private:
    void extend(std::size_t next) {
        ++steps;
        if (next == owners_.size()) {
            found.push_back(owners_);
            return;
        }
        const MultiVertex& multi = system_.multis[next];
        --open_[multi.horizontal];
        --open_[multi.vertical];
        for (const Index owner : {multi.horizontal, multi.vertical}) {
            const Index other = multi.other(owner);
            if (wanted_[owner] > 0 && wanted_[owner] - 1 <= open_[owner] && wanted_[other] >= 0 &&
                wanted_[other] <= open_[other] && !gave_up()) {
                owners_[next] = owner;
                --wanted_[owner];
                extend(next + 1);
                ++wanted_[owner];
            }
        }
        ++open_[multi.horizontal];
        ++open_[multi.vertical];
    }

    const Subsystem& system_;
    std::size_t most_;
    std::vector<Index> owners_;
    std::vector<Count> wanted_;
    std::vector<Count> open_;
};

/// The parity of the multi-vertices in the order of their owners, and one more sign for each mono-vertex that
/// lies beyond an owned multi-vertex.
int sign_of_assignment(const Subsystem& system, const std::vector<Index>& owners) {
    std::vector<Index> sequence;
    std::size_t inversions = 0;
    for (Index block = 0; block < system.blocks.size(); ++block) {
        const std::size_t start = sequence.size();
        for (const Condition& condition : system.conditions_of(system.blocks[block])) {
            if (condition.is_mono()) {
                inversions += sequence.size() - start;
            } else if (owners[condition.multi] == block) {
                inversions += static_cast<std::size_t>(std::ranges::count_if(
                    sequence, [&](Index earlier) { return earlier > condition.multi; }));
                sequence.push_back(condition.multi);
            }
        }
    }
    return inversions % 2 == 0 ? 1 : -1;
}

void divide_by_common_part(AxisProducts& products) {
    std::size_t kept = 0;
    for (std::size_t j = 0; j < products.differences.size(); ++j) {
        const auto exponent = [&](const std::vector<int>& term) { return term[j]; };
        const auto [least, most] = std::ranges::minmax_element(products.exponents, {}, exponent);
        if (const int common = exponent(*least); common < exponent(*most)) {
            for (std::vector<int>& term : products.exponents) {
                term[kept] = term[j] - common;
            }
            products.differences[kept++] = products.differences[j];
        }
    }
    products.differences.resize(kept);
    for (std::vector<int>& term : products.exponents) {
        term.resize(kept);
    }
}

AxisProducts products_along(const Subsystem& system, const Symbols& symbols, Axis axis,
                            const std::vector<std::vector<Index>>& assignments) {
    struct VertexPair {
        Index block;
        std::array<Index, 2> multis;
        std::size_t difference;
    };
    AxisProducts result;
    std::map<Difference, std::size_t> numbers;
    std::vector<VertexPair> pairs;
    for (Index block = 0; block < system.blocks.size(); ++block) {
        const std::span<const Condition> conditions = system.conditions_of(system.blocks[block]);
        for (std::size_t high = 0;
             along(system.blocks[block].orientation) == axis && high < conditions.size(); ++high) {
            for (const Condition& low : conditions.first(high)) {
                if (!low.is_mono() || !conditions[high].is_mono()) {
                    const Difference difference{symbols.of_line(conditions[high].line),
                                                symbols.of_line(low.line)};
                    const auto [entry, fresh] = numbers.emplace(difference, numbers.size());
                    if (fresh) {
                        result.differences.push_back(difference);
                    }
                    pairs.push_back({block, {low.multi, conditions[high].multi}, entry->second});
                }
            }
        }
    }
    for (const std::vector<Index>& owners : assignments) {
        std::vector<int>& term = result.exponents.emplace_back(numbers.size());
        for (const VertexPair& pair : pairs) {
            const auto is_node = [&](Index multi) {
                return multi == no_index || owners[multi] == pair.block;
            };
            term[pair.difference] += is_node(pair.multis[0]) && is_node(pair.multis[1]) ? 1 : 0;
        }
    }
    divide_by_common_part(result);
    return result;
}

}  // namespace

bool can_be_regular(const Subsystem& square) {
    return std::ranges::all_of(square.blocks, [](const Block& block) {
        return block.monos <= block.coefficients() && block.coefficients() <= block.size;
    });
}

bool has_simple_crossings(const Subsystem& system) {
    return std::ranges::all_of(system.conditions, [](const Condition& condition) {
        return condition.is_mono() || condition.order == 0;
    });
}

std::optional<ProductSum> determinant_terms(const Subsystem& system, const Symbols& symbols,
                                            std::size_t most_terms, Work& work) {
    const Assignments assignments(system, most_terms);
    work.spend(20 * assignments.steps);
    if (assignments.gave_up()) {
        return std::nullopt;
    }
    ProductSum sum;
    if (!assignments.found.empty()) {
        work.spend(50 * assignments.found.size() * system.conditions.size());
        for (const std::vector<Index>& owners : assignments.found) {
            sum.signs.push_back(sign_of_assignment(system, owners));
        }
        sum.axes = {products_along(system, symbols, Axis::x, assignments.found),
                    products_along(system, symbols, Axis::y, assignments.found)};
    }
    return sum;
}

}  // namespace tmesh
