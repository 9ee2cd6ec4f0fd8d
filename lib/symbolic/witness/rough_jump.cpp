// Each block contributes an orthonormal basis of the values that it can take at its multi-vertices. Side by
// side, these form a matrix with nullity h. After one pivot less than its generic rank, the block that
// remains is zero exactly at a jump.
#include "symbolic/witness/rough_jump.hpp"

#include <Eigen/Cholesky>
#include <Eigen/QR>
#include <cmath>
#include <numeric>

#include "symbolic/admissible/samples.hpp"
#include "symbolic/formula/fingerprint.hpp"
#include "symbolic/formula/search_limits.hpp"

namespace tmesh {
namespace {

using Dense = Eigen::MatrixXd;
using Column = Eigen::VectorXd;
using Pivoted = Eigen::ColPivHouseholderQR<Dense>;

/// Rounding leaves about this much of a residual that is zero.
constexpr double zero_residual = 2e-13;
/// A residual also tends to zero as gaps collapse, but then the steps stay large.
constexpr double last_step = 1e-3;
/// Beyond this ratio of two gaps, as a logarithm, rounding hides too much.
constexpr double widest_spread = 14;

/// One block at one point, in a basis of the polynomials that meet its mono-vertices.
struct BlockBasis {
    std::vector<Eigen::Index> multis;
    /// For each multi-vertex and then each mono-vertex: its symbol's place, and how its value moves with it.
    std::vector<Index> places;
    Dense slopes;
    Dense values;
    /// From weights on the multi-vertices to those on the mono-vertices that complete a relation.
    Dense completion;
};

BlockBasis basis_of(const Subsystem& system, const Block& block, const Cone& cone, const Column& point) {
    const std::span<const Condition> conditions = system.conditions_of(block);
    const auto place_of = [&](const Condition& condition) {
        return cone.place(cone.symbols().of_line(condition.line));
    };
    const double middle = (point[place_of(conditions.front())] + point[place_of(conditions.back())]) / 2;
    const double radius = point[place_of(conditions.back())] - middle;
    const Eigen::Index size = block.coefficients();
    const auto taylor_row = [&](double node, int order) {
        Eigen::RowVectorXd row = Eigen::RowVectorXd::Zero(size);
        double value = std::pow(radius, -order);
        for (int k = order; k < size; ++k) {
            row[k] = value;
            value *= (node - middle) / radius * (k + 1) / (k + 1 - order);
        }
        return row;
    };
    BlockBasis basis;
    Dense rows(block.size, size);
    Dense slopes(block.size, size);
    for (const bool mono : {false, true}) {
        for (const Condition& condition : conditions) {
            if (condition.is_mono() == mono) {
                const auto i = static_cast<Eigen::Index>(basis.places.size());
                basis.places.push_back(place_of(condition));
                rows.row(i) = taylor_row(point[basis.places.back()], condition.order);
                slopes.row(i) =
                    (condition.order + 1) * taylor_row(point[basis.places.back()], condition.order + 1);
                if (!mono) {
                    basis.multis.push_back(condition.multi);
                }
            }
        }
    }
    const Eigen::Index monos = block.monos;
    const Dense at_multis = rows.topRows(block.size - monos);
    Dense free = Dense::Identity(size, size);
    basis.completion = Dense::Zero(monos, at_multis.rows());
    if (monos > 0) {
        const Pivoted of_monos(Dense(rows.bottomRows(monos).transpose()));
        free = Dense(of_monos.householderQ()).rightCols(size - monos);
        basis.completion = -of_monos.solve(Dense(at_multis.transpose()));
    }
    const Pivoted of_values(Dense(at_multis * free));
    basis.values = Dense(of_values.householderQ()).leftCols(size - monos);
    basis.slopes = slopes * (free * of_values.solve(basis.values));
    return basis;
}

struct Linearisation {
    Column residual;
    /// A column for each member of the cone.
    Dense jacobian;
};

Linearisation linearise(const CoreComponent& component, const Cone& cone, const Column& point) {
    std::vector<BlockBasis> bases;
    Eigen::Index columns = 0;
    for (const Block& block : component.system.blocks) {
        bases.push_back(basis_of(component.system, block, cone, point));
        columns += bases.back().values.cols();
    }
    const auto rows = static_cast<Eigen::Index>(component.system.multis.size());
    Dense matrix = Dense::Zero(rows, columns);
    for (Eigen::Index first = 0; const BlockBasis& basis : bases) {
        matrix(basis.multis, Eigen::seqN(first, basis.values.cols())) = basis.values;
        first += basis.values.cols();
    }
    const Eigen::Index pivots = columns - component.generic_at_most - 1;
    const Pivoted factors(matrix);
    Dense kernel(columns, columns - pivots);
    kernel << -factors.matrixQR()
                   .topLeftCorner(pivots, pivots)
                   .triangularView<Eigen::Upper>()
                   .solve(Dense(factors.matrixQR().topRightCorner(pivots, columns - pivots))),
        Dense::Identity(columns - pivots, columns - pivots);
    kernel = factors.colsPermutation() * kernel;
    kernel = Pivoted(kernel).householderQ() * Dense(Dense::Identity(columns, columns - pivots));
    // The smallest singular directions, which the pivots alone would miss by much.
    const Pivoted of_image(Dense(matrix * Dense(Dense(Pivoted(kernel).householderQ()).rightCols(pivots))));
    const Dense cokernel =
        of_image.householderQ() * Dense(Dense::Identity(rows, rows).rightCols(rows - pivots));

    Linearisation result{Dense(cokernel.transpose() * (matrix * kernel)).reshaped(),
                         Dense::Zero(cokernel.cols() * kernel.cols(), point.size())};
    for (Eigen::Index first = 0; const BlockBasis& basis : bases) {
        const Dense on_multis = cokernel(basis.multis, Eigen::all);
        Dense weights(basis.slopes.rows(), cokernel.cols());
        weights << on_multis, basis.completion * on_multis;
        const Dense slopes = basis.slopes * kernel.middleRows(first, basis.values.cols());
        for (Eigen::Index i = 0; i < slopes.rows(); ++i) {
            result.jacobian.col(basis.places[static_cast<std::size_t>(i)]) +=
                Dense(weights.row(i).transpose() * slopes.row(i)).reshaped();
        }
        first += basis.values.cols();
    }
    return result;
}

/// Damped a little, since the equations depend on one another.
Column newton_step(const Dense& jacobian, const Column& residual) {
    Dense normal = jacobian.transpose() * jacobian;
    normal.diagonal().array() += 1e-12 * normal.trace();
    return -normal.ldlt().solve(jacobian.transpose() * residual);
}

/// From gaps to coordinates, in one strict order of each axis.
Dense summing_matrix(const Cone& cone, std::size_t start) {
    const std::vector<double> sample = rough_point(cone, rough_gaps(cone, start));
    const auto size = static_cast<Index>(sample.size());
    Dense sums = Dense::Zero(size, size);
    for (Index i = 0; i < size; ++i) {
        for (Index j = 0; j < size; ++j) {
            const bool one_axis =
                cone.symbols().axis(cone.members()[i]) == cone.symbols().axis(cone.members()[j]);
            sums(i, j) = one_axis && std::pair(sample[j], j) <= std::pair(sample[i], i) ? 1 : 0;
        }
    }
    return sums;
}

std::vector<std::vector<double>> gradients_of(const Dense& jacobian) {
    Pivoted factors(Dense(jacobian.transpose()));
    factors.setThreshold(1e-7);
    const Dense basis = factors.householderQ();
    std::vector<std::vector<double>> gradients;
    for (const auto& row : basis.rowwise()) {
        gradients.emplace_back(row.begin(), row.begin() + factors.rank());
    }
    return gradients;
}

}  // namespace

std::optional<RoughJump> find_rough_jump(const CoreComponent& component, const Cone& cone, std::size_t start,
                                         const Control& control) {
    const Dense sums = summing_matrix(cone, start);
    Column logarithms(sums.rows());
    const double spread = 0.7 * static_cast<double>(1 + start / 3 % 4);
    for (Eigen::Index i = 0; i < logarithms.size(); ++i) {
        logarithms[i] =
            spread * (static_cast<double>(scrambled(~start, static_cast<Index>(i)) % 2'001) / 1'000 - 1);
    }
    // The residual is weighted by exp(repulsion * |logarithms|^2), which takes away its zeros at collapsed
    // gaps.
    const double repulsion = std::array{0.05, 0.01, 0.15}[start % 3];
    double step_size = 1;
    for (std::size_t step = 0; step < search_limits::newton_steps; ++step) {
        control.checkpoint({"searching numerically", start, 0});
        const Column gaps = logarithms.array().exp();
        const Column point = sums * gaps;
        const Linearisation here = linearise(component, cone, point);
        if (here.residual.norm() < zero_residual) {
            return step_size < last_step
                       ? std::optional(RoughJump{{point.begin(), point.end()}, gradients_of(here.jacobian)})
                       : std::nullopt;
        }
        const Column centred = logarithms.array() - logarithms.mean();
        const Column move = newton_step(
            here.jacobian * sums * gaps.asDiagonal() + 2 * repulsion * here.residual * centred.transpose(),
            here.residual);
        step_size = move.lpNorm<Eigen::Infinity>();
        logarithms += move / std::max(1.0, step_size);
        if (!logarithms.allFinite() || logarithms.maxCoeff() - logarithms.minCoeff() > widest_spread) {
            break;
        }
    }
    return std::nullopt;
}

bool move_onto_jump(const CoreComponent& component, const Cone& cone, std::span<const Index> places,
                    std::vector<double>& point) {
    const std::vector<Eigen::Index> moving(places.begin(), places.end());
    Column current = Eigen::Map<const Column>(point.data(), static_cast<Eigen::Index>(point.size()));
    for (std::size_t step = 0; step < search_limits::newton_steps / 2 && current.allFinite(); ++step) {
        for (Index i = 0; i < point.size(); ++i) {
            if (std::ranges::any_of(cone.predecessors(i),
                                    [&](Index lower) { return current[lower] + last_step > current[i]; })) {
                return false;
            }
        }
        const Linearisation here = linearise(component, cone, current);
        if (here.residual.norm() < zero_residual) {
            point.assign(current.begin(), current.end());
            return true;
        }
        current(moving) += newton_step(here.jacobian(Eigen::all, moving), here.residual);
    }
    return false;
}

}  // namespace tmesh
