#include "basis/dependences.hpp"

#include <algorithm>

#include "exact/denominators.hpp"

namespace tmesh {
namespace {

/// One entry of the vector is 1, so clearing the denominators leaves coprime integers.
Dependence dependence_from(std::span<const RationalMatrix::Entry> vector, std::span<const Index> functions) {
    Integer scale = common_denominator(vector, &RationalMatrix::Entry::value);
    if (std::ranges::min_element(vector, {}, &RationalMatrix::Entry::column)->value < 0) {
        scale = -scale;
    }
    Dependence dependence;
    for (const auto& [place, value] : vector) {
        dependence.push_back({functions[place], scaled_to_integer(value, scale)});
    }
    std::ranges::sort(dependence, {}, &DependenceTerm::function);
    return dependence;
}

}  // namespace

std::vector<Dependence> dependences_of_rows(const RationalMatrix& functions, std::span<const Index> among,
                                            const Control& control) {
    const RationalMatrix kernel = kernel_basis(functions.transposed(), control);
    std::vector<Dependence> dependences;
    for (Index i = 0; i < kernel.rows(); ++i) {
        dependences.push_back(dependence_from(kernel.row(i), among));
    }
    std::ranges::stable_sort(dependences, {}, [](const Dependence& dependence) {
        return std::pair(dependence.size(), dependence.front().function);
    });
    return dependences;
}

}  // namespace tmesh
