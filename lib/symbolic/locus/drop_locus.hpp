// The irreducible factors of the largest minors, sorted into those that all share and the rest.
#pragma once

#include <functional>
#include <set>
#include <utility>
#include <vector>

#include "symbolic/locus/minors.hpp"

namespace tmesh {

void multiply(Factorization& product, Factorization other);

/// The factorization of the product.
Factorization factor_product(const Multiplicands& multiplicands, const Factoring& factoring);

/// The factors, then the differences whose sign the cone leaves open; each with its exponent.
std::vector<std::pair<Formula, int>> essential_factors(const Factorization& factorization, const Cone& cone);

/// The common zeros of some minors: where a condition is zero, or all generators are.
/// The arguments must outlive it.
class DropLocus {
public:
    /// Factors for which can_vanish() is false are left out.
    DropLocus(const Factoring& factoring, const Cone& cone, std::function<bool(const Formula&)> can_vanish)
        : factoring_(factoring), cone_(cone), can_vanish_(std::move(can_vanish)) {}

    void add(const Factorization& minor);

    [[nodiscard]] bool is_empty() const { return minors_.size() == 1 && minors_[0].empty(); }
    /// Irreducible and distinct.
    [[nodiscard]] std::vector<Formula> conditions() const;
    /// Each is a product of irreducible factors. None if the conditions say all.
    [[nodiscard]] std::vector<std::vector<Formula>> generators() const;

private:
    struct Factor {
        Formula formula;
        bool can_vanish;
    };

    [[nodiscard]] bool is_shared(std::size_t factor) const;

    const Factoring& factoring_;
    const Cone& cone_;
    std::function<bool(const Formula&)> can_vanish_;
    std::vector<Factor> factors_;
    /// Only its zeros matter, so a minor is the set of its factors. None of these sets contains another.
    std::vector<std::set<std::size_t>> minors_;
};

DropLocus whole_drop_locus(LargestMinors& minors, const Factoring& factoring, const Cone& cone);

/// The locus without the factors that provably have no admissible zero.
DropLocus admissible_drop_locus(LargestMinors& minors, const Factoring& factoring, const Cone& cone,
                                const Control& control);

}  // namespace tmesh
