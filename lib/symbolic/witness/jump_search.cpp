// The searches of RootSearch that need no formula.
#include "cofactor/matrices.hpp"
#include "rank/dense_determinant.hpp"
#include "symbolic/admissible/samples.hpp"
#include "symbolic/locus/pencil.hpp"
#include "symbolic/pieces/dense_sets.hpp"
#include "symbolic/pieces/sampled_signs.hpp"
#include "symbolic/witness/exact_jump.hpp"
#include "symbolic/witness/root_search.hpp"

namespace tmesh {

std::vector<RealRoot> RootSearch::try_jumps_along(const CoreComponent& component, const Cone& cone,
                                                  const Point& base, Index symbol) {
    const Pencil pencil(component, whole_.symbols(), cone.placement(base), symbol, control_);
    std::vector<RealRoot> roots;
    for (const auto& suspect : pencil.suspects()) {
        if (!real_roots(suspect.first, cone.interval_of(base, symbol), 0).empty() &&
            pencil.generic_homology() + pencil.excess(suspect) > component.generic_at_most) {
            std::ranges::move(try_roots(cone, base, symbol, suspect.first), std::back_inserter(roots));
        }
    }
    return roots;
}

void RootSearch::try_jumps(const CoreComponent& component, bool brief) {
    const std::size_t first = brief ? 0 : 1;
    const std::size_t last =
        1 + (brief ? 0 : search_limits::long_search_blocks / component.system.blocks.size());
    const Cone cone = search_cone(whole_, component.symbols);
    for (std::size_t trial = first * search_limits::points_per_line;
         trial < last * search_limits::points_per_line; ++trial) {
        const Point point = simple_point(cone, trial);
        if (homology_at_most(component, whole_.symbols(), cone.placement(point), control_) >
            component.generic_at_most) {
            try_point(cone, point);
        }
    }
    for (std::size_t trial = first; trial < last && !has_rational(); ++trial) {
        const Point base = simple_point(cone, trial);
        for (std::size_t i = 0; i < component.symbols.size(); ++i) {
            control_.checkpoint({"moving one line at a time", i, component.symbols.size()});
            try_jumps_along(component, cone, base, component.symbols[i]);
        }
    }
}

void RootSearch::try_irrational(const Cone& cone, Location location) {
    Rational size = 0;
    for (const Integer& coefficient : location.polynomial) {
        size += msb(abs(coefficient) + 1) * (1 + location.following.size());
    }
    if (best_ && (has_rational() || size >= best_height_)) {
        return;
    }
    std::vector<std::pair<Index, RealRoot>> irrational{{location.irrational, location.root}};
    for (const FollowingCoordinate& next : location.following) {
        irrational.emplace_back(next.symbol, next.bounds);
    }
    // The other symbols are placed beside rounded values, so that theirs are short.
    Point rounded = std::move(location.point);
    for (Integer scale = 1; scale <= denominator(Rational(location.root.high - location.root.low));
         scale *= 4) {
        for (const auto& [symbol, bounds] : irrational) {
            rounded[cone.place(symbol)] =
                Rational(Integer(numerator(bounds.low) * scale / denominator(bounds.low)), scale);
        }
        if (!cone.admits(rounded)) {
            continue;
        }
        location.point = whole_.extended(cone, rounded);
        for (const auto& [symbol, bounds] : irrational) {
            location.point[symbol] = bounds.low;
        }
        if (whole_.admits(location.point) && std::ranges::all_of(irrational, [&](const auto& own) {
                return whole_.interval_of(location.point, own.first).contains(own.second.high);
            })) {
            offer(std::move(location), size);
            return;
        }
    }
}

void RootSearch::try_numerically(const CoreComponent& component, std::size_t first, std::size_t last) {
    // No component reaches the left side of the domain.
    std::vector<Index> members{0};
    members.insert(members.end(), component.symbols.begin(), component.symbols.end());
    const Cone cone(whole_, members);
    for (std::size_t start = first, spare = search_limits::rough_jumps;
         start < last && spare > 0 && !has_rational(); ++start) {
        const std::optional<RoughJump> rough = find_rough_jump(component, cone, start, control_);
        if (!rough) {
            continue;
        }
        // Once there is an irrational witness, only two more jumps are tried for a simpler one.
        spare = std::min<std::size_t>(spare - 1, best_ ? 1 : spare);
        constexpr std::size_t attempts = search_limits::roundings;
        for (std::size_t attempt = 0; attempt < attempts; ++attempt) {
            const GuessEffort& effort = best_                                                ? simpler_guess
                                        : attempt + search_limits::deep_roundings < attempts ? short_guess
                                                                                             : deep_guess;
            std::optional<Location> location =
                exact_jump_near(*rough, component, cone, start * attempts + attempt, effort, control_);
            if (location && location->is_rational()) {
                try_point(cone, location->point);
            } else if (location) {
                try_irrational(cone, std::move(*location));
            }
        }
    }
}

void RootSearch::try_sign_change(const CoreComponent& square, std::size_t most_terms, std::size_t most,
                                 Work& work) {
    const Subsystem& system = square.system;
    if (!can_be_regular(system) || system.multis.size() > search_limits::sampled_order) {
        return;
    }
    const References references = default_references(system);
    const Cone cone(whole_, square.symbols);
    const std::size_t order = system.multis.size();
    const std::size_t determinant_work = 100'000 + 80 * order * order * order;
    const Hypersurface surface{
        square.symbols,
        [&](const Point& point) {
            work.spend(determinant_work);
            const PlacedNodes<Rational> nodes(square, whole_.symbols(), cone.placement(point),
                                              std::identity());
            return dense_determinant(coupling_matrix(system, nodes, references)).sign();
        },
        [&](const Point& base, Index symbol) {
            work.spend(10 * determinant_work);
            return try_jumps_along(square, cone, base, symbol);
        }};
    std::optional<std::pair<Point, Point>> ends;
    if (!has_simple_crossings(system)) {
        ends = find_sign_change(surface.sign, cone, 0, most / determinant_work);
    } else if (const auto sum = determinant_terms(system, whole_.symbols(), most_terms, work);
               sum && std::ranges::adjacent_find(sum->signs, std::not_equal_to()) != sum->signs.end()) {
        const std::size_t sample_work = 50'000 + 1'500 * sum->signs.size();
        const auto sign = [&](const Point& point) {
            work.spend(sample_work);
            return sign_at(*sum, cone, point);
        };
        ends = likely_sign_change(*sum, cone, work);
        ends = ends ? ends : find_sign_change(sign, cone, 0, most / sample_work);
    }
    if (ends) {
        try_between(surface, cone, ends->first, ends->second);
    }
}

// Where a square piece is singular, the component has a solution or a relation that lies within the piece.
// Often it is a new one.
void RootSearch::try_sign_changes(const CoreComponent& component, const PieceEffort& effort) {
    Work work(std::min(effort.work, search_limits::sign_search_work), control_);
    if (component.generic_at_most == 0 && component.system.excess() == 0) {
        try_sign_change(component, effort.terms, effort.work / 8, work);
    }
    const Peeler peeler(component.system);
    std::array<DenseSets, 2> beams{DenseSets(peeler, Rule::pin, effort.beam),
                                   DenseSets(peeler, Rule::remove, effort.beam)};
    // An irrational zero of a piece would need its own proof for the component.
    RootSearch rational(
        whole_, [&](const Location& location) { return location.is_rational() && offer(location, 0); },
        control_);
    for (std::size_t round = 2; round < 2 * effort.blocks && !work.exhausted() && !has_rational(); ++round) {
        for (const DenseSet& set : beams.at(round % 2).grow(work)) {
            if (set.surplus == 0 && set.blocks.size() < component.system.blocks.size() && !work.exhausted() &&
                !has_rational()) {
                CoreComponent piece{peeler.piece(round % 2 == 0 ? Rule::pin : Rule::remove, set.blocks)};
                piece.symbols = symbols_of(piece.system, whole_.symbols());
                rational.try_sign_change(piece, effort.terms, search_limits::piece_sample_work, work);
            }
        }
    }
}

}  // namespace tmesh
