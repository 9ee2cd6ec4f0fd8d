// Whether B-splines on a volume are a basis. They are compared by their cofactors, which are products of
// those on each axis.
#include <fmt/format.h>

#include <map>
#include <numeric>
#include <tuple>

#include "basis/dependences.hpp"
#include "basis/univariate_bspline.hpp"
#include "exact/decimals.hpp"
#include "tmesh/volume_answers.hpp"
#include "volume/core.hpp"

namespace tmesh {
namespace {

/// A B-spline in one variable, cut off before the first knot of the volume. What it does beyond the last
/// makes no difference.
struct AxisFactor {
    struct Term {
        Index knot;
        int order;
        Rational weight;
    };
    /// Those that are not zero.
    std::vector<Term> terms;
    UnivariateBSpline spline;
};

AxisFactor axis_factor(std::span<const Rational> knots, std::span<const Rational> table) {
    AxisFactor factor{{}, {knots, table}};
    const auto add = [&](Index knot, const std::vector<Rational>& weights) {
        for (std::size_t order = weights.size(); order-- > 0;) {
            if (weights[order] != 0) {
                factor.terms.push_back({knot, static_cast<int>(order), weights[order]});
            }
        }
    };
    // At the origin, the moments of a polynomial are its weights.
    add(0, factor.spline.moments(table.front(), table.front()));
    for (const UnivariateBSpline::Node& node : factor.spline.nodes()) {
        if (table.front() < node.value && node.value < table.back()) {
            add(node.knot, node.weights);
        }
    }
    return factor;
}

using AxisFactors = std::array<const AxisFactor*, 3>;

class FunctionChecker {
public:
    explicit FunctionChecker(const Sheets& sheets) : sheets_(sheets), volume_(sheets.space().volume()) {
        std::vector<BoxTree::Item> outside;
        for (const Face& face : volume_.faces()) {
            const Index knot = face.box.low[face.axis];
            if (face.multiplicity == on_boundary && knot > 0 && knot + 1 < volume_.knots(face.axis).size()) {
                Box beyond = face.box;
                face.above == no_index ? ++beyond.high[face.axis] : --beyond.low[face.axis];
                outside.push_back({beyond, 0});
            }
        }
        outside_ = BoxTree(std::move(outside));
        cells_ = tree_of_boxes(volume_.cells());
    }

    AxisFactors checked(const VolumeFunction& function) {
        const auto refuse = [&](const std::string& cause) {
            throw InputError(fmt::format("function {} {}", function.id, cause), function.line);
        };
        AxisFactors factors{};
        Box support{};
        for (std::size_t axis = 0; axis < 3; ++axis) {
            const std::vector<Rational>& knots = function.knots[axis];
            const std::span<const Rational> table = volume_.knots(axis);
            if (std::ssize(knots) != sheets_.space().degree()[axis] + 2) {
                refuse(fmt::format("has degree {} in {}, but the space has degree {}", std::ssize(knots) - 2,
                                   "xyz"[axis], sheets_.space().degree()[axis]));
            }
            if (!std::ranges::is_sorted(knots) || knots.front() == knots.back()) {
                refuse("has knots that decrease, or are all equal");
            }
            if (knots.back() <= table.front() || knots.front() >= table.back()) {
                refuse("lies outside the domain");
            }
            auto known = factors_[axis].find(knots);
            known = known != factors_[axis].end()
                        ? known
                        : factors_[axis].emplace(knots, axis_factor(knots, table)).first;
            factors[axis] = &known->second;
            support.low[axis] = known->second.spline.from();
            support.high[axis] = known->second.spline.to();
        }
        bool meets_cell = false;
        cells_.for_each(support, [&](const BoxTree::Item& /*cell*/) { meets_cell = true; });
        outside_.for_each(support, [&](const BoxTree::Item& /*place*/) { meets_cell = false; });
        if (!meets_cell) {
            refuse("reaches into a notch or a cavity of the domain");
        }
        for (std::size_t axis = 0; axis < 3; ++axis) {
            for (const UnivariateBSpline::Node& node : factors[axis]->spline.nodes()) {
                const bool is_inner =
                    volume_.knots(axis).front() < node.value && node.value < volume_.knots(axis).back();
                if (is_inner && (node.knot == no_index || sheets_.covering(slice_of(support, axis, node.knot),
                                                                           axis) < node.multiplicity())) {
                    refuse(
                        fmt::format("is not supported by the mesh: it needs a wall of multiplicity {} at {} "
                                    "= {} across its support",
                                    node.multiplicity(), "xyz"[axis], readable(node.value)));
                }
            }
        }
        return factors;
    }

private:
    const Sheets& sheets_;
    const Volume& volume_;
    BoxTree cells_;
    /// A thin box beyond each part of the boundary that is not on the box around the volume.
    BoxTree outside_;
    std::array<std::map<std::vector<Rational>, AxisFactor>, 3> factors_;
};

/// Calls visit(x, y, z) with each three terms.
template <class Visit>
void for_each_product(const AxisFactors& factors, Visit visit) {
    for (const AxisFactor::Term& x : factors[0]->terms) {
        for (const AxisFactor::Term& y : factors[1]->terms) {
            for (const AxisFactor::Term& z : factors[2]->terms) {
                visit(x, y, z);
            }
        }
    }
}

/// A function that alone has some cofactor is in no dependence. What is left when none such remains.
std::vector<Index> entangled(const std::vector<std::vector<Index>>& columns, Index count) {
    // For each cofactor, how many functions have it and the sum of their numbers.
    std::vector<std::pair<Index, Index>> owners(count);
    for (Index function = 0; function < columns.size(); ++function) {
        for (const Index column : columns[function]) {
            owners[column] = {owners[column].first + 1, owners[column].second + function};
        }
    }
    std::vector<Index> waiting(count);
    std::iota(waiting.begin(), waiting.end(), 0);
    std::vector<Index> left(columns.size());
    std::iota(left.begin(), left.end(), 0);
    while (!waiting.empty()) {
        const auto [number, function] = owners[waiting.back()];
        waiting.pop_back();
        for (const Index column : number == 1 ? std::span(columns[function]) : std::span<const Index>()) {
            left[function] = no_index;
            owners[column].second -= function;
            if (--owners[column].first == 1) {
                waiting.push_back(column);
            }
        }
    }
    std::erase(left, no_index);
    return left;
}

}  // namespace

Audit audit(const VolumeSpace& space, std::span<const VolumeFunction> functions, const Control& control) {
    const VolumeCore core(space, control);
    FunctionChecker checker(core.sheets());
    std::vector<AxisFactors> splines;
    std::vector<std::vector<Index>> columns;
    std::map<std::tuple<Index, Index, Index, int, int, int>, Index> numbers;
    for (const VolumeFunction& function : functions) {
        control.checkpoint({"checking the functions", splines.size(), functions.size()});
        std::vector<Index>& own = columns.emplace_back();
        for_each_product(splines.emplace_back(checker.checked(function)), [&](const auto& x, const auto& y,
                                                                              const auto& z) {
            own.push_back(numbers
                              .try_emplace({x.knot, y.knot, z.knot, x.order, y.order, z.order},
                                           to_index(numbers.size()))
                              .first->second);
        });
    }
    const std::vector<Index> among = entangled(columns, to_index(numbers.size()));
    RationalMatrix rows(to_index(numbers.size()));
    for (const Index function : among) {
        control.checkpoint({"finding dependences", rows.rows(), among.size()});
        auto column = columns[function].begin();
        for_each_product(splines[function], [&](const auto& x, const auto& y, const auto& z) {
            rows.add(*column++, x.weight * y.weight * z.weight);
        });
        rows.end_row();
    }
    Audit result{.functions = std::ssize(functions),
                 .dimension = core.dimension(space.volume(), control).value,
                 .dependences = dependences_of_rows(rows, among, control)};
    result.rank = result.functions - std::ssize(result.dependences);
    return result;
}

}  // namespace tmesh
