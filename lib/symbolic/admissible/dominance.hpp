// Lets the terms of one sign outweigh a few of the other, by a + b >= 2 sqrt(ab).
#pragma once

#include <map>
#include <vector>

#include "symbolic/formula/expansion.hpp"

namespace tmesh {

/// Several polynomials in variables that are not negative: for each monomial, their coefficients.
using GapExpansion = std::map<std::vector<int>, std::vector<Rational>>;

/// All calls share one effort, and throw OutOfBudget beyond it.
class DominanceTest {
public:
    DominanceTest(int sign, const Effort& effort) : sign_(sign), effort_(effort) {}

    /// True only if sign * (the sum over k of first_k * second_k) is at least a polynomial with positive
    /// coefficients on all the monomials where its own are positive. The two have different variables.
    bool operator()(const GapExpansion& first, const GapExpansion& second);

private:
    int sign_;
    Effort effort_;
    std::size_t work_ = 0;
};

}  // namespace tmesh
