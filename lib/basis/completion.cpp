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
#include "rank/modular/modular_solver.hpp"
#include "rank/rank.hpp"

namespace tmesh {
namespace {

/// The many small eliminations would each report a stage of their own.
Control without_progress(Control control) {
    control.on_progress = {};
    return control;
}

/// The splines that are made of some cofactors, modulo the prime.
struct LocalKernel {
    std::vector<Index> cofactors;
    Index equations = 0;
    Elimination elimination;
    std::vector<Index> free;  ///< Places in `cofactors`: the parameters.
};

/// A cut takes away the vertices on which x * dx + y * dy is largest.
struct Cut {
    int dx;
    int dy;
    std::size_t divisor = 4;  ///< It takes this part of the extent, or else one line of vertices.
    bool open = true;         ///< Until even one line is too much.
};

/// The cuts that may still leave a new spline. One that fails also fails on any smaller window, and later on.
class CutPlan {
public:
    /// The sides take turns, so that a support stays about as wide as it is high; then the corners.
    Cut* next() {
        for (const std::size_t group : {0U, 4U}) {
            for (std::size_t step = 1; step <= 4; ++step) {
                if (Cut& cut = cuts_[group + (turn_ + step) % 4]; cut.open) {
                    turn_ += step;
                    return &cut;
                }
            }
        }
        return nullptr;
    }

private:
    std::array<Cut, 8> cuts_{{{1, 0}, {0, 1}, {-1, 0}, {0, -1}, {1, 1}, {-1, -1}, {1, -1}, {-1, 1}}};
    std::size_t turn_ = 0;
};

class Completion {
public:
    Completion(const CofactorTable& table, ModularSpan& span, Index dimension, const PrimeField& field,
               const Control& control)
        : table_(table),
          span_(span),
          dimension_(dimension),
          field_(field),
          control_(control),
          quiet_(without_progress(control)),
          knots_(table.mesh(), field),
          random_(field.prime()),
          on_layer_(table.system().layers().size()) {}

    /// Adds splines until the span holds all that are made of these cofactors. Those that a cut leaves come
    /// first, so each support is minimal, and one elimination serves all the splines within it.
    void exhaust(std::vector<Index> cofactors, CutPlan plan = {}) {
        control_.checkpoint({"completing the basis", span_.rank(), dimension_});
        const LocalKernel kernel = kernel_on(std::move(cofactors));
        while (span_.rank() < dimension_ && new_spline(kernel, kernel.free)) {
            Cut* const cut = kernel.free.size() > 1 ? plan.next() : nullptr;
            if (cut == nullptr) {
                add_basic_spline(kernel);
                continue;
            }
            auto [kept, depth] = left_by(*cut, kernel.cofactors);
            exhaust(std::move(kept), plan);
            cut->divisor *= 2;
            cut->open = depth > 1;
        }
    }

    std::vector<ModularVector> take_added() { return std::move(added_); }

private:
    LocalKernel kernel_on(std::vector<Index> cofactors) {
        LocalKernel kernel;
        kernel.cofactors = peeled(std::move(cofactors));
        if (kernel.cofactors.empty()) {
            return kernel;
        }
        const LocalSystem system(table_, kernel.cofactors, HolePolynomials::zero);
        const ModularMatrix matrix = system.transposed_matrix(knots_).transposed();
        kernel.equations = matrix.rows();
        kernel.elimination = eliminate(matrix, system.equation_positions(), field_, Factors::keep, quiet_);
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

    /// With one parameter left no cofactor is to spare, which makes the lift unique.
    void add_basic_spline(const LocalKernel& kernel) {
        std::span<const Index> parameters = kernel.free;
        while (parameters.size() > 1) {
            const std::span<const Index> half = parameters.first(parameters.size() / 2);
            parameters = new_spline(kernel, half) ? half : parameters.subspan(half.size());
        }
        if (std::optional<ModularVector> spline = new_spline(kernel, parameters)) {
            span_.insert(*spline);
            added_.push_back(std::move(*spline));
        }
    }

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

    /// The cofactors that a cut leaves, and how many lines of vertices it takes.
    [[nodiscard]] std::pair<std::vector<Index>, std::size_t> left_by(const Cut& cut,
                                                                     std::vector<Index> cofactors) const {
        const auto level = [&](Index cofactor) {
            const Vertex& vertex = table_.vertex_of(cofactor);
            return std::int64_t{vertex.x} * cut.dx + std::int64_t{vertex.y} * cut.dy;
        };
        std::vector<std::int64_t> levels(cofactors.size());
        std::ranges::transform(cofactors, levels.begin(), level);
        std::ranges::sort(levels);
        levels.erase(std::unique(levels.begin(), levels.end()), levels.end());
        const std::size_t depth = std::max<std::size_t>(levels.size() / cut.divisor, 1);
        std::erase_if(cofactors,
                      [&](Index cofactor) { return level(cofactor) >= levels[levels.size() - depth]; });
        return {std::move(cofactors), depth};
    }

    const CofactorTable& table_;
    ModularSpan& span_;
    Index dimension_;
    const PrimeField& field_;
    const Control& control_;
    Control quiet_;
    KnotResidues knots_;
    std::minstd_rand random_;
    std::vector<int> on_layer_;  ///< Zero between calls.
    std::vector<ModularVector> added_;
};

}  // namespace

std::vector<ModularVector> complete_span(const CofactorTable& table, ModularSpan& span, Index dimension,
                                         const PrimeField& field, const Control& control) {
    if (span.rank() == dimension) {
        return {};
    }
    Completion completion(table, span, dimension, field, control);
    for (const Cell& window : growing_windows(table.tree(), control)) {
        completion.exhaust(table.within(window));
        if (span.rank() == dimension) {
            return completion.take_added();
        }
    }
    throw UnluckyPrime();
}

CofactorVector<Rational> lift_spline(const CofactorTable& table, const ModularVector& spline,
                                     const Control& control) {
    const std::vector<Index> cofactors = cofactors_of(spline);
    const RationalMatrix kernel =
        kernel_basis(LocalSystem(table, cofactors, HolePolynomials::zero).transposed_matrix().transposed(),
                     without_progress(control));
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
