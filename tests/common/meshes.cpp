#include "common/meshes.hpp"

#include <algorithm>
#include <array>
#include <vector>

#include "cofactor/peeling.hpp"
#include "exact/prime_field.hpp"
#include "tmesh/mesh_builder.hpp"

namespace tmesh::test {
namespace {

std::vector<Rational> spaced_knots(Random& random, int size, bool even) {
    std::vector<Rational> knots{0};
    for (int i = 0; i < size; ++i) {
        knots.emplace_back(knots.back() + (even ? Rational(1) : Rational(uniform(random, 1, 60), 3)));
    }
    return knots;
}

/// Joins unit cells into rectangles at random, so that every result is a T-mesh.
std::vector<Cell> merged_cells(Random& random, const Variety& variety) {
    const auto size = static_cast<Index>(variety.size);
    const auto frame = static_cast<Index>(variety.frame);
    std::vector<Cell> cells;
    for (Index x = 0; x < size; ++x) {
        for (Index y = 0; y < size; ++y) {
            cells.push_back({x, y, x + 1, y + 1});
        }
    }
    const auto join = [&](std::size_t i, bool upward) {
        const Cell cell = cells[i];
        const auto next = std::find_if(cells.begin(), cells.end(), [&](const Cell& other) {
            return upward ? other.y0 == cell.y1 && other.x0 == cell.x0 && other.x1 == cell.x1
                          : other.x0 == cell.x1 && other.y0 == cell.y0 && other.y1 == cell.y1;
        });
        const Index seam = upward ? cell.y1 : cell.x1;
        if (next == cells.end() || seam <= frame || seam + frame >= size) {
            return false;
        }
        cells[i] = {cell.x0, cell.y0, next->x1, next->y1};
        cells.erase(next);
        return true;
    };
    // Clearing the outermost ring makes T l-edges of all lines that are not in the frame.
    if (frame > 0) {
        for (std::size_t i = 0; i < cells.size(); ++i) {
            while ((cells[i].x0 == 0 || cells[i].x1 == size) && join(i, true)) {
            }
            while ((cells[i].y0 == 0 || cells[i].y1 == size) && join(i, false)) {
            }
        }
    }
    for (int tries = uniform(random, 1, variety.size * variety.size); tries > 0; --tries) {
        const auto i = static_cast<std::size_t>(uniform(random, 0, static_cast<int>(cells.size()) - 1));
        join(i, uniform(random, 0, 1) == 1);
    }
    return cells;
}

Mesh try_random_mesh(Random& random, const Variety& variety) {
    const std::vector<Rational> x = spaced_knots(random, variety.size, variety.even_spacing);
    const std::vector<Rational> y = spaced_knots(random, variety.size, variety.even_spacing);
    MeshBuilder builder;
    for (const Cell& cell : merged_cells(random, variety)) {
        if (variety.notches_and_holes && uniform(random, 0, 9) == 0) {
            continue;
        }
        builder.box(x[cell.x0], y[cell.y0], x[cell.x1], y[cell.y1]);
        if (variety.max_multiplicity > 1 && uniform(random, 0, 2) == 0) {
            builder.horizontal(y[cell.y0], x[cell.x0], x[cell.x1],
                               uniform(random, 1, variety.max_multiplicity));
            builder.vertical(x[cell.x1], y[cell.y0], y[cell.y1],
                             uniform(random, 1, variety.max_multiplicity));
        }
    }
    return builder.build();
}

}  // namespace

int uniform(Random& random, int least, int most) {
    return least + static_cast<int>(random() % static_cast<unsigned>(most - least + 1));
}

Rational product_of_first_primes(int count) {
    Rational product = 1;
    for (PrimeField field; count > 0; field = field.next(), --count) {
        product *= field.prime();
    }
    return product;
}

Mesh paper_mesh(const Rational& s7) {
    MeshBuilder builder;
    const std::vector<Rational> x{-1, 0, 1, 2, 3, 4, s7, s7 + 2};
    const std::vector<Rational> y{-1, 0, 1, 2, 3, 4, 5, 7};
    std::vector<Coordinate> s{{}};
    std::vector<Coordinate> t{{}};
    for (std::size_t i = 0; i < x.size(); ++i) {
        s.push_back(builder.coordinate(Axis::x, "s" + std::to_string(i + 1), x[i]));
        t.push_back(builder.coordinate(Axis::y, "t" + std::to_string(i + 1), y[i]));
    }
    builder.box(s[1], t[1], s[8], t[8]);
    using Segment = std::array<std::size_t, 3>;
    for (const auto [at, from, to] :
         std::vector<Segment>{{2, 1, 8}, {3, 1, 8}, {6, 1, 8}, {7, 1, 8}, {4, 3, 7}, {5, 2, 6}}) {
        builder.segment(Orientation::horizontal, t[at], s[from], s[to]);
    }
    for (const auto [at, from, to] :
         std::vector<Segment>{{2, 1, 8}, {3, 1, 8}, {7, 1, 8}, {4, 3, 7}, {5, 2, 6}, {6, 2, 7}}) {
        builder.segment(Orientation::vertical, s[at], t[from], t[to]);
    }
    return builder.build();
}

Mesh refined_block(int n) {
    MeshBuilder builder;
    builder.box(-1, -1, n + 1, n + 1);
    for (int i = 0; i <= n; ++i) {
        const int overhang = i == 0 || i == n ? 1 : 0;
        builder.horizontal(i, -overhang, n + overhang).vertical(i, -overhang, n + overhang);
    }
    return builder.build();
}

Mesh random_mesh(Random& random, const Variety& variety) {
    while (true) {
        try {
            return try_random_mesh(random, variety);
        } catch (const InputError&) {
            // Leaving cells out can pinch or split the domain.
            if (!variety.notches_and_holes) {
                throw;
            }
        }
    }
}

SplineSpace random_space(Random& random) {
    const Variety variety{uniform(random, 3, 7), uniform(random, 0, 1), uniform(random, 1, 3),
                          uniform(random, 0, 1) == 1, uniform(random, 0, 1) == 1};
    const Degree degree{uniform(random, 0, 3), uniform(random, 0, 3)};
    const auto smoothness = [&](int d) {
        return uniform(random, 0, 1) == 0 ? d - 1 : uniform(random, -1, d - 1);
    };
    return {random_mesh(random, variety), degree, Smoothness{smoothness(degree.x), smoothness(degree.y)}};
}

SplineSpace random_tangled_space(Random& random, int degree) {
    while (true) {
        const int frame = uniform(random, 1, std::max(1, (degree + 1) / 2));
        const Variety variety{2 * frame + uniform(random, 3, 6), frame, 1, false, uniform(random, 0, 2) == 0};
        SplineSpace space{random_mesh(random, variety), Degree{degree}};
        const std::vector<LayerState> states = peel_to_cndc(LayerSystem(space)).states;
        if (std::find(states.begin(), states.end(), LayerState::active) != states.end()) {
            return space;
        }
    }
}

}  // namespace tmesh::test
