#include "symbolic/symbolic_spaces.hpp"

#include <algorithm>

#include "cofactor/subsystem.hpp"
#include "symbolic/formula/symbols.hpp"
#include "tmesh/dimension.hpp"
#include "tmesh/read.hpp"
#include "tmesh/write.hpp"

namespace tmesh::test {

SplineSpace stored_space(const std::string& name) {
    const std::string small = "tests/cases/small/" + name + ".tmesh";
    return space_of(
        read_patches(std::filesystem::exists(small) ? small : "tests/cases/verdicts/" + name + ".tmesh")
            .front());
}

SplineSpace named_pinwheel() {
    return space_of(read_patches("examples/pinwheel.tmesh").front());
}

SplineSpace pinwheel_around_cycles(int cycles, bool square) {
    std::string text = to_tmesh({named_pinwheel().mesh(), Degree{3}});
    // Each edge ends on the cycle around it, and on the one beyond that.
    std::vector<std::string> low{"1", "2"};
    std::vector<std::string> high{"4", "3"};
    for (int k = 1; k <= cycles; ++k) {
        low.push_back(to_string(2 + Rational(k, 2 * cycles + 2)));
        high.push_back(to_string(3 - Rational(k, 2 * cycles + 2)));
        const std::string up = ' ' + low.end()[-2] + ' ' + high.end()[-3] + '\n';
        const std::string down = ' ' + low.end()[-3] + ' ' + high.end()[-2] + '\n';
        text.append("v " + high.back()).append(up).append("v " + low.back()).append(down);
        if (k < cycles || square) {
            text.append("h " + low.back()).append(up).append("h " + high.back()).append(down);
        } else {
            const std::string within = ' ' + low.end()[-2] + ' ' + high.end()[-2] + '\n';
            text.append("h " + low.back())
                .append(within)
                .append("h " + high.back())
                .append(within)
                .append("v 5/2" + up);
        }
    }
    return space_of(parse_patches(text, "nested").front());
}

SplineSpace grid_with_split_side() {
    const char* const text =
        "degree 3\nbox 0 0 9 9\nv 1 0 4.4\nv 1 4.6 9\nv 8 0 9\nh 1 0 9\nh 8 0 9\nh 4.4 0 2\nh 4.6 0 2\nv 2 4 "
        "5\n"
        "h 2 1 8\nh 3 1 8\nh 4 1 8\nh 5 1 8\nh 6 1 8\nh 7 1 8\nv 3 1 8\nv 4 1 8\nv 5 1 8\nv 6 1 8";
    return space_of(parse_patches(text, "split side").front());
}

std::vector<SplineSpace> spaces_with_cores(Random& random, int count) {
    std::vector<SplineSpace> spaces;
    while (static_cast<int>(spaces.size()) < count) {
        SplineSpace space = spaces.size() % 2 == 0 ? random_tangled_space(random, uniform(random, 2, 3))
                                                   : random_space(random);
        const LayerSystem system(space);
        if (const std::size_t blocks = active_subsystem(system, peel_to_core(system)).blocks.size();
            blocks > 0 && blocks <= 12) {
            spaces.push_back(std::move(space));
        }
    }
    return spaces;
}

SplineSpace space_at(const SplineSpace& space, const std::vector<NamedCoordinate>& coordinates) {
    const Symbols symbols(space.mesh(), {});
    const Mesh moved = symbols.moved([&](Index symbol) {
        return std::ranges::find(coordinates, symbols.name(symbol), &NamedCoordinate::name)->value;
    });
    return {moved, space.degree(), space.smoothness()};
}

std::vector<NamedCoordinate> respaced(Random& random, const SplineSpace& space) {
    const Symbols symbols(space.mesh(), {});
    std::vector<NamedCoordinate> coordinates = symbols.named();
    for (Index symbol = 1; symbol < symbols.size(); ++symbol) {
        const bool tied = symbols.axis(symbol) == symbols.axis(symbol - 1) &&
                          symbols.knot(symbol) == symbols.knot(symbol - 1);
        const int above = tied ? 0 : uniform(random, 1, 999);
        coordinates[symbol].value = coordinates[symbol - 1].value + Rational(above, uniform(random, 1, 9));
    }
    return coordinates;
}

std::vector<NamedCoordinate> with_value(std::vector<NamedCoordinate> coordinates, const std::string& name,
                                        const Rational& value) {
    std::ranges::find(coordinates, name, &NamedCoordinate::name)->value = value;
    return coordinates;
}

Count dimension_by_definition(const Mesh& mesh, const SplineSpace& like) {
    return dimension({mesh, like.degree(), like.smoothness()}, Method::definition).value;
}

}  // namespace tmesh::test
