// An edge with few unknown cofactors gives them in terms of its others. Where none has few, one cofactor
// becomes a parameter, and the equations that are to spare eliminate parameters again. That keeps far fewer
// numbers than a front in three dimensions would.
#include "volume/nullity.hpp"

#include <deque>
#include <map>
#include <utility>

#include "basis/modular_span.hpp"
#include "basis/moments.hpp"
#include "support/memory.hpp"
#include "support/parallel.hpp"
#include "volume/linear_forms.hpp"

namespace tmesh {
namespace {

template <class Scalar>
class Propagation {
public:
    using Convert = std::function<Scalar(const Rational&)>;

    Propagation(const MomentSystem& system, const Chains& chains, const Volume& volume, Triple degree,
                const Convert& convert)
        : system_(system),
          chains_(chains),
          volume_(volume),
          degree_(degree),
          convert_(convert),
          one_(convert(1)),
          values_(system.cofactors.size()),
          known_(system.cofactors.size()),
          blocks_of_(system.cofactors.size()) {
        for (Index number = 0; number < system.blocks.size(); ++number) {
            BlockState& block = blocks_.emplace_back();
            for (const Index cofactor : system.blocks[number].cofactors) {
                block.columns.push_back(system.column_of(cofactor));
                blocks_of_[block.columns.back()].push_back(number);
            }
            block.unknown = block.columns.size();
            consider(number);
        }
    }

    Count nullity(const Control& control) {
        for (Index column = 0; column < known_.size(); ++column) {
            for (; !waiting_.empty(); waiting_.pop_front()) {
                control.checkpoint({"solving for the other splines", column, known_.size()});
                solve(waiting_.front());
            }
            if (!known_[column]) {
                learn(column, forms_.new_parameter(one_));
            }
        }
        for (; !waiting_.empty(); waiting_.pop_front()) {
            solve(waiting_.front());
        }
        return forms_.parameters();
    }

    /// Afterwards: for each solution of a basis in echelon form, the columns at which it is not zero.
    std::vector<std::vector<Index>> supports() {
        std::map<Index, std::vector<Index>> by_parameter;
        for (Index column = 0; column < values_.size(); ++column) {
            forms_.refresh(values_[column], one_);
            for (const auto& term : values_[column]) {
                by_parameter[term.first].push_back(column);
            }
        }
        std::vector<std::vector<Index>> result;
        for (auto& entry : by_parameter) {
            result.push_back(std::move(entry.second));
        }
        return result;
    }

private:
    using Form = typename LinearForms<Scalar>::Form;

    struct BlockState {
        std::vector<Index> columns;
        std::size_t unknown = 0;
        bool done = false;
    };

    [[nodiscard]] const VolumeCofactor& cofactor(Index column) const {
        return chains_.cofactors()[system_.cofactors[column]];
    }

    void consider(Index number) {
        const std::array<bool, 3>& axes = system_.blocks[number].axes;
        const bool is_edge = std::ranges::count(axes, true) == 1;
        const int room =
            is_edge ? degree_[static_cast<std::size_t>(std::ranges::find(axes, true) - axes.begin())] + 1 : 0;
        if (!blocks_[number].done && std::cmp_less_equal(blocks_[number].unknown, room)) {
            waiting_.push_back(number);
        }
    }

    void learn(Index column, Form value) {
        memory_.add(value.size() * 4 * sizeof(Scalar));
        values_[column] = std::move(value);
        known_[column] = true;
        for (const Index number : blocks_of_[column]) {
            --blocks_[number].unknown;
            consider(number);
        }
    }

    /// Taylor coefficient `order` of each power, at the cofactor's knot.
    [[nodiscard]] std::vector<Scalar> moments_of(Index column, Index origin,
                                                 const std::array<bool, 3>& axes) const {
        std::vector<Scalar> products{one_};
        for (std::size_t axis = 0; axis < 3; ++axis) {
            if (axes[axis]) {
                const Scalar shift = convert_(volume_.knots(axis)[cofactor(column).knots[axis]] -
                                              volume_.knots(axis)[cofactor(origin).knots[axis]]);
                const std::vector<Scalar> factors =
                    taylor_moments<Scalar>(one_, shift, cofactor(column).orders[axis], degree_[axis]);
                for (const Scalar& earlier : std::exchange(products, {})) {
                    std::ranges::transform(factors, std::back_inserter(products),
                                           [&](const Scalar& factor) { return Scalar(earlier * factor); });
                }
            }
        }
        return products;
    }

    /// Makes the first `count` columns those of a unit matrix. False if they are dependent, as a gap in the
    /// orders can make them.
    static bool reduce(std::vector<std::vector<Scalar>>& columns, std::size_t count) {
        for (std::size_t k = 0; k < count; ++k) {
            const auto found =
                std::find_if_not(columns[k].begin() + static_cast<std::ptrdiff_t>(k), columns[k].end(),
                                 [](const Scalar& value) { return is_nought(value); });
            if (found == columns[k].end()) {
                return false;
            }
            const auto row = static_cast<std::size_t>(found - columns[k].begin());
            std::swap(columns[k][k], *found);
            const std::vector<Scalar>& pivot = columns[k];
            for (std::size_t j = k + 1; j < columns.size(); ++j) {
                std::swap(columns[j][k], columns[j][row]);
                columns[j][k] = columns[j][k] / pivot[k];
                for (std::size_t i = 0; i < pivot.size(); ++i) {
                    if (i != k) {
                        columns[j][i] = columns[j][i] - columns[j][k] * pivot[i];
                    }
                }
            }
        }
        return true;
    }

    void solve(Index number) {
        BlockState& block = blocks_[number];
        if (block.done) {
            return;
        }
        std::vector<Index> columns;
        std::ranges::copy_if(block.columns, std::back_inserter(columns),
                             [&](Index column) { return !known_[column]; });
        const std::size_t unknown = columns.size();
        for (const Index column : block.columns) {
            forms_.refresh(values_[column], one_);
            if (!values_[column].empty()) {
                columns.push_back(column);
            }
        }
        std::vector<std::vector<Scalar>> matrix;
        for (const Index column : columns) {
            matrix.push_back(moments_of(column, columns.front(), system_.blocks[number].axes));
        }
        block.done = reduce(matrix, unknown);
        for (std::size_t row = 0; block.done && !matrix.empty() && row < matrix.front().size(); ++row) {
            for (std::size_t j = unknown; j < columns.size(); ++j) {
                if (!is_nought(matrix[j][row])) {
                    forms_.add(-matrix[j][row], values_[columns[j]]);
                }
            }
            if (row < unknown) {
                learn(columns[row], forms_.take_sum());
            } else {
                forms_.set_sum_to_zero();
            }
        }
    }

    const MomentSystem& system_;
    const Chains& chains_;
    const Volume& volume_;
    Triple degree_;
    Convert convert_;
    Scalar one_;
    LinearForms<Scalar> forms_;
    std::vector<Form> values_;
    std::vector<bool> known_;
    std::vector<std::vector<Index>> blocks_of_;
    std::vector<BlockState> blocks_;
    std::deque<Index> waiting_;
    MemoryWatch memory_{"the splines that are not B-splines"};
};

/// With all other cofactors zero.
MomentSystem restricted(const MomentSystem& system, std::span<const Index> columns,
                        std::size_t all_cofactors) {
    MomentSystem part;
    std::vector<bool> kept(all_cofactors);
    for (const Index column : columns) {
        kept[part.cofactors.emplace_back(system.cofactors[column])] = true;
    }
    for (const MomentBlock& block : system.blocks) {
        MomentBlock own{block.axes, {}};
        std::ranges::copy_if(block.cofactors, std::back_inserter(own.cofactors),
                             [&](Index cofactor) { return kept[cofactor]; });
        if (!own.cofactors.empty()) {
            part.blocks.push_back(std::move(own));
        }
    }
    return part;
}

}  // namespace

// The nullity modulo a prime is an upper bound. An exact solution on the support of a modular one reduces to
// that one, so they are independent.
Count proved_nullity(const MomentSystem& system, const Chains& chains, const Volume& volume, Triple degree,
                     const Control& control) {
    for (PrimeField field;; field = field.next()) {
        try {
            Propagation<Residue> modular(system, chains, volume, degree,
                                         [&](const Rational& value) { return residue_of(value, field); });
            const Count most = modular.nullity(control);
            const std::vector<std::vector<Index>> supports = modular.supports();
            std::atomic<Count> lifted = 0;
            parallel_for(supports.size(), control, [&](std::size_t i) {
                const MomentSystem part = restricted(system, supports[i], chains.cofactors().size());
                lifted +=
                    Propagation<Rational>(part, chains, volume, degree, std::identity()).nullity(control) > 0
                        ? 1
                        : 0;
            });
            if (lifted == most) {
                return most;
            }
        } catch (const UnluckyPrime&) {
            continue;
        }
    }
}

}  // namespace tmesh
