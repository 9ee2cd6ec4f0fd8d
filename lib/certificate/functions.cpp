#include "certificate/functions.hpp"

#include <stdexcept>

#include "basis/tensor_bspline.hpp"

namespace tmesh {
namespace {

/// For each dependence, a function that is in no other. The rest are independent.
std::vector<bool> functions_to_leave_out(const Audit& audit) {
    std::vector<Index> uses(static_cast<std::size_t>(audit.functions));
    for (const Dependence& dependence : audit.dependences) {
        std::ranges::for_each(dependence, [&](const DependenceTerm& term) { ++uses[term.function]; });
    }
    std::vector<bool> left_out(uses.size());
    for (const Dependence& dependence : audit.dependences) {
        const auto own =
            std::ranges::find_if(dependence, [&](const auto& term) { return uses[term.function] == 1; });
        if (own == dependence.end()) {
            throw std::logic_error("the dependences are not in echelon form");
        }
        left_out[own->function] = true;
    }
    return left_out;
}

}  // namespace

FunctionsProof functions_proof(const SplineSpace& space, std::span<const ListedFunction> functions,
                               const Audit& audit, const Control& control) {
    const CofactorTable table(space);
    UnivariateBSplines factors(space.mesh());
    const std::vector<bool> left_out = functions_to_leave_out(audit);
    for (PrimeField field;; field = field.next()) {
        ModularSpan span(table.size(), field);
        // A function is reduced only by those with an earlier lead. So in this order the checker has little
        // to do.
        std::map<Index, Index> by_lead;
        try {
            for (Index i = 0; i < functions.size(); ++i) {
                control.checkpoint({"writing the certificate", i, functions.size()});
                const TensorBSpline spline{factors.on_values(Axis::x, functions[i].spline.x),
                                           factors.on_values(Axis::y, functions[i].spline.y)};
                if (!left_out[i] && span.insert(modular_cofactors(table, spline, field))) {
                    by_lead[span.last_lead()] = i;
                }
            }
        } catch (const UnluckyPrime&) {
            continue;
        }
        if (std::ssize(by_lead) == audit.rank) {
            FunctionsProof result{{functions.begin(), functions.end()}, audit.dependences, field.prime()};
            for (const auto& [lead, function] : by_lead) {
                result.pivots.push_back({function, table[lead].horizontal, table[lead].vertical});
            }
            return result;
        }
    }
}

}  // namespace tmesh
