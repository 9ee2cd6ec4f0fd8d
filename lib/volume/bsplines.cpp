#include "volume/bsplines.hpp"

#include <map>
#include <tuple>

#include "basis/modular_span.hpp"
#include "basis/univariate_bspline.hpp"
#include "support/parallel.hpp"

namespace tmesh {
namespace {

/// For each axis, degree + 2 knots.
using KnotIndices = std::array<std::vector<Index>, 3>;

/// Looks for the smallest B-spline whose first knots, and how often they repeat, are those of a cofactor.
class BSplineSearch {
public:
    BSplineSearch(const Chains& chains, const LiveCofactors& live, const Sheets& sheets, Index start)
        : chains_(chains),
          live_(live),
          sheets_(sheets),
          start_(chains.cofactors()[start]),
          support_{start_.knots, start_.knots} {
        for (std::size_t axis = 0; axis < 3; ++axis) {
            const std::span<const Index> all = chains.members(start_.chains[axis]);
            later_[axis] = {
                std::ranges::upper_bound(all, start_.knots[axis], {},
                                         [&](Index other) { return chains.cofactors()[other].knots[axis]; }),
                all.end()};
        }
    }

    /// A plane that does not cover one support covers no larger one. So the support only grows, until all its
    /// planes do.
    bool succeeds() {
        for (const bool check_sheets : {false, true}) {
            for (std::size_t axis = 0, settled = 0; settled < 3; axis = (axis + 1) % 3) {
                const Index end = last_knot(axis, check_sheets);
                if (end == no_index) {
                    return false;
                }
                settled = end > support_.high[axis] ? 1 : settled + 1;
                support_.high[axis] = std::max(end, support_.high[axis]);
            }
        }
        return true;
    }

    /// After succeeds(): this B-spline, and some larger ones. Those take only the planes that cover a larger
    /// box.
    std::vector<KnotIndices> nested() {
        constexpr int steps = 6;
        std::vector<KnotIndices> found{knots_};
        for (int step = 0; step < steps; ++step) {
            for (std::size_t axis = 0; axis < 3; ++axis) {
                const Index last = chains_.cofactors()[later_[axis].back()].knots[axis];
                support_.high[axis] =
                    std::min(last, support_.high[axis] + (support_.high[axis] - support_.low[axis] + 3) / 4);
            }
            if (!succeeds()) {
                break;
            }
            if (knots_ != found.back()) {
                found.push_back(knots_);
            }
        }
        return found;
    }

private:
    /// A quick test that a plane must pass: its edges from the cofactor on are long enough.
    [[nodiscard]] bool spans_support(const VolumeCofactor& cofactor, std::size_t axis) const {
        return std::ranges::all_of(other_axes(axis), [&](std::size_t other) {
            return chains_.cofactors()[chains_.members(cofactor.chains[other]).back()].knots[other] >=
                   support_.high[other];
        });
    }

    Index last_knot(std::size_t axis, bool check_sheets) {
        const auto is_covered = [&](const VolumeCofactor& cofactor) {
            return spans_support(cofactor, axis) &&
                   (!check_sheets || sheets_.covering(slice_of(support_, axis, cofactor.knots[axis]), axis) >
                                         cofactor.orders[axis]);
        };
        if (!is_covered(start_)) {
            return no_index;
        }
        std::vector<Index>& knots = knots_[axis];
        knots.assign(start_.orders[axis] + 1U, start_.knots[axis]);
        for (const Index other : later_[axis]) {
            if (live_.is_live(other) && is_covered(chains_.cofactors()[other])) {
                knots.push_back(chains_.cofactors()[other].knots[axis]);
            }
            if (std::ssize(knots) == sheets_.space().degree()[axis] + 2) {
                return knots.back();
            }
        }
        return no_index;
    }

    const Chains& chains_;
    const LiveCofactors& live_;
    const Sheets& sheets_;
    const VolumeCofactor& start_;
    std::array<std::span<const Index>, 3> later_;
    Box support_;
    KnotIndices knots_;
};

class ModularBSplines {
public:
    ModularBSplines(const Chains& chains, const Volume& volume, const PrimeField& field)
        : chains_(chains), volume_(volume), field_(field) {}

    /// By increasing cofactor. Throws UnluckyPrime.
    ModularVector cofactors(const KnotIndices& knots) {
        ModularVector vector;
        const std::span<const VolumeCofactor> all = chains_.cofactors();
        const std::array factors{&factor(0, knots[0]), &factor(1, knots[1]), &factor(2, knots[2])};
        for (const Term& x : *factors[0]) {
            for (const Term& y : *factors[1]) {
                for (const Term& z : *factors[2]) {
                    const auto found = std::ranges::lower_bound(
                        all, std::tuple(x.knot, y.knot, z.knot, -x.order, -y.order, -z.order), {},
                        [](const VolumeCofactor& own) {
                            return std::tuple(own.knots[0], own.knots[1], own.knots[2], -own.orders[0],
                                              -own.orders[1], -own.orders[2]);
                        });
                    vector.push_back(
                        {static_cast<Index>(found - all.begin()), (x.weight * y.weight * z.weight).value});
                }
            }
        }
        std::ranges::sort(vector, {}, &ModularVector::value_type::column);
        return vector;
    }

private:
    struct Term {
        Index knot;
        int order;
        Residue weight;
    };

    const std::vector<Term>& factor(std::size_t axis, const std::vector<Index>& knots) {
        std::vector<Term>& terms = known_[axis][knots];
        if (terms.empty()) {
            std::vector<Rational> values(knots.size());
            std::ranges::transform(knots, values.begin(),
                                   [&](Index knot) { return volume_.knots(axis)[knot]; });
            const UnivariateBSpline spline(values, volume_.knots(axis));
            for (const UnivariateBSpline::Node& node : spline.nodes()) {
                for (int order = 0; order < node.multiplicity(); ++order) {
                    if (const Residue weight =
                            residue_of(node.weights[static_cast<std::size_t>(order)], field_);
                        weight.value != 0) {
                        terms.push_back({node.knot, order, weight});
                    } else if (node.weights[static_cast<std::size_t>(order)] != 0) {
                        throw UnluckyPrime();
                    }
                }
            }
        }
        return terms;
    }

    const Chains& chains_;
    const Volume& volume_;
    const PrimeField& field_;
    std::array<std::map<std::vector<Index>, std::vector<Term>>, 3> known_;
};

}  // namespace

std::vector<Index> bspline_leads(const Chains& chains, const LiveCofactors& live, const Sheets& sheets,
                                 const Control& control) {
    constexpr std::size_t batch = 1024;
    std::vector<Index> leads = live.list();
    parallel_for((leads.size() + batch - 1) / batch, control, [&](std::size_t number) {
        control.checkpoint({"finding B-splines", number * batch, leads.size()});
        for (std::size_t i = number * batch; i < std::min(leads.size(), (number + 1) * batch); ++i) {
            leads[i] = BSplineSearch(chains, live, sheets, leads[i]).succeeds() ? leads[i] : no_index;
        }
    });
    std::erase(leads, no_index);
    return leads;
}

std::vector<Index> further_leads(const Chains& chains, const LiveCofactors& live, const Sheets& sheets,
                                 std::span<const Index> leads, const Volume& volume, const Control& control) {
    std::vector<std::vector<KnotIndices>> nests(leads.size());
    parallel_for(leads.size(), control, [&](std::size_t i) {
        control.checkpoint({"finding larger B-splines", i, leads.size()});
        if (BSplineSearch search(chains, live, sheets, leads[i]); search.succeeds()) {
            nests[i] = search.nested();
        }
    });
    for (PrimeField field;; field = field.next()) {
        try {
            ModularBSplines splines(chains, volume, field);
            ModularSpan span(to_index(chains.cofactors().size()), field);
            for (const std::vector<KnotIndices>& nest : nests) {
                control.checkpoint();
                span.insert(splines.cofactors(nest.front()));
            }
            std::vector<Index> further;
            // From the end, so that what is left of each is short.
            for (auto nest = nests.rbegin(); nest != nests.rend(); ++nest) {
                for (const KnotIndices& knots : std::span(*nest).subspan(1)) {
                    control.checkpoint({"choosing B-splines", further.size(), 0});
                    if (span.insert(splines.cofactors(knots))) {
                        further.push_back(span.last_lead());
                    }
                }
            }
            return further;
        } catch (const UnluckyPrime&) {
            continue;
        }
    }
}

}  // namespace tmesh
