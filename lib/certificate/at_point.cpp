#include "certificate/at_point.hpp"

#include "certificate/counting_steps.hpp"
#include "certificate/solutions.hpp"
#include "cofactor/matrices.hpp"
#include "rank/modular/modular_solver.hpp"
#include "support/parallel.hpp"
#include "symbolic/locus/core.hpp"
#include "symbolic/pieces/product_sum.hpp"

namespace tmesh {
namespace {

/// The bounds on the h of one component at rational coordinates.
class ComponentAtPoint {
public:
    ComponentAtPoint(const SplineSpace& space, const CoreComponent& component, const Symbols& symbols,
                     const Placement& placement, const Control& control)
        : space_(space),
          component_(component),
          system_(component.system),
          symbols_(symbols),
          placement_(placement),
          control_(control) {}

    [[nodiscard]] proof::Bounds bounds() const {
        constexpr std::size_t ordering_steps = 100;
        CountingBound counted = counting(0);
        const Ordering ordering =
            best_ordering(system_, counted.least, ordering_steps * system_.blocks.size(), control_);
        if (counted.least < ordering.defect) {
            counted = counting(ordering.defect);
        }
        proof::Bounds result{
            {}, std::move(counted.steps), {ordering_step(system_, ordering)}, counted.least, ordering.defect};
        bool solved = false;
        // Only finitely many primes are unlucky.
        for (PrimeField field; result.least < result.most; field = field.next()) {
            try {
                lower_by_minor(result, field);
            } catch (const UnluckyPrime&) {
                continue;
            }
            if (result.least < result.most && !std::exchange(solved, true)) {
                proof::Solutions found = rational_solutions(component_, symbols_, placement_, control_);
                result.least = std::ssize(found.vectors);
                result.lower = {std::move(found)};
            }
        }
        return result;
    }

private:
    [[nodiscard]] CountingBound counting(Count enough) const {
        std::map<Rational, Index> by_value;
        std::map<Index, Index> places;
        for (const Index symbol : component_.symbols) {
            places[symbol] = by_value.emplace(placement_(symbol), symbol).first->second;
        }
        return counting_bound(
            space_, system_, [&](Index line) { return places.at(symbols_.of_line(line)); }, enough, control_);
    }

    /// A reader can check a short determinant by hand.
    [[nodiscard]] bool has_short_determinant() const {
        constexpr std::size_t most_blocks = 8;
        constexpr std::size_t most_terms = 6;
        Work work(no_index, control_);
        return system_.blocks.size() <= most_blocks && system_.excess() == 0 &&
               has_simple_crossings(system_) && determinant_terms(system_, symbols_, most_terms, work);
    }

    void lower_by_minor(proof::Bounds& bounds, const PrimeField& field) const {
        const PlacedNodes<Residue> nodes(component_, symbols_, placement_, [&](const Rational& value) {
            const std::optional<Word> residue = field.reduce(value);
            return residue ? Residue{&field, *residue} : throw UnluckyPrime();
        });
        const ModularMatrix matrix =
            conformality_matrix(system_, nodes).map([](Residue entry) { return entry.value; }).transposed();
        RowPositions positions(matrix.rows());
        const std::vector<Index> rows = cofactor_columns(system_);
        for (std::size_t i = 0; i < rows.size(); ++i) {
            const Vertex& vertex = space_.mesh().vertices()[system_.conditions[i].vertex];
            positions[rows[i]] = {vertex.x, vertex.y};
        }
        const Elimination found = eliminate(matrix, positions, field, Factors::drop, control_);
        const Count nullity = Count{matrix.columns()} - found.rank();
        if (nullity >= bounds.most) {
            return;
        }
        proof::Piece piece{Rule::pin, system_, proof::Assignments{}};
        if (nullity > 0 || !has_short_determinant()) {
            proof::Pivots& pivots = piece.rank.emplace<proof::Pivots>(proof::Pivots{field.prime(), {}});
            for (Index k = 0; k < found.rank(); ++k) {
                pivots.pivots.push_back({found.pivot_rows[k], found.pivot_columns[k]});
            }
        }
        bounds.upper = {std::move(piece)};
        bounds.most = nullity;
    }

    const SplineSpace& space_;
    const CoreComponent& component_;
    const Subsystem& system_;
    const Symbols& symbols_;
    const Placement& placement_;
    const Control& control_;
};

/// Peels, and adds up the bounds that prove(component) gives.
proof::Bounds bounds_by_components(const LayerSystem& system, const Symbols& symbols, const Control& control,
                                   const std::function<proof::Bounds(const CoreComponent&)>& prove) {
    const Peeling peeling = peel_to_core(system);
    std::vector<Subsystem> components = active_components(system, peeling);
    std::vector<proof::Bounds> parts(components.size());
    parallel_for(parts.size(), control, [&](std::size_t i) {
        control.checkpoint({"writing the certificate", i, parts.size()});
        std::vector<Index> own = symbols_of(components[i], symbols);
        parts[i] = prove({std::move(components[i]), std::move(own)});
    });
    proof::Bounds total = peeling_steps(system, peeling);
    for (proof::Bounds& part : parts) {
        append(total.lower, std::move(part.lower));
        append(total.upper, std::move(part.upper));
        total.least += part.least;
        total.most += part.most;
    }
    return total;
}

/// Bounds on a polynomial within an interval, by Horner's rule, as the checker takes them.
RealRoot enclosure_of(const proof::Number& number, const RealRoot& interval) {
    RealRoot bounds{0, 0};
    for (auto coefficient = number.rbegin(); coefficient != number.rend(); ++coefficient) {
        const auto [least, most] =
            std::minmax<Rational>({bounds.low * interval.low, bounds.low * interval.high,
                                   bounds.high * interval.low, bounds.high * interval.high});
        bounds = {least + *coefficient, most + *coefficient};
    }
    return bounds;
}

bool separates_coordinates(const PointProof& point, const Symbols& symbols) {
    std::array<std::map<proof::Number, RealRoot>, 2> axes;
    for (Index symbol = 0; symbol < symbols.size(); ++symbol) {
        axes.at(static_cast<std::size_t>(symbols.axis(symbol)))
            .emplace(point.coordinates[symbol], enclosure_of(point.coordinates[symbol], point.root));
    }
    return std::ranges::all_of(axes, [](const auto& axis) {
        std::multimap<Rational, Rational> sorted;
        std::ranges::for_each(axis,
                              [&](const auto& own) { sorted.emplace(own.second.low, own.second.high); });
        return std::ranges::adjacent_find(
                   sorted, [](const auto& a, const auto& b) { return a.second >= b.first; }) == sorted.end();
    });
}

/// By one decimal, so that the ends stay short.
void narrow_root(PointProof& point) {
    const Rational step = (point.root.high - point.root.low) / 10;
    const int at_low = value_at(point.polynomial, point.root.low).sign();
    while (value_at(point.polynomial, point.root.low + step).sign() == at_low) {
        point.root.low += step;
    }
    point.root.high = point.root.low + step;
}

PointProof with_coordinates(const Point& point) {
    PointProof result;
    std::ranges::for_each(point, [&](const Rational& value) { result.coordinates.push_back({value}); });
    return result;
}

}  // namespace

PointProof rational_point_proof(const LayerSystem& system, const Symbols& symbols, const Point& point,
                                const Control& control) {
    const Placement placement = [&](Index symbol) { return point[symbol]; };
    PointProof result = with_coordinates(point);
    result.bounds = bounds_by_components(system, symbols, control, [&](const CoreComponent& component) {
        return ComponentAtPoint(system.space(), component, symbols, placement, control).bounds();
    });
    return result;
}

PointProof irrational_point_proof(const LayerSystem& system, const Symbols& symbols, const Location& location,
                                  const Control& control) {
    std::map<Index, CurveCoordinate> curve{{location.irrational, {{0, 1}}}};
    for (const FollowingCoordinate& following : location.following) {
        curve[following.symbol] = following.formula;
    }
    PointProof result = with_coordinates(location.point);
    for (const auto& [symbol, formula] : curve) {
        result.coordinates[symbol].clear();
        for (const Integer& coefficient : formula.numerator) {
            result.coordinates[symbol].emplace_back(coefficient, formula.denominator);
        }
        trim(result.coordinates[symbol]);
    }
    result.polynomial = location.polynomial;
    result.root = location.root;
    while (!separates_coordinates(result, symbols)) {
        control.checkpoint();
        narrow_root(result);
    }
    const Placement placement = [&](Index symbol) { return location.point[symbol]; };
    result.bounds = bounds_by_components(system, symbols, control, [&](const CoreComponent& component) {
        proof::Bounds bounds;
        if (std::ranges::none_of(component.symbols, [&](Index symbol) { return curve.contains(symbol); })) {
            bounds = ComponentAtPoint(system.space(), component, symbols, placement, control).bounds();
            bounds.upper.clear();
        } else if (proof::Solutions found =
                       solutions_at_root(component, symbols, placement, curve, location.polynomial, control);
                   !found.vectors.empty()) {
            bounds.least = std::ssize(found.vectors);
            bounds.lower = {std::move(found)};
        }
        bounds.most = component.system.excess() + component.system.cofactors();
        return bounds;
    });
    return result;
}

}  // namespace tmesh
