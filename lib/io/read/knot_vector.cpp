#include "io/read/knot_vector.hpp"

#include <algorithm>

namespace tmesh::reading {

int KnotVector::multiplicity(int level, Count index) const {
    return index % (Count{1} << level) == 0
               ? multiplicities[static_cast<std::size_t>(before + (index >> level))]
               : new_multiplicity;
}

std::vector<Window> KnotVector::windows(int level, Count index) const {
    const auto size = static_cast<std::size_t>(degree) + 2;
    std::vector<Window> result;
    const auto add_from = [&](Count first, int repeats) {
        Window& window = result.emplace_back(static_cast<std::size_t>(repeats), first);
        for (Count next = first + 1; window.size() < size; ++next) {
            const auto copies = static_cast<std::size_t>(multiplicity(level, next));
            window.resize(std::min(size, window.size() + copies), next);
        }
    };
    // There are degree + 1 knots at or beyond each end of the domain, so every window fills up.
    for (Count first = index, wanted = degree + 1; first == index || (index == 0 && wanted > 0); --first) {
        for (int repeats = 1; repeats <= multiplicity(level, first) && wanted > 0; ++repeats, --wanted) {
            add_from(first, repeats);
        }
    }
    std::reverse(result.begin(), result.end());
    return result;
}

Number KnotVector::knot(Sketch& sketch, int level, Count index) {
    index += before << level;
    const auto span = static_cast<std::size_t>(index >> level);
    const Count parts = Count{1} << level;
    if (index % parts == 0) {
        return distinct[span];
    }
    const auto [entry, added] = made.try_emplace(index << (read_limits::level - level));
    if (added) {
        const Rational width = sketch.value(distinct[span + 1]) - sketch.value(distinct[span]);
        entry->second = sketch.derived(sketch.value(distinct[span]) + width * (index % parts) / parts);
    }
    return entry->second;
}

std::vector<Rational> KnotVector::values(Sketch& sketch, int level, const Window& window) {
    std::vector<Rational> result;
    result.reserve(window.size());
    for (const Count index : window) {
        result.push_back(sketch.value(knot(sketch, level, index)));
    }
    return result;
}

}  // namespace tmesh::reading
