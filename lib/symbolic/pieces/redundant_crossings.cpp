#include "symbolic/pieces/redundant_crossings.hpp"

#include <algorithm>
#include <tuple>

#include "symbolic/formula/search_limits.hpp"

namespace tmesh {
namespace {

/// The conditions of one block at one point, from order 0.
using Run = std::vector<Index>;

/// Looks for a full grid through one crossing. Its columns are conditions of the horizontal block, and its
/// rows of the vertical one. A root stands for a line that has no equations.
class GridSearch {
public:
    GridSearch(const Peeler& peeler, const Symbols& symbols, Index crossing, Corner corner)
        : peeler_(peeler),
          system_(peeler.system()),
          symbols_(symbols),
          columns_(runs_beside(crossing, corner.last_in_x)),
          wanted_columns_(system_.blocks[peeler.block_of(crossing)].coefficients() + 1),
          wanted_rows_(system_.blocks[peeler.block_of(peeler.twin(crossing))].coefficients() + 1),
          rows_(runs_beside(peeler.twin(crossing), corner.last_in_y)) {}

    [[nodiscard]] bool finds_grid() { return extend(0, 0, rows_); }
    [[nodiscard]] std::size_t steps() const { return steps_; }
    /// Once it is found.
    [[nodiscard]] const proof::Grid& grid() const { return grid_; }

private:
    /// The corner's own run first; then the nearest points. Beyond the corner, only roots may serve.
    [[nodiscard]] std::vector<Run> runs_beside(Index corner, bool last) const {
        const Block& block = system_.blocks[peeler_.block_of(corner)];
        std::vector<Run> runs;
        for (Index i = block.first; i < block.first + block.size; ++i) {
            if (system_.conditions[i].order == 0) {
                runs.emplace_back();
            }
            const bool beyond = system_.conditions[i].vertex == system_.conditions[corner].vertex
                                    ? i > corner
                                    : (i > corner) == last;
            if (peeler_.role(i) == Role::root || (peeler_.role(i) == Role::crossing && !beyond)) {
                runs.back().push_back(i);
            }
        }
        std::erase_if(runs, [](const Run& run) { return run.empty(); });
        std::ranges::stable_sort(runs, {}, [&](const Run& run) {
            return std::max(run.back(), corner) - std::min(run.back(), corner);
        });
        return runs;
    }

    /// Whether the line of `own` has the cofactor with the line of `other` that the relation needs.
    [[nodiscard]] bool meets(Index own, Index other) const {
        if (peeler_.role(own) == Role::root) {
            return true;
        }
        const Block& block = system_.blocks[peeler_.block_of(peeler_.twin(own))];
        const Condition& wanted = system_.conditions[other];
        const std::span<const Condition> conditions = system_.conditions_of(block);
        const auto key = [&](const Condition& condition) {
            return std::pair(symbols_.of_line(condition.line), condition.order);
        };
        const auto found = std::ranges::lower_bound(conditions, key(wanted), {}, key);
        if (found == conditions.end() || key(*found) != key(wanted)) {
            return false;
        }
        const Index i = block.first + static_cast<Index>(found - conditions.begin());
        return peeler_.role(i) == Role::root ||
               (peeler_.role(i) == Role::crossing && peeler_.role(other) == Role::crossing &&
                peeler_.block_of(peeler_.twin(i)) == peeler_.block_of(peeler_.twin(other)));
    }

    /// Keeps the rows that meet the column. False if they are too few, or the corner's are not all among
    /// them.
    bool narrow(std::vector<Run>& rows, Index column) {
        std::size_t count = 0;
        for (Run& run : rows) {
            steps_ += run.size();
            run.erase(std::ranges::find_if(
                          run, [&](Index row) { return !meets(row, column) || !meets(column, row); }),
                      run.end());
            count += run.size();
        }
        return count >= wanted_rows_ && rows[0].size() == rows_[0].size();
    }

    void take(proof::Conditions& side, std::span<const Index> run) const {
        for (const Index i : run) {
            side.layer = system_.blocks[peeler_.block_of(i)].layer;
            side.conditions.push_back(system_.conditions[i]);
        }
    }

    bool extend(std::size_t point, std::size_t chosen, const std::vector<Run>& rows) {
        if (chosen >= wanted_columns_) {
            for (const Run& run : rows) {
                take(grid_[1],
                     std::span(run).first(std::min(run.size(), wanted_rows_ - grid_[1].conditions.size())));
            }
            return true;
        }
        if (point == columns_.size() || steps_ > search_limits::grid_steps) {
            return false;
        }
        std::vector<Run> narrowed = rows;
        for (std::size_t k = 1; k <= columns_[point].size() && narrow(narrowed, columns_[point][k - 1]);
             ++k) {
            if ((point > 0 || k == columns_[0].size()) && extend(point + 1, chosen + k, narrowed)) {
                take(grid_[0], std::span(columns_[point]).first(k));
                return true;
            }
        }
        return point > 0 && extend(point + 1, chosen, rows);
    }

    const Peeler& peeler_;
    const Subsystem& system_;
    const Symbols& symbols_;
    std::vector<Run> columns_;
    std::size_t wanted_columns_;
    std::size_t wanted_rows_;
    std::vector<Run> rows_;
    std::size_t steps_ = 0;
    proof::Grid grid_{};
};

}  // namespace

proof::Drops drop_redundant_crossings(Peeler& peeler, const Symbols& symbols, Corner corner, Work& work) {
    const Subsystem& system = peeler.system();
    std::vector<Index> crossings;
    for (Index i = 0; i < system.conditions.size(); ++i) {
        if (peeler.role(i) == Role::crossing && i < peeler.twin(i)) {
            crossings.push_back(i);
        }
    }
    // The outermost first, since no grid of a later corner holds it.
    std::ranges::sort(crossings, std::greater(), [&](Index i) {
        const Condition& in_x = system.conditions[i];
        const Condition& in_y = system.conditions[peeler.twin(i)];
        return std::tuple(Count{symbols.of_line(in_x.line)} * (corner.last_in_x ? 1 : -1),
                          Count{symbols.of_line(in_y.line)} * (corner.last_in_y ? 1 : -1), in_x.order,
                          in_y.order, i);
    });
    proof::Drops dropped;
    for (const Index i : crossings) {
        if (peeler.next_crossing(i, Rule::remove) != no_index ||
            peeler.next_crossing(peeler.twin(i), Rule::remove) != no_index) {
            continue;
        }
        GridSearch search(peeler, symbols, i, corner);
        if (search.finds_grid()) {
            dropped.grids.push_back(search.grid());
            peeler.set_role(i, Role::absent);
        }
        work.spend(2'000 + 100 * search.steps());
    }
    return dropped;
}

}  // namespace tmesh
