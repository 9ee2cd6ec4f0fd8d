#include "certificate/formula_rows.hpp"

#include "symbolic/admissible/positivity.hpp"
#include "symbolic/formula/fingerprint.hpp"
#include "symbolic/locus/drop_locus.hpp"
#include "tmesh/error.hpp"

namespace tmesh {
namespace {

Formula sum_of_slices(const std::vector<Slice>& slices, const Factoring& factoring) {
    Formula sum;
    for (const Slice& slice : slices) {
        sum = sum + factoring.product(slice.off_axis, slice.on_axis);
    }
    return sum;
}

}  // namespace

FormulaMatrixRows::FormulaMatrixRows(const CoreComponent& component, const Factoring& factoring,
                                     const Cone& cone, const Control& control,
                                     const std::optional<LargestMinors::Selection>& part, bool transposed)
    : factoring_(factoring), cone_(cone), control_(control) {
    Solved solved = write_rows(component);
    if (transposed) {
        transpose(solved, static_cast<Index>(component.system.excess() + component.system.cofactors()));
    }
    for (Index k = 0; k < solved.constraints.size(); ++k) {
        if (!part || std::ranges::count(part->rows, k) > 0) {
            open_.insert(solved.constraints[k]);
        }
    }
    for (Index k = 0; part && k < solved.parameters.size(); ++k) {
        if (std::ranges::count(part->columns, k) == 0) {
            std::ranges::for_each(rows_, [&](Row& own) { own.erase(solved.parameters[k]); });
        }
    }
    substitute(solved.pivots);
}

FormulaMatrixRows::Solved FormulaMatrixRows::write_rows(const CoreComponent& component) {
    const Subsystem& system = component.system;
    const FormulaNodes nodes(factoring_.symbols(), &control_);
    const References references = Substitution(system, component.ordering.blocks, nodes).references;
    const std::vector<Index> row_of = cofactor_columns(system);
    rows_.resize(static_cast<std::size_t>(system.cofactors()));
    std::vector<Index> firsts{0};
    std::ranges::for_each(system.blocks,
                          [&](const Block& own) { firsts.push_back(firsts.back() + own.coefficients()); });
    writer_.reduction.nodes.resize(system.blocks.size());
    Solved solved;
    std::vector<bool> known(system.multis.size());
    for (const Index block : parents_first(system, component.ordering.blocks)) {
        const Block& own = system.blocks[block];
        const std::vector<Condition> basis_nodes = split_block(system, own, references).references;
        LagrangeBasis<FormulaNodes> basis(nodes, basis_nodes);
        Index column = firsts[block];
        for (Index i = own.first; i < own.first + own.size; ++i) {
            const Condition& condition = system.conditions[i];
            const bool has_value = condition.is_mono() || known[condition.multi];
            const Formula sign = FormulaNodes::integer(
                condition.is_mono() || own.orientation == Orientation::horizontal ? 1 : -1);
            if (!condition.is_mono()) {
                known[condition.multi] = true;
            }
            if (references[i]) {
                writer_.reduction.nodes[block].push_back(factoring_.symbols().of_line(condition.line));
                if (has_value) {
                    solved.pivots.push_back({row_of[i], column});
                } else {
                    solved.parameters.push_back(column);
                }
                rows_[row_of[i]][column++] = sign;
                continue;
            }
            if (has_value) {
                solved.constraints.push_back(row_of[i]);
            }
            for (Index k = 0; k < basis_nodes.size(); ++k) {
                rows_[row_of[i]][firsts[block] + k] = sign * basis.value(k, condition);
            }
            std::erase_if(rows_[row_of[i]], [](const auto& entry) { return entry.second.empty(); });
        }
    }
    return solved;
}

void FormulaMatrixRows::transpose(Solved& solved, Index columns) {
    std::vector<Row> rows(columns);
    for (Index i = 0; i < rows_.size(); ++i) {
        for (auto& [column, entry] : rows_[i]) {
            rows[column][i] = std::move(entry);
        }
    }
    rows_ = std::move(rows);
    std::ranges::for_each(solved.pivots, [](Pivot& pivot) { std::swap(pivot.row, pivot.column); });
    std::reverse(solved.pivots.begin(), solved.pivots.end());
    std::swap(solved.constraints, solved.parameters);
    writer_.reduction.transposed = true;
}

// A pivot row holds only the columns of earlier pivots. Those that no open row needs are triangular as they
// are.
void FormulaMatrixRows::substitute(const std::vector<Pivot>& pivots) {
    std::set<Index> used;
    const auto use = [&](Index i) {
        std::ranges::for_each(rows_[i], [&](const auto& entry) { used.insert(entry.first); });
    };
    std::ranges::for_each(open_, use);
    for (auto pivot = pivots.rbegin(); pivot != pivots.rend(); ++pivot) {
        if (used.contains(pivot->column)) {
            use(pivot->row);
        } else {
            close(pivot->row, pivot->column, {rows_[pivot->row].at(pivot->column)});
        }
    }
    std::vector<Pivot> done;
    for (const Pivot& pivot : pivots) {
        if (used.contains(pivot.column)) {
            subtract_unit_rows(pivot.row, done);
            close(pivot.row, pivot.column, {rows_[pivot.row].at(pivot.column)});
            done.push_back(pivot);
        }
    }
    std::ranges::for_each(open_, [&](Index i) { subtract_unit_rows(i, done); });
}

void FormulaMatrixRows::subtract_unit_rows(Index i, const std::vector<Pivot>& pivots, bool known_zero) {
    control_.checkpoint({"writing the certificate", 0, 0});
    Row result = rows_[i];
    Row minus;
    for (const Pivot& pivot : pivots) {
        const Row::node_type entry = result.extract(pivot.column);
        if (!entry) {
            continue;
        }
        const Formula& weight = minus[pivot.row] = entry.mapped() / rows_[pivot.row].at(pivot.column);
        for (const auto& [column, other] : rows_[pivot.row]) {
            if (column != pivot.column && !known_zero) {
                result[column] = result[column] - factoring_.product(weight, other);
            }
        }
    }
    if (!minus.empty()) {
        replace(i, {}, minus, {}, known_zero ? Row() : cleaned(std::move(result)));
    }
}

FormulaMatrixRows::Row FormulaMatrixRows::cleaned(Row row) const {
    const Placement placement = generic_placement(factoring_.symbols(), 0);
    for (auto& [column, entry] : row) {
        entry = factoring_.tidy(entry);
        if (entry.size() > 1 && entry.value(placement) == 0) {
            entry = factoring_.simplify(entry);
        }
    }
    std::erase_if(row, [](const auto& entry) { return entry.second.empty(); });
    return row;
}

std::vector<Index> FormulaMatrixRows::numbers_of(const std::vector<Formula>& formulas) {
    std::vector<Index> numbers(formulas.size());
    std::ranges::transform(formulas, numbers.begin(),
                           [&](const Formula& own) { return writer_.number_of(own); });
    return numbers;
}

void FormulaMatrixRows::replace(Index i, const std::vector<Formula>& times, const Row& minus,
                                const std::vector<Formula>& common, Row result) {
    proof::RowOperation operation{i, numbers_of(times), {}, numbers_of(common)};
    for (const auto& [other, weight] : minus) {
        operation.minus.push_back({other, writer_.number_of(weight)});
    }
    for (const auto& [column, entry] : result) {
        operation.result.push_back({column, writer_.number_of(entry)});
    }
    writer_.reduction.operations.push_back(std::move(operation));
    rows_[i] = std::move(result);
}

void FormulaMatrixRows::close(Index i, Index column, const std::vector<Formula>& factors) {
    writer_.reduction.diagonal.push_back({i, column, numbers_of(factors)});
    open_.erase(i);
}

/// The entry that adds the fewest terms, and whether it adds none because it is alone in its row or column.
std::optional<std::pair<FormulaMatrixRows::Pivot, bool>> FormulaMatrixRows::cheapest(bool only_units) const {
    std::map<Index, std::size_t> in_column;
    std::map<Index, std::size_t> in_row;
    for (const Index i : open_) {
        for (const auto& [column, entry] : rows_[i]) {
            in_column[column] += entry.size();
            in_row[i] += entry.size();
        }
    }
    std::optional<std::pair<Pivot, bool>> best;
    std::pair<std::size_t, std::size_t> least;
    for (const Index i : open_) {
        for (const auto& [column, entry] : rows_[i]) {
            const std::size_t size = entry.size();
            const std::pair cost(size * (in_row[i] - size) * (in_column[column] - size), size);
            if ((!only_units || (size == 1 && cone_.sign(entry.terms()[0]) != 0)) &&
                (!best || cost < least)) {
                best = {{i, column}, cost.first == 0};
                least = cost;
            }
        }
    }
    return best;
}

void FormulaMatrixRows::pivot_on_units(Count rank) {
    for (auto found = cheapest(true); found && pivots() < rank; found = cheapest(true)) {
        const Pivot pivot = found->first;
        close(pivot.row, pivot.column, {rows_[pivot.row].at(pivot.column)});
        std::ranges::for_each(open_, [&](Index i) { subtract_unit_rows(i, {pivot}, pivots() == rank); });
    }
}

Formula FormulaMatrixRows::minor_of(const std::vector<Row>& matrix, const std::vector<Pivot>& pivots) const {
    FormulaRows square;
    for (const Pivot& in_row : pivots) {
        square.emplace_back();
        for (const Pivot& in_column : pivots) {
            const auto entry = matrix[in_row.row].find(in_column.column);
            square.back().push_back(entry == matrix[in_row.row].end() ? Formula() : entry->second);
        }
    }
    const auto by = [&](const Factoring& factoring) {
        const auto [content, slices] = laplace_determinant(square, factoring, control_);
        return slices.empty() ? content : content * sum_of_slices(slices, factoring_);
    };
    // Where few products are allowed, the axes are expanded apart, and far more cancels.
    constexpr std::size_t few = 40;
    try {
        return by(Factoring(factoring_.symbols(), {few, factoring_.effort().monomials}));
    } catch (const OutOfBudget&) {
        return by(factoring_);
    }
}

// Bareiss's method: each entry is a minor of the matrix from which it started, and each pivot but the last
// cancels.
bool FormulaMatrixRows::pivot_up_to(Count rank, bool everywhere) {
    std::vector<Row> start;
    std::vector<Pivot> taken;
    std::vector<Formula> divisor;
    for (pivot_on_units(rank); pivots() < rank;) {
        const auto found = cheapest(false);
        if (!found) {
            return false;
        }
        const Pivot pivot = found->first;
        const bool alone = found->second && taken.empty();
        const Formula value = rows_[pivot.row].at(pivot.column);
        const bool last = pivots() + 1 == rank;
        const Factors factors = everywhere && (alone || last) ? split_units(value) : Factors{{value}, {}};
        if (!factors.others.empty()) {
            return false;
        }
        close(pivot.row, pivot.column, factors.units);
        start = taken.empty() ? rows_ : std::move(start);
        taken.push_back(pivot);
        std::set<Index> columns;
        std::ranges::for_each(start, [&](const Row& own) {
            for (const auto& entry : own) {
                columns.insert(entry.first);
            }
        });
        std::ranges::for_each(writer_.reduction.diagonal,
                              [&](const auto& entry) { columns.erase(entry.column); });
        for (const Index i : open_) {
            Row result = rows_[i];
            Row minus;
            if (Row::node_type entry = result.extract(pivot.column)) {
                minus[pivot.row] = std::move(entry.mapped());
            } else if (alone) {
                continue;
            }
            for (auto column = columns.begin(); !alone && !last && column != columns.end(); ++column) {
                taken.push_back({i, *column});
                result[*column] = minor_of(start, taken);
                taken.pop_back();
            }
            replace(i, {value}, minus, alone ? std::vector{value} : divisor,
                    last ? Row() : cleaned(std::move(result)));
        }
        divisor = {value};
        if (alone) {
            taken.clear();
            divisor.clear();
        }
    }
    for (const Index i : open_) {
        if (!rows_[i].empty()) {
            replace(i, {}, {}, {}, {});
        }
    }
    return true;
}

FormulaMatrixRows::Factors FormulaMatrixRows::split_units(const Formula& formula) {
    if (has_one_signed_terms(formula, cone_)) {
        return {{formula}, {}};
    }
    Factorization factorization;
    try {
        factorization = factoring_.factor(formula);
    } catch (const OutOfBudget&) {
        const auto [content, primitive] = split_content(formula);
        factorization = {content.terms()[0], {{primitive, 1}}};
    }
    Factors result;
    Term certain = factorization.product;
    std::erase_if(certain.monomial, [&](const Power& power) {
        return cone_.sign(Term{1, {{power.base, 1}}}) == 0;
    });
    result.units.emplace_back(std::move(certain));
    for (auto& [factor, exponent] : essential_factors(factorization, cone_)) {
        bool is_unit = has_one_signed_terms(factor, cone_);
        if (!is_unit && never_vanishes(factor, factoring_, cone_, control_)) {
            const std::vector<Slice> slices = factoring_.slices(factor, Axis::x);
            if (const auto atlas = charts_of_one_sign(slices, factoring_, cone_, control_)) {
                factor = sum_of_slices(slices, factoring_);
                writer_.reduction.signs.push_back({writer_.number_of(factor), no_index, *atlas});
                is_unit = true;
            }
        }
        std::fill_n(std::back_inserter(is_unit ? result.units : result.others), exponent, factor);
    }
    return result;
}

}  // namespace tmesh
