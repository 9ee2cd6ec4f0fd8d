// A window holds a new spline exactly when a random one of its splines is new, bad luck aside. That test
// finds the windows worth a closer look, and then cuts each down from eight directions. Chance only steers
// the search: what it finds is lifted to Q and checked.
#include "basis/completion.hpp"

#include <algorithm>
#include <array>
#include <atomic>
#include <cstdint>
#include <numeric>
#include <optional>
#include <random>
#include <set>
#include <utility>

#include "basis/cofactor_sieve.hpp"
#include "basis/local_system.hpp"
#include "basis/windows.hpp"
#include "rank/modular/modular_solver.hpp"
#include "rank/rank.hpp"
#include "support/parallel.hpp"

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

/// The work of one thread. It looks at one window at a time, and leaves the span as it is.
class Completion {
public:
    Completion(const CofactorTable& table, const ModularSpan& span, Index dimension, const PrimeField& field,
               const Control& control)
        : table_(table),
          span_(&span),
          dimension_(dimension),
          field_(field),
          control_(control),
          quiet_(without_progress(control)),
          knots_(table.mesh(), field),
          sieve_(table) {}

    /// Splines with which the span would hold all that are made of these cofactors.
    std::vector<ModularVector> missing_splines(std::vector<Index> cofactors) {
        random_.seed(field_.prime() + cofactors.size());
        exhaust(std::move(cofactors));
        span_.clear();
        return std::exchange(added_, {});
    }

    /// The cofactors at which a spline can start, but none of the span does. A missing spline usually lies
    /// there.
    std::set<Index> missing_starts() {
        std::vector<Index> all(table_.size());
        std::iota(all.begin(), all.end(), 0);
        const LocalKernel kernel = kernel_on(sieve_.beyond(span_, all));
        const std::size_t count = kernel.free.size();
        const DenseMatrix x(kernel.cofactors.size(), count);
        for (std::size_t j = 0; j < count; ++j) {
            x.column(j)[kernel.free[j]] = 1;
        }
        solve(kernel.elimination, DenseMatrix(kernel.equations, count).view(), x.view(), field_);
        std::set<Index> starts;
        // Columns from `done` on are zero in the rows so far.
        for (std::size_t i = 0, done = 0; i < kernel.cofactors.size() && done < count; ++i) {
            std::size_t pivot = done;
            for (; pivot < count && x.column(pivot)[i] == 0; ++pivot) {
            }
            if (pivot == count) {
                continue;
            }
            std::swap_ranges(x.column(pivot) + i, x.column(pivot) + kernel.cofactors.size(),
                             x.column(done) + i);
            const Word inverse = field_.invert(x.column(done)[i]);
            for (std::size_t j = done + 1; j < count; ++j) {
                const Word factor = field_.negate(field_.multiply(x.column(j)[i], inverse));
                for (std::size_t k = i; factor != 0 && k < kernel.cofactors.size(); ++k) {
                    x.column(j)[k] =
                        field_.reduce(x.column(j)[k] + std::uint64_t{factor} * x.column(done)[k]);
                }
            }
            starts.insert(kernel.cofactors[i]);
            ++done;
        }
        return starts;
    }

private:
    /// Adds splines until the span holds all that are made of these cofactors. Those that a cut leaves come
    /// first, so each support is minimal.
    void exhaust(std::vector<Index> cofactors, CutPlan plan = {}) {
        control_.checkpoint({"completing the basis", span_.rank(), dimension_});
        const LocalKernel missing = kernel_on(sieve_.beyond(span_, cofactors));
        if (missing.free.empty()) {
            return;
        }
        cofactors = sieve_.peeled(std::move(cofactors));
        std::optional<LocalKernel> whole;
        while (span_.rank() < dimension_ && new_spline(missing, missing.free)) {
            Cut* const cut = plan.next();
            if (cut == nullptr) {
                add_basic_spline(whole ? *whole : whole.emplace(kernel_on(cofactors)));
                continue;
            }
            auto [kept, depth] = left_by(*cut, cofactors);
            exhaust(std::move(kept), plan);
            cut->divisor *= 2;
            cut->open = depth > 1;
        }
    }

    LocalKernel kernel_on(std::vector<Index> cofactors) {
        LocalKernel kernel;
        kernel.cofactors = std::move(cofactors);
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
    ModularSpan span_;
    Index dimension_;
    const PrimeField& field_;
    const Control& control_;
    Control quiet_;
    KnotResidues knots_;
    std::minstd_rand random_;
    CofactorSieve sieve_;
    std::vector<ModularVector> added_;
};

}  // namespace

std::vector<ModularVector> complete_span(const CofactorTable& table, ModularSpan& span, Index dimension,
                                         const PrimeField& field, const Control& control) {
    if (span.rank() == dimension) {
        return {};
    }
    // The windows of a batch are searched side by side, so the result does not depend on the threads.
    constexpr std::size_t most_searchers = 16;
    constexpr Index few_splines = 128;
    constexpr std::size_t large_window = 256;
    const std::vector<CellHull> windows = growing_windows(table.tree(), control);
    const WindowContents contents(table);
    const std::size_t batch = std::min<std::size_t>(1 + windows.size() / 128, 128);
    std::vector<std::optional<Completion>> searchers(std::min(batch, most_searchers));
    const auto searcher = [&](std::size_t i) -> Completion& {
        return searchers[i] ? *searchers[i] : searchers[i].emplace(table, span, dimension, field, control);
    };
    std::optional<std::set<Index>> starts;
    const auto is_promising = [&](const CellHull& window) {
        return !starts || &window == &windows.back() || std::ranges::any_of(*starts, [&](Index cofactor) {
            const Vertex& at = table.vertex_of(cofactor);
            return window.box.x0 <= at.x && at.x < window.box.x1 && window.box.y0 <= at.y &&
                   at.y < window.box.y1;
        });
    };
    std::vector<ModularVector> added;
    for (std::size_t first = 0; first < windows.size(); first += batch) {
        if (!starts && dimension - span.rank() <= few_splines && windows[first].count >= large_window) {
            starts = searcher(0).missing_starts();
        }
        std::vector<std::vector<ModularVector>> found(std::min(batch, windows.size() - first));
        std::atomic<std::size_t> next = 0;
        parallel_for(searchers.size(), control, [&](std::size_t own) {
            for (std::size_t i = next++; i < found.size(); i = next++) {
                if (const CellHull& window = windows[first + i]; is_promising(window)) {
                    found[i] = searcher(own).missing_splines(contents.of(window.box));
                }
            }
        });
        for (std::vector<ModularVector>& splines : found) {
            for (ModularVector& spline : splines) {
                if (span.rank() < dimension && span.insert(spline)) {
                    added.push_back(std::move(spline));
                    if (starts) {
                        starts->erase(span.last_lead());
                    }
                }
            }
        }
        if (span.rank() == dimension) {
            return added;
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
