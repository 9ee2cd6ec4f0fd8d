#include "exact/univariate.hpp"

#include "exact/flint_numbers.hpp"

#include <flint/fmpz_poly.h>
#include <flint/fmpz_poly_factor.h>
#include <flint/fmpz_poly_mat.h>
#include "exact/whole_number.hpp"

namespace tmesh {
namespace {

void assign_univariate(fmpz_poly_struct* target, const Univariate& polynomial) {
    WholeNumber coefficient;
    for (std::size_t k = polynomial.size(); k-- > 0;) {
        fmpz_set_mpz(coefficient, polynomial[k].backend().data());
        fmpz_poly_set_coeff_fmpz(target, static_cast<slong>(k), coefficient);
    }
}

Univariate coefficients_of(const fmpz_poly_struct* polynomial) {
    Univariate result;
    for (slong k = 0; k < fmpz_poly_length(polynomial); ++k) {
        result.push_back(from_flint(polynomial->coeffs + k));
    }
    return result;
}

class FlintUnivariate : public Scoped<fmpz_poly_struct> {
public:
    explicit FlintUnivariate(const Univariate& polynomial = {}) : Scoped(fmpz_poly_init, fmpz_poly_clear) {
        assign_univariate(get(), polynomial);
    }
};

}  // namespace

Rational value_at(const Univariate& polynomial, const Rational& point) {
    FlintRational value;
    fmpz_poly_evaluate_fmpq(value.get(), FlintUnivariate(polynomial).get(), FlintRational(point).get());
    return from_flint(value.get());
}

Univariate common_divisor(const Univariate& first, const Univariate& second) {
    FlintUnivariate result;
    fmpz_poly_gcd(result.get(), FlintUnivariate(first).get(), FlintUnivariate(second).get());
    return coefficients_of(result.get());
}

std::vector<std::pair<Univariate, int>> irreducible_factors(const Univariate& polynomial) {
    Scoped<fmpz_poly_factor_struct> factors(fmpz_poly_factor_init, fmpz_poly_factor_clear);
    fmpz_poly_factor(factors.get(), FlintUnivariate(polynomial).get());
    std::vector<std::pair<Univariate, int>> result;
    for (slong i = 0; i < factors.get()->num; ++i) {
        fmpz_poly_struct* const factor = factors.get()->p + i;
        fmpz_poly_primitive_part(factor, factor);
        result.emplace_back(coefficients_of(factor), static_cast<int>(factors.get()->exp[i]));
    }
    return result;
}

Univariate polynomial_determinant(const std::vector<std::vector<Univariate>>& matrix) {
    const auto order = static_cast<slong>(matrix.size());
    Scoped<fmpz_poly_mat_struct> entries(fmpz_poly_mat_init, fmpz_poly_mat_clear, order, order);
    for (std::size_t i = 0; i < matrix.size(); ++i) {
        for (std::size_t j = 0; j < matrix.size(); ++j) {
            assign_univariate(
                fmpz_poly_mat_entry(entries.get(), static_cast<slong>(i), static_cast<slong>(j)),
                matrix[i][j]);
        }
    }
    FlintUnivariate result;
    fmpz_poly_mat_det(result.get(), entries.get());
    return coefficients_of(result.get());
}

}  // namespace tmesh
