#include "symbolic/admissible/cone.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <bit>
#include <cstdint>
#include <numeric>
#include <optional>

#include "exact/denominators.hpp"
#include "symbolic/formula/search_limits.hpp"
#include "tmesh/error.hpp"

namespace tmesh {
namespace {

void raise_to(std::optional<Rational>& bound, const Rational& value) {
    bound = bound ? std::max(*bound, value) : value;
}

void lower_to(std::optional<Rational>& bound, const Rational& value) {
    bound = bound ? std::min(*bound, value) : value;
}

/// For the whole order, whose places are its symbols.
std::vector<std::vector<Index>> implied_inequalities(const SymbolOrder& whole,
                                                     const std::vector<Index>& members) {
    if (members.size() > search_limits::cone_symbols) {
        throw OutOfBudget(fmt::format("it has more than {} symbols", search_limits::cone_symbols));
    }
    std::vector<std::vector<Index>> predecessors(members.size());
    // A chain between two members of an axis passes only through the symbols between them.
    // Each of those has a row of bits: the members below it.
    const std::size_t words = members.size() / 64 + 1;
    std::vector<std::uint64_t> reached;
    Index first = 0;
    Index next = 0;
    for (Index place = 0; place < members.size(); ++place) {
        if (place == 0 || whole.symbols().axis(members[place]) != whole.symbols().axis(first)) {
            first = next = members[place];
            reached.clear();
        }
        reached.resize((members[place] - first + 1) * words);
        const auto row = [&](Index symbol) {
            return std::span(reached).subspan((symbol - first) * words, words);
        };
        for (; next <= members[place]; ++next) {
            for (const Index lower : whole.predecessors(next)) {
                if (lower >= first) {
                    std::ranges::transform(row(next), row(lower), row(next).begin(), std::bit_or());
                }
            }
        }
        const std::span<std::uint64_t> own = row(members[place]);
        for (Index word = 0; word < words; ++word) {
            for (std::uint64_t bits = own[word]; bits != 0; bits &= bits - 1) {
                predecessors[place].push_back(64 * word + static_cast<Index>(std::countr_zero(bits)));
            }
        }
        own[place / 64] |= std::uint64_t{1} << place % 64;
    }
    return predecessors;
}

}  // namespace

SymbolOrder::SymbolOrder(const Symbols& symbols)
    : symbols_(&symbols), members_(symbols.size()), predecessors_(symbols.size()) {
    std::iota(members_.begin(), members_.end(), 0);
    const Mesh& mesh = symbols.mesh();
    const std::span<const Vertex> vertices = mesh.vertices();
    for (Index line = 0; line < mesh.lines().size(); ++line) {
        const Orientation crossing = perpendicular(mesh.lines()[line].orientation);
        Index previous = no_index;
        for (const Index vertex : mesh.vertices_on(line)) {
            const Index symbol = symbols.of_line(vertices[vertex].line(crossing));
            if (previous != no_index &&
                (predecessors_[symbol].empty() || predecessors_[symbol].back() != previous)) {
                predecessors_[symbol].push_back(previous);
            }
            previous = symbol;
        }
    }
    for (std::vector<Index>& lower : predecessors_) {
        std::ranges::sort(lower);
        lower.erase(std::unique(lower.begin(), lower.end()), lower.end());
    }
}

Index SymbolOrder::place(Index symbol) const {
    if (members_.size() == symbols_->size()) {
        return symbol;
    }
    return static_cast<Index>(std::ranges::lower_bound(members_, symbol) - members_.begin());
}

Placement SymbolOrder::placement(const Point& point) const {
    return [this, &point](Index symbol) { return point[place(symbol)]; };
}

Point SymbolOrder::stacked_up(const std::function<Count()>& gap) const {
    std::vector<Count> values(members_.size());
    for (std::size_t i = 0; i < values.size(); ++i) {
        for (const Index lower : predecessors_[i]) {
            values[i] = std::max(values[i], values[lower]);
        }
        values[i] += gap();
    }
    return {values.begin(), values.end()};
}

Point SymbolOrder::stacked_down(const std::function<Count()>& gap) const {
    std::vector<Count> values(members_.size());
    for (std::size_t i = values.size(); i-- > 0;) {
        values[i] -= gap();
        for (const Index lower : predecessors_[i]) {
            values[lower] = std::min(values[lower], values[i]);
        }
    }
    return {values.begin(), values.end()};
}

bool SymbolOrder::admits(const Point& point) const {
    for (std::size_t i = 0; i < point.size(); ++i) {
        if (std::ranges::any_of(predecessors_[i], [&](Index lower) { return point[lower] >= point[i]; })) {
            return false;
        }
    }
    return true;
}

OpenInterval SymbolOrder::interval_of(const Point& point, Index symbol) const {
    const Index own = place(symbol);
    OpenInterval interval;
    for (const Index lower : predecessors_[own]) {
        raise_to(interval.low, point[lower]);
    }
    for (Index i = own + 1; i < members_.size(); ++i) {
        if (std::ranges::binary_search(predecessors_[i], own)) {
            lower_to(interval.high, point[i]);
        }
    }
    return interval;
}

std::vector<OpenInterval> SymbolOrder::ranges() const {
    std::vector<OpenInterval> result(members_.size());
    const auto bound_from = [&](std::size_t place, const std::optional<Rational>& own) {
        return symbols_->is_fixed(members_[place]) ? std::optional(symbols_->value(members_[place])) : own;
    };
    for (std::size_t i = 0; i < result.size(); ++i) {
        for (const Index lower : predecessors_[i]) {
            if (const std::optional<Rational> bound = bound_from(lower, result[lower].low)) {
                raise_to(result[i].low, *bound);
            }
        }
    }
    for (std::size_t i = result.size(); i-- > 0;) {
        if (const std::optional<Rational> bound = bound_from(i, result[i].high)) {
            for (const Index lower : predecessors_[i]) {
                lower_to(result[lower].high, *bound);
            }
        }
    }
    return result;
}

Point SymbolOrder::extended(const SymbolOrder& part, const Point& point,
                            const std::function<Count()>& gap) const {
    const std::size_t size = members_.size();
    if (point.size() == size) {
        return point;
    }
    std::vector<std::optional<Rational>> values(size);
    for (std::size_t i = 0; i < point.size(); ++i) {
        values[place(part.members_[i])] = point[i];
    }
    // Going down: the least given value above each member, and the longest chain of steps up to one.
    std::vector<std::optional<Rational>> ceilings(size);
    std::vector<int> steps(size);
    for (std::size_t i = size; i-- > 0;) {
        const std::optional<Rational>& ceiling = values[i] ? values[i] : ceilings[i];
        for (const Index lower : predecessors_[i]) {
            if (ceiling) {
                lower_to(ceilings[lower], *ceiling);
                steps[lower] = std::max(steps[lower], values[i] ? 1 : steps[i] + 1);
            }
        }
    }
    // Whatever lies above a given value goes up from it, in steps that are halved until they fit.
    for (std::size_t i = 0; i < size; ++i) {
        std::optional<Rational> floor;
        for (const Index lower : predecessors_[i]) {
            if (values[lower]) {
                raise_to(floor, *values[lower]);
            }
        }
        if (floor && !values[i]) {
            Rational step = gap();
            while (ceilings[i] && *floor + step * (steps[i] + 1) > *ceilings[i]) {
                step /= 2;
            }
            values[i] = *floor + step;
        }
    }
    // The rest has only its own kind below it.
    Point result(size);
    ceilings.assign(size, std::nullopt);
    for (std::size_t i = size; i-- > 0;) {
        result[i] = values[i].value_or(ceilings[i].value_or(1) - gap());
        for (const Index lower : predecessors_[i]) {
            lower_to(ceilings[lower], result[i]);
        }
    }
    return result;
}

Point SymbolOrder::in_integers(Point point) const {
    const auto on_x = static_cast<std::size_t>(
        std::ranges::count_if(members_, [&](Index symbol) { return symbols_->axis(symbol) == Axis::x; }));
    for (const std::span<Rational> values : {std::span(point).first(on_x), std::span(point).subspan(on_x)}) {
        const Rational least = values.empty() ? Rational(0) : *std::ranges::min_element(values);
        for (std::size_t i = 0; least != 0 && i < values.size(); ++i) {
            values[i] -= least;
        }
        const Rational content = content_of(values);
        for (std::size_t i = 0; content != 1 && i < values.size(); ++i) {
            values[i] /= content;
        }
    }
    return point;
}

Cone::Cone(const SymbolOrder& whole, const std::vector<Index>& members)
    : SymbolOrder(whole.symbols(), members, implied_inequalities(whole, members)), ranges_(ranges()) {}

bool Cone::precedes(Index low, Index high) const {
    return std::ranges::binary_search(predecessors(place(high)), place(low));
}

int Cone::sign(Difference difference) const {
    const auto [high, low] = difference;
    const auto against = [&](Index free, const Rational& value) {
        const OpenInterval& range = ranges_[place(free)];
        if (range.low && value <= *range.low) {
            return 1;
        }
        return range.high && value >= *range.high ? -1 : 0;
    };
    if (low == no_index || symbols().is_fixed(low)) {
        return against(high, low == no_index ? Rational(0) : symbols().value(low));
    }
    if (symbols().is_fixed(high)) {
        return -against(low, symbols().value(high));
    }
    const std::optional<Rational>& ceiling = ranges_[place(low)].high;
    return precedes(low, high) || (ceiling && against(high, *ceiling) > 0) ? 1 : 0;
}

int Cone::sign(const Term& term) const {
    int result = term.coefficient.sign();
    for (const auto& [base, exponent] : term.monomial) {
        const int own = sign(base);
        result *= exponent % 2 == 0 ? own * own : own;
    }
    return result;
}

}  // namespace tmesh
