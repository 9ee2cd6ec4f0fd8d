#include "certificate/solutions.hpp"

#include <stdexcept>

#include "cofactor/matrices.hpp"
#include "exact/denominators.hpp"

namespace tmesh {
namespace {

using KernelRow = std::map<Index, proof::Number>;

/// From the kernel of the transposed conformality matrix, in which the two sides of a crossing add up to
/// zero.
proof::Solutions as_solutions(const Subsystem& system, const std::vector<KernelRow>& kernel) {
    std::vector<std::pair<const Block*, Index>> powers;
    for (const Block& block : system.blocks) {
        for (Index power = 0; power < block.coefficients(); ++power) {
            powers.emplace_back(&block, power);
        }
    }
    std::vector<Index> uses(powers.size());
    for (const KernelRow& row : kernel) {
        std::ranges::for_each(row, [&](const auto& entry) { ++uses[entry.first]; });
    }
    proof::Solutions result{proof::layers_of(system)};
    for (const KernelRow& row : kernel) {
        const auto lead = std::ranges::find_if(
            row, [&](const auto& entry) { return uses[entry.first] == 1 && entry.second.size() == 1; });
        if (lead == row.end()) {
            throw std::logic_error("a kernel is not in echelon form");
        }
        result.leads.push_back({powers[lead->first].first->layer, powers[lead->first].second});
        std::vector<Rational> values;
        std::ranges::for_each(
            row, [&](const auto& entry) { std::ranges::copy(entry.second, std::back_inserter(values)); });
        const Rational content = content_of(values);
        std::vector<proof::LayerPolynomial>& vector = result.vectors.emplace_back();
        for (const auto& [column, number] : row) {
            const auto [block, power] = powers[column];
            if (vector.empty() || vector.back().layer != block->layer) {
                vector.push_back({block->layer, std::vector<proof::Number>(block->coefficients())});
            }
            for (const Rational& value : number) {
                vector.back().coefficients[power].emplace_back(
                    value / content * (block->orientation == Orientation::horizontal ? 1 : -1));
            }
        }
    }
    return result;
}

/// Gauss and Jordan's elimination, with the columns in their order. Gives the pivot column of each row.
std::vector<std::size_t> reduce_in_order(std::vector<std::vector<Rational>>& rows, const Control& control) {
    std::vector<std::size_t> pivots;
    for (std::size_t column = 0; pivots.size() < rows.size(); ++column) {
        control.checkpoint();
        const auto next = rows.begin() + std::ssize(pivots);
        const auto found =
            std::find_if(next, rows.end(), [&](const auto& row) { return row.at(column) != 0; });
        if (found == rows.end()) {
            continue;
        }
        std::iter_swap(next, found);
        std::ranges::for_each(*next, [pivot = (*next)[column]](Rational& value) { value /= pivot; });
        for (std::vector<Rational>& row : rows) {
            const Rational factor = &row == &*next ? Rational(0) : row[column];
            for (std::size_t j = column; factor != 0 && j < row.size(); ++j) {
                row[j] -= factor * (*next)[j];
            }
        }
        pivots.push_back(column);
    }
    return pivots;
}

}  // namespace

void trim(proof::Number& number) {
    while (!number.empty() && number.back() == 0) {
        number.pop_back();
    }
    number.resize(std::max<std::size_t>(number.size(), 1));
}

proof::Solutions rational_solutions(const CoreComponent& component, const Symbols& symbols,
                                    const Placement& placement, const Control& control) {
    const PlacedNodes<Rational> nodes(component, symbols, placement, std::identity());
    const RationalMatrix kernel =
        kernel_basis(conformality_matrix(component.system, nodes).transposed(), control);
    std::vector<KernelRow> vectors(kernel.rows());
    for (Index i = 0; i < kernel.rows(); ++i) {
        for (const auto& [column, value] : kernel.row(i)) {
            vectors[i][column] = {value};
        }
    }
    return as_solutions(component.system, vectors);
}

// The kernel over Q is closed under multiplication by the root. So in its echelon form the pivots fill whole
// columns of the field, and the rows that start at the power 0 are a basis over the field.
proof::Solutions solutions_at_root(const CoreComponent& component, const Symbols& symbols,
                                   const Placement& placement, const std::map<Index, CurveCoordinate>& curve,
                                   const Univariate& irreducible, const Control& control) {
    std::vector<Index> moving;
    moving.reserve(curve.size());
    std::ranges::for_each(curve, [&](const auto& coordinate) { moving.push_back(coordinate.first); });
    const MovingRows rows(component, symbols, placement, moving, control);
    const RationalMatrix kernel =
        kernel_basis(over_rationals(rows.on_curve(curve), rows.columns(), irreducible), control);
    std::vector<std::vector<Rational>> dense(kernel.rows(), std::vector<Rational>(kernel.columns()));
    for (Index i = 0; i < kernel.rows(); ++i) {
        std::ranges::for_each(kernel.row(i),
                              [&](const auto& entry) { dense[i][entry.column] = entry.value; });
    }
    const std::size_t degree = irreducible.size() - 1;
    const std::vector<std::size_t> pivots = reduce_in_order(dense, control);
    std::vector<KernelRow> vectors;
    for (std::size_t i = 0; i < pivots.size(); i += degree) {
        KernelRow& vector = vectors.emplace_back();
        for (Index column = 0; column < rows.resting()[0].size(); ++column) {
            proof::Number sum(degree);
            for (std::size_t j = 0; j < dense[i].size(); ++j) {
                sum[j % degree] += dense[i][j] * rows.resting()[j / degree][column];
            }
            trim(sum);
            if (sum.back() != 0) {
                vector[column] = std::move(sum);
            }
        }
    }
    return as_solutions(component.system, vectors);
}

}  // namespace tmesh
