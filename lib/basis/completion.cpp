// A window holds a new spline exactly when a random one of its splines is new, bad luck aside. That test
// finds the windows worth a closer look, and then cuts each down from eight directions. Chance only steers
// the search: what it finds is lifted to Q and checked.
#include "basis/completion.hpp"

#include <algorithm>
#include <array>
#include <cstdint>
#include <optional>
#include <random>
#include <utility>

#include "basis/local_system.hpp"
#include "basis/windows.hpp"
#include "exact/modular_solver.hpp"
#include "exact/rank.hpp"

namespace tmesh {
namespace {

/// The splines that are made of some cofactors, modulo the prime.
struct LocalKernel {
    std::vector<Index> cofactors;
    Index equations = 0;
    Elimination elimination;
    std::vector<Index> free;  ///< Places in `cofactors`: the parameters.
};

/// A cut takes away the vertices on which x * dx + y * dy is largest.
struct CutDirection {
    int dx;
    int dy;
};

constexpr std::array<CutDirection, 4> box_sides{{{1, 0}, {0, 1}, {-1, 0}, {0, -1}}};
constexpr std::array<CutDirection, 4> box_corners{{{1, 1}, {-1, -1}, {1, -1}, {-1, 1}}};

class Completion {
public:
    Completion(const CofactorTable& table, ModularSpan& span, const PrimeField& field, const Control& control)
        : table_(table),
          span_(span),
          field_(field),
          control_(control),
          knots_(table.mesh(), field),
          random_(field.prime()),
          on_layer_(table.system().layers().size()) {}

    LocalKernel kernel_on(std::vector<Index> cofactors) {
        LocalKernel kernel;
        kernel.cofactors = peeled(std::move(cofactors));
        if (kernel.cofactors.empty()) {
            return kernel;
        }
        const LocalSystem system(table_, kernel.cofactors, HolePolynomials::zero);
        const ModularMatrix matrix = system.transposed_matrix(knots_).transposed();
        kernel.equations = matrix.rows();
        kernel.elimination = eliminate(matrix, system.equation_positions(), field_, Factors::keep, control_);
        std::vector<bool> is_pivot(matrix.columns());
        for (const Index column : kernel.elimination.pivot_columns) {
            is_pivot[column] = true;
        }
        for (Index column = 0; column < matrix.columns(); ++column) {
            if (!is_pivot[column]) {
                kernel.free.push_back(column);
            }
        }
        return kernel;
    }

    /// A spline of the kernel that is not in the span, if there is one, with as small a support as cuts
    /// reach.
    std::optional<ModularVector> small_new_spline(const LocalKernel& window) {
        std::optional<ModularVector> spline = new_spline(window, window.free);
        if (!spline || window.free.size() == 1) {
            return spline;
        }
        LocalKernel kernel = kernel_on(at_vertices_of(window, *spline));
        shrink(kernel, box_sides);
        shrink(kernel, box_corners);
        // With one parameter left no cofactor is to spare, which makes the lift unique.
        std::span<const Index> parameters = kernel.free;
        while (parameters.size() > 1) {
            const std::span<const Index> half = parameters.first(parameters.size() / 2);
            parameters = new_spline(kernel, half) ? half : parameters.subspan(half.size());
        }
        spline = new_spline(kernel, parameters);
        if (!spline) {
            throw UnluckyPrime();
        }
        return spline;
    }

private:
    /// At most d + 1 cofactors on a layer must all be zero.
    std::vector<Index> peeled(std::vector<Index> cofactors) {
        const auto count = [&](Index cofactor, int change) {
            on_layer_[table_[cofactor].horizontal] += change;
            on_layer_[table_[cofactor].vertical] += change;
        };
        for (const Index cofactor : cofactors) {
            count(cofactor, 1);
        }
        const Degree degree = table_.space().degree();
        const auto drop = [&](Index cofactor) {
            const bool zero = on_layer_[table_[cofactor].horizontal] <= degree.x + 1 ||
                              on_layer_[table_[cofactor].vertical] <= degree.y + 1;
            count(cofactor, zero ? -1 : 0);
            return zero;
        };
        while (std::erase_if(cofactors, drop) > 0) {
        }
        for (const Index cofactor : cofactors) {
            count(cofactor, -1);
        }
        return cofactors;
    }

    /// A random spline with only these parameters, unless it is in the span.
    std::optional<ModularVector> new_spline(const LocalKernel& kernel, std::span<const Index> parameters) {
        if (parameters.empty()) {
            return std::nullopt;
        }
        const DenseMatrix x(kernel.cofactors.size(), 1);
        for (const Index parameter : parameters) {
            x.column(0)[parameter] = static_cast<Word>(1 + random_() % (field_.prime() - 1));
        }
        solve(kernel.elimination, DenseMatrix(kernel.equations, 1).view(), x.view(), field_);
        ModularVector spline;
        for (std::size_t i = 0; i < kernel.cofactors.size(); ++i) {
            if (x.column(0)[i] != 0) {
                spline.push_back({kernel.cofactors[i], x.column(0)[i]});
            }
        }
        return span_.contains(spline) ? std::nullopt : std::optional(std::move(spline));
    }

    /// The kernel's cofactors at the vertices that a spline uses. Peeling needs all the lower orders there.
    [[nodiscard]] std::vector<Index> at_vertices_of(const LocalKernel& kernel,
                                                    const ModularVector& spline) const {
        std::vector<Index> cofactors;
        auto entry = spline.begin();
        for (const Index cofactor : kernel.cofactors) {
            const Index vertex = table_[cofactor].vertex;
            while (entry != spline.end() && table_[entry->column].vertex < vertex) {
                ++entry;
            }
            if (entry != spline.end() && table_[entry->column].vertex == vertex) {
                cofactors.push_back(cofactor);
            }
        }
        return cofactors;
    }

    /// Takes away this part of the kernel's extent, at least one line of vertices, if a new spline remains.
    /// Returns whether a cut from this direction may still succeed.
    bool cut(LocalKernel& kernel, CutDirection direction, std::size_t& divisor) {
        const auto level = [&](Index cofactor) {
            const Vertex& vertex = table_.vertex_of(cofactor);
            return std::int64_t{vertex.x} * direction.dx + std::int64_t{vertex.y} * direction.dy;
        };
        std::vector<std::int64_t> levels(kernel.cofactors.size());
        std::ranges::transform(kernel.cofactors, levels.begin(), level);
        std::ranges::sort(levels);
        levels.erase(std::unique(levels.begin(), levels.end()), levels.end());
        const std::size_t depth = std::max<std::size_t>(levels.size() / divisor, 1);
        std::vector<Index> kept = kernel.cofactors;
        std::erase_if(kept, [&](Index cofactor) { return level(cofactor) >= levels[levels.size() - depth]; });
        LocalKernel smaller = kernel_on(std::move(kept));
        if (new_spline(smaller, smaller.free)) {
            kernel = std::move(smaller);
            return true;
        }
        divisor *= 2;
        return depth > 1;
    }

    /// The directions take turns, so that the support stays about as wide as it is high.
    void shrink(LocalKernel& kernel, const std::array<CutDirection, 4>& directions) {
        std::array<std::size_t, 4> divisors{4, 4, 4, 4};
        std::array<bool, 4> open{true, true, true, true};
        for (std::size_t i = 0; kernel.free.size() > 1 && std::ranges::count(open, true) > 0;
             i = (i + 1) % 4) {
            open[i] = open[i] && cut(kernel, directions[i], divisors[i]);
        }
    }

    const CofactorTable& table_;
    ModularSpan& span_;
    const PrimeField& field_;
    const Control& control_;
    KnotResidues knots_;
    std::minstd_rand random_;
    std::vector<int> on_layer_;  ///< Zero between calls.
};

}  // namespace

std::vector<ModularVector> complete_span(const CofactorTable& table, ModularSpan& span, Index dimension,
                                         const PrimeField& field, const Control& control) {
    std::vector<ModularVector> added;
    if (span.rank() == dimension) {
        return added;
    }
    // The many small eliminations would each report a stage of their own.
    Control quiet = control;
    quiet.on_progress = {};
    Completion completion(table, span, field, quiet);
    for (const Cell& window : growing_windows(table.tree(), control)) {
        control.checkpoint({"completing the basis", span.rank(), dimension});
        const LocalKernel kernel = completion.kernel_on(table.within(window));
        while (std::optional<ModularVector> spline = completion.small_new_spline(kernel)) {
            span.insert(*spline);
            added.push_back(std::move(*spline));
            if (span.rank() == dimension) {
                return added;
            }
            control.checkpoint({"completing the basis", span.rank(), dimension});
        }
    }
    throw UnluckyPrime();
}

CofactorVector<Rational> lift_spline(const CofactorTable& table, const ModularVector& spline,
                                     const Control& control) {
    const std::vector<Index> cofactors = cofactors_of(spline);
    const RationalMatrix kernel = kernel_basis(
        LocalSystem(table, cofactors, HolePolynomials::zero).transposed_matrix().transposed(), control);
    if (kernel.rows() != 1) {
        throw UnluckyPrime();
    }
    CofactorVector<Rational> lifted;
    for (const auto& [place, value] : kernel.row(0)) {
        lifted.push_back({cofactors[place], value});
    }
    std::sort(lifted.begin(), lifted.end(), [](const auto& a, const auto& b) { return a.column < b.column; });
    return lifted;
}

}  // namespace tmesh
