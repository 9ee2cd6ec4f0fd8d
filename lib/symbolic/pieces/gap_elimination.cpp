#include "symbolic/pieces/gap_elimination.hpp"

#include <map>
#include <numeric>
#include <set>

#include "cofactor/matrices.hpp"
#include "exact/denominators.hpp"
#include "exact/polynomial.hpp"
#include "symbolic/formula/search_limits.hpp"
#include "symbolic/pieces/gap_log.hpp"

namespace tmesh {
namespace {

/// The nodes of the blocks on each axis, increasing.
std::array<std::vector<Index>, 2> nodes_of(const Subsystem& system, const Symbols& symbols) {
    std::array<std::set<Index>, 2> nodes;
    for (const Condition& condition : system.conditions) {
        const Index symbol = symbols.of_line(condition.line);
        nodes.at(static_cast<std::size_t>(symbols.axis(symbol))).insert(symbol);
    }
    return {{{nodes[0].begin(), nodes[0].end()}, {nodes[1].begin(), nodes[1].end()}}};
}

/// A projective map mixes each layer with the lower ones of its line. That keeps h if those have all of its
/// conditions, and a root wherever it has one.
bool is_projective(const Subsystem& system) {
    const auto covers = [&](const Block& lower, const Block& upper) {
        const std::span<const Condition> known = system.conditions_of(lower);
        std::size_t shared = 0;
        std::size_t met = 0;
        for (const Condition& wanted : system.conditions_of(upper)) {
            for (const Condition& own : known) {
                shared += own.vertex == wanted.vertex ? 1U : 0U;
                met += own.vertex == wanted.vertex && own.order == wanted.order &&
                               (own.is_mono() || !wanted.is_mono())
                           ? 1U
                           : 0U;
            }
        }
        return shared == 0 || met == upper.size;
    };
    return std::ranges::all_of(system.blocks, [&](const Block& upper) {
        return std::ranges::all_of(system.blocks, [&](const Block& lower) {
            return lower.line != upper.line || lower.order >= upper.order || covers(lower, upper);
        });
    });
}

/// In one chart of each axis. A unit is a polynomial without a zero there, ties included.
class GapElimination {
public:
    GapElimination(const std::array<const GapChart*, 2>& charts, std::size_t limit, Work& work, GapLog* log)
        : charts_(charts),
          ring_(charts[0]->symbols.size() + charts[1]->symbols.size()),
          limit_(limit),
          work_(work),
          log_(log) {}

    /// The rank of the conformality matrix, if it is proved to be the same in the whole chart.
    std::optional<Count> constant_rank(const Subsystem& system, const Symbols& symbols) {
        write_rows(system, symbols);
        Count rank = 0;
        // After a pivot that is not a unit, the entries are minors up to units, as in Bareiss's method. So
        // only the last pivot must be a unit.
        for (; !std::ranges::all_of(rows_, &GapRow::empty) && !gave_up(); ++rank) {
            const auto [row, column, unit] = choose_pivot();
            GapRow pivot_row = std::exchange(rows_[row], {});
            Polynomial pivot = std::move(pivot_row.extract(column).mapped());
            std::optional<Polynomial> divisor;
            if (!unit) {
                divisor = primitive(without_differences(copy_of(pivot)));
            }
            log_pivot(to_index(row), column, pivot, divisor);
            for (Index i = 0; i < rows_.size() && !gave_up(); ++i) {
                if (rows_[i].contains(column) || ((divisor_ || !unit) && !rows_[i].empty())) {
                    log([&](GapLog& own) { own.begin_row(i, rows_[i]); });
                    eliminate(rows_[i], pivot_row, pivot, column);
                    divide_by_content(rows_[i], unit);
                    log_result(rows_[i]);
                }
            }
            divisor_ = std::move(divisor);
            if (unit && pivot.terms() > 1) {
                units_.push_back(std::move(pivot));
            }
        }
        return gave_up() || (divisor_ && !divides_a_unit(*divisor_)) ? std::nullopt : std::optional(rank);
    }

private:
    [[nodiscard]] bool gave_up() const { return too_long_ || work_.spent() > limit_; }

    template <class Write>
    void log(Write write) {
        if (log_ != nullptr && !gave_up()) {
            write(*log_);
        }
    }

    void log_pivot(Index row, Index column, const Polynomial& pivot,
                   const std::optional<Polynomial>& divisor) {
        log([&](GapLog& own) {
            Polynomial rest = copy_of(pivot);
            std::vector<const Polynomial*> factors{&rest};
            if (divisor) {
                rest.divide_exactly(*divisor);
                factors.push_back(&*divisor);
            }
            own.pivot(row, column, factors);
        });
    }

    /// The row is written in coprime integers, which a checker multiplies far faster than fractions.
    void log_result(GapRow& row) {
        log([&](GapLog& own) {
            std::vector<Rational> contents;
            std::ranges::for_each(row,
                                  [&](const auto& entry) { contents.push_back(entry.second.content()); });
            const Polynomial scale(ring_, content_of(contents));
            std::ranges::for_each(row, [&](auto& entry) { entry.second.divide_exactly(scale); });
            own.divide_row(scale);
            own.end_row(row);
        });
    }

    [[nodiscard]] Polynomial copy_of(const Polynomial& polynomial) const {
        Polynomial copy(ring_);
        copy += polynomial;
        return copy;
    }

    [[nodiscard]] Polynomial primitive(Polynomial polynomial) const {
        polynomial.divide_exactly(Polynomial(ring_, polynomial.content()));
        return polynomial;
    }

    [[nodiscard]] std::size_t variable(std::size_t axis, std::size_t gap) const {
        return axis * charts_[0]->symbols.size() + gap;
    }

    [[nodiscard]] Polynomial position(std::size_t axis, std::size_t place) const {
        const std::size_t fixed = charts_.at(axis)->fixed_gap();
        Polynomial sum(ring_);
        for (std::size_t gap = 0; gap < place; ++gap) {
            sum += gap == fixed ? Polynomial(ring_, 1) : Polynomial::variable(ring_, variable(axis, gap));
        }
        return sum;
    }

    /// A row for each cofactor. At infinity, the Taylor coefficients are the coefficients from the top down.
    void write_rows(const Subsystem& system, const Symbols& symbols) {
        const std::vector<Index> cofactors = cofactor_columns(system);
        rows_.resize(static_cast<std::size_t>(system.cofactors()));
        Index first = 0;
        for (const Block& block : system.blocks) {
            const auto axis = static_cast<std::size_t>(along(block.orientation));
            for (Index i = block.first; i < block.first + block.size; ++i) {
                const int order = system.conditions[i].order;
                const std::size_t place = charts_.at(axis)->place(symbols.of_line(system.conditions[i].line));
                GapRow& row = rows_[cofactors[i]];
                Polynomial value(ring_, axis == 0 || system.conditions[i].is_mono() ? 1 : -1);
                if (place == charts_.at(axis)->symbols.size()) {
                    row.emplace(first + static_cast<Index>(block.degree - order), std::move(value));
                    continue;
                }
                const Polynomial node = position(axis, place);
                for (int k = order; k <= block.degree && value.terms() > 0 && !gave_up(); ++k) {
                    Polynomial next = product(value, node);
                    next *= Polynomial(ring_, Rational(k + 1, k + 1 - order));
                    row.emplace(first + static_cast<Index>(k), std::exchange(value, std::move(next)));
                }
            }
            first += block.coefficients();
        }
    }

    [[nodiscard]] bool is_unit(const Polynomial& polynomial) const {
        const std::size_t terms = polynomial.terms();
        for (std::size_t term = 1; term < terms; ++term) {
            if (polynomial.sign(term) != polynomial.sign(0)) {
                return false;
            }
        }
        if (charts_[0]->ties.size() == 1 && charts_[1]->ties.size() == 1) {
            return true;
        }
        std::set<std::array<std::uint64_t, 2>> supports;
        for (std::size_t term = 0; term < terms; ++term) {
            const std::vector<int> exponents = polynomial.exponents(term);
            std::array<std::uint64_t, 2> support{};
            for (std::size_t axis = 0; axis < 2; ++axis) {
                for (std::size_t gap = 0; gap < charts_.at(axis)->symbols.size(); ++gap) {
                    support.at(axis) |= exponents[variable(axis, gap)] > 0 ? std::uint64_t{1} << gap : 0;
                }
            }
            supports.insert(support);
        }
        work_.spend(200 * terms);
        return std::ranges::all_of(charts_[0]->ties, [&](std::uint64_t in_x) {
            return std::ranges::all_of(charts_[1]->ties, [&](std::uint64_t in_y) {
                return std::ranges::any_of(
                    supports, [&](const auto& own) { return (own[0] & in_x) == 0 && (own[1] & in_y) == 0; });
            });
        });
    }

    /// A minor may have coefficients of one sign only with the factors that were divided out of it.
    bool divides_a_unit(const Polynomial& polynomial) {
        Polynomial multiplier(ring_, 1);
        for (auto unit = units_.begin(); unit != units_.end() && !gave_up(); ++unit) {
            Polynomial fresh = without_differences(std::move(*unit));
            if (fresh.terms() * multiplier.terms() <= search_limits::multiplier_terms) {
                divide(fresh, fresh.gcd(multiplier));
                multiplier = product(multiplier, fresh);
            }
        }
        Polynomial multiple = product(polynomial, multiplier);
        for (std::size_t power = 1; power < search_limits::multiplier_power && !multiplier.is_constant() &&
                                    !gave_up() && !is_unit(multiple);
             ++power) {
            multiple = product(multiple, multiplier);
        }
        if (gave_up() || !is_unit(multiple)) {
            return false;
        }
        log([&](GapLog& own) {
            multiple.divide_exactly(polynomial);
            own.sign(polynomial, primitive(std::move(multiple)));
        });
        return true;
    }

    struct GapPivot {
        std::size_t row;
        Index column;
        bool unit;
    };

    /// The unit that adds the fewest terms, or else any such entry.
    [[nodiscard]] GapPivot choose_pivot() const {
        std::map<Index, std::size_t> in_column;
        std::vector<std::size_t> in_row(rows_.size());
        for (std::size_t i = 0; i < rows_.size(); ++i) {
            for (const auto& [column, entry] : rows_[i]) {
                in_column[column] += entry.terms();
                in_row[i] += entry.terms();
            }
        }
        std::vector<std::tuple<double, std::size_t, Index>> candidates;
        for (std::size_t i = 0; i < rows_.size(); ++i) {
            for (const auto& [column, entry] : rows_[i]) {
                const std::size_t terms = entry.terms();
                candidates.emplace_back(
                    static_cast<double>(terms) *
                        static_cast<double>(1 + (in_row[i] - terms) * (in_column[column] - terms)),
                    i, column);
            }
        }
        work_.spend(200 * candidates.size());
        std::ranges::sort(candidates);
        for (const auto& [cost, row, column] : candidates) {
            if (is_unit(rows_[row].at(column))) {
                return {row, column, true};
            }
        }
        return {std::get<1>(candidates[0]), std::get<2>(candidates[0]), false};
    }

    Polynomial product(const Polynomial& first, const Polynomial& second) {
        Polynomial result(ring_);
        work_.spend(1'000 + 6 * first.terms() * second.terms());
        if (!gave_up()) {
            result += first;
            result *= second;
            work_.spend(100 * result.terms());
            too_long_ = result.terms() > search_limits::gap_terms;
        }
        return result;
    }

    void divide(Polynomial& entry, const Polynomial& divisor) {
        if (!gave_up() && !entry.divide_exactly(divisor)) {
            throw std::logic_error("a minor is not a polynomial");
        }
        work_.spend(1'000 + 12 * entry.terms() * divisor.terms());
    }

    void eliminate(GapRow& row, const GapRow& pivot_row, const Polynomial& pivot, Index column) {
        const GapRow::node_type multiple = row.extract(column);
        for (auto& [own, entry] : row) {
            entry = product(entry, pivot);
        }
        for (auto other = pivot_row.begin(); multiple && other != pivot_row.end(); ++other) {
            row.try_emplace(other->first, ring_).first->second -= product(multiple.mapped(), other->second);
        }
        std::erase_if(row, [](const auto& entry) { return entry.second.terms() == 0; });
        for (auto entry = row.begin(); divisor_ && entry != row.end(); ++entry) {
            divide(entry->second, *divisor_);
        }
        if (divisor_) {
            log([&](GapLog& own) { own.divide_row(*divisor_); });
        }
    }

    /// Without its factors that are differences of two symbols which cannot tie.
    Polynomial without_differences(Polynomial polynomial) {
        if (gave_up()) {
            return polynomial;
        }
        for (std::size_t axis = 0; axis < 2; ++axis) {
            for (std::size_t high = 1; high < charts_.at(axis)->symbols.size(); ++high) {
                for (std::size_t low = 0; low < high && !polynomial.is_constant(); ++low) {
                    Polynomial difference = position(axis, high);
                    difference -= position(axis, low);
                    do {
                        work_.spend(2'000 + 50 * polynomial.terms());
                    } while (!difference.is_constant() && is_unit(difference) &&
                             polynomial.divide_exactly(difference));
                }
            }
        }
        return polynomial;
    }

    /// By the common factor of the entries if it is a unit; or, while they are minors, by its differences.
    void divide_by_content(GapRow& row, bool by_any_unit) {
        Polynomial content(ring_);
        for (const auto& [column, entry] : row) {
            work_.spend(5'000 + 1'000 * (content.terms() + entry.terms()));
            if (!gave_up()) {
                content = content.gcd(entry);
            }
            if (gave_up() || content.is_constant()) {
                return;
            }
        }
        if (row.empty()) {
            return;
        }
        if (!by_any_unit || !is_unit(content)) {
            divide(content, without_differences(product(content, Polynomial(ring_, 1))));
        }
        if (!content.is_constant()) {
            content = primitive(std::move(content));
            std::ranges::for_each(row, [&](auto& entry) { divide(entry.second, content); });
            log([&](GapLog& own) { own.divide_row(content); });
        }
        units_.push_back(std::move(content));
    }

    std::array<const GapChart*, 2> charts_;
    PolynomialRing ring_;
    std::size_t limit_;
    Work& work_;
    GapLog* log_;
    /// One for each cofactor. A pivot row is emptied.
    std::vector<GapRow> rows_;
    /// The last pivot, unless it was a unit.
    std::optional<Polynomial> divisor_;
    /// Pivots and contents that have been divided out.
    std::vector<Polynomial> units_;
    bool too_long_ = false;
};

/// For each choice of the symbol at infinity, the charts of one axis. Those on the most vertices come first.
std::vector<std::vector<GapChart>> atlases_of(const Subsystem& system, const std::vector<Index>& nodes,
                                              const Cone& cone) {
    std::vector<Index> infinite = is_projective(system) ? untied_symbols(nodes, cone) : std::vector<Index>();
    std::ranges::stable_sort(infinite, std::greater(), [&](Index symbol) {
        return std::ranges::count(system.conditions, symbol,
                                  [&](const Condition& own) { return cone.symbols().of_line(own.line); });
    });
    if (infinite.empty()) {
        infinite.push_back(no_index);
    }
    std::vector<std::vector<GapChart>> atlases;
    for (const Index symbol : infinite) {
        if (auto charts = gap_charts(nodes, symbol, cone, search_limits::charts)) {
            atlases.push_back(std::move(*charts));
        }
    }
    return atlases;
}

}  // namespace

std::size_t gap_variables(const Subsystem& system, const Symbols& symbols) {
    const auto [in_x, in_y] = nodes_of(system, symbols);
    return std::max<std::size_t>(in_x.size(), 3) + std::max<std::size_t>(in_y.size(), 3) - 6;
}

std::optional<Count> constant_homology(const Subsystem& system, const SymbolOrder& whole, std::size_t most,
                                       Work& work, std::vector<GapLog>* logs) {
    if (static_cast<std::size_t>(system.cofactors()) > search_limits::elimination_cofactors) {
        return std::nullopt;
    }
    const std::size_t limit = work.spent() + most;
    const auto [x_nodes, y_nodes] = nodes_of(system, whole.symbols());
    const auto in_x = atlases_of(system, x_nodes, Cone(whole, x_nodes));
    const auto in_y = atlases_of(system, y_nodes, Cone(whole, y_nodes));
    if (in_x.empty() || in_y.empty() || in_x[0].size() * in_y[0].size() > search_limits::elimination_orders) {
        return std::nullopt;
    }
    // Chart i of each atlas is the same order. Each order has the generic rank somewhere, so all agree.
    std::optional<Count> rank;
    for (std::size_t pair = 0; pair < in_x[0].size() * in_y[0].size(); ++pair) {
        rank.reset();
        const std::size_t choices = std::min(in_x.size() * in_y.size(), search_limits::elimination_charts);
        for (std::size_t k = 0; k < choices && !rank && work.spent() <= limit; ++k) {
            const GapChart& x = in_x[k % in_x.size()][pair / in_y[0].size()];
            const GapChart& y =
                in_y[(k + k / std::lcm(in_x.size(), in_y.size())) % in_y.size()][pair % in_y[0].size()];
            GapLog* const log = logs == nullptr ? nullptr : &logs->emplace_back(std::array{&x, &y});
            rank = GapElimination({&x, &y}, limit, work, log).constant_rank(system, whole.symbols());
            if (!rank && logs != nullptr) {
                logs->pop_back();
            }
        }
        if (!rank) {
            return std::nullopt;
        }
    }
    return system.excess() + system.cofactors() - rank.value_or(0);
}

}  // namespace tmesh
