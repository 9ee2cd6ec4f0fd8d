#include "exact/polynomial.hpp"

#include "exact/flint_numbers.hpp"

#include <flint/fmpq_mpoly.h>
#include <flint/fmpq_mpoly_factor.h>
#include <flint/fmpz_mpoly.h>

#include <algorithm>

#include "tmesh/error.hpp"

namespace tmesh {

struct PolynomialRing::Context : Scoped<fmpq_mpoly_ctx_struct> {
    explicit Context(std::size_t variables)
        : Scoped(fmpq_mpoly_ctx_init, fmpq_mpoly_ctx_clear, static_cast<slong>(variables), ORD_LEX) {}
};

// Some of FLINT's functions want at least one variable.
PolynomialRing::PolynomialRing(std::size_t variables)
    : variables_(std::max<std::size_t>(variables, 1)), context_(std::make_unique<Context>(variables_)) {}

PolynomialRing::~PolynomialRing() = default;

struct Polynomial::Value {
    explicit Value(const PolynomialRing& owner) : ring(owner), context(owner.context_->get()) {
        fmpq_mpoly_init(poly, context);
    }
    Value(const Value&) = delete;
    Value& operator=(const Value&) = delete;
    ~Value() { fmpq_mpoly_clear(poly, context); }

    const PolynomialRing& ring;
    fmpq_mpoly_ctx_struct* context;
    fmpq_mpoly_t poly{};
};

Polynomial::Polynomial(const PolynomialRing& ring, const Rational& constant)
    : value_(std::make_unique<Value>(ring)) {
    fmpq_mpoly_set_fmpq(value_->poly, FlintRational(constant).get(), value_->context);
}

Polynomial Polynomial::variable(const PolynomialRing& ring, std::size_t variable) {
    Polynomial result(ring);
    fmpq_mpoly_gen(result.value_->poly, static_cast<slong>(variable), result.value_->context);
    return result;
}

Polynomial::Polynomial(Polynomial&& other) noexcept = default;
Polynomial& Polynomial::operator=(Polynomial&& other) noexcept = default;
Polynomial::~Polynomial() = default;

std::size_t Polynomial::terms() const {
    return static_cast<std::size_t>(fmpq_mpoly_length(value_->poly, value_->context));
}

Rational Polynomial::coefficient(std::size_t term) const {
    FlintRational result;
    fmpq_mpoly_get_term_coeff_fmpq(result.get(), value_->poly, static_cast<slong>(term), value_->context);
    return from_flint(result.get());
}

int Polynomial::sign(std::size_t term) const {
    return fmpq_sgn(fmpq_mpoly_content_ref(value_->poly, value_->context)) *
           fmpz_sgn(fmpq_mpoly_zpoly_term_coeff_ref(value_->poly, static_cast<slong>(term), value_->context));
}

std::vector<int> Polynomial::exponents(std::size_t term) const {
    std::vector<slong> result(value_->ring.variables());
    fmpq_mpoly_get_term_exp_si(result.data(), value_->poly, static_cast<slong>(term), value_->context);
    return {result.begin(), result.end()};
}

std::vector<int> Polynomial::degrees() const {
    std::vector<slong> result(value_->ring.variables());
    fmpq_mpoly_degrees_si(result.data(), value_->poly, value_->context);
    return {result.begin(), result.end()};
}

bool Polynomial::is_constant() const {
    return fmpq_mpoly_is_fmpq(value_->poly, value_->context) != 0;
}

Rational Polynomial::content() const {
    return abs(from_flint(fmpq_mpoly_content_ref(value_->poly, value_->context)));
}

Polynomial& Polynomial::operator+=(const Polynomial& other) {
    fmpq_mpoly_add(value_->poly, value_->poly, other.value_->poly, value_->context);
    return *this;
}

Polynomial& Polynomial::operator-=(const Polynomial& other) {
    fmpq_mpoly_sub(value_->poly, value_->poly, other.value_->poly, value_->context);
    return *this;
}

Polynomial& Polynomial::operator*=(const Polynomial& other) {
    fmpq_mpoly_mul(value_->poly, value_->poly, other.value_->poly, value_->context);
    return *this;
}

bool Polynomial::divide_exactly(const Polynomial& divisor) {
    Polynomial quotient(value_->ring);
    if (fmpq_mpoly_divides(quotient.value_->poly, value_->poly, divisor.value_->poly, value_->context) == 0) {
        return false;
    }
    *this = std::move(quotient);
    return true;
}

Polynomial Polynomial::gcd(const Polynomial& other) const {
    Polynomial result(value_->ring);
    if (fmpq_mpoly_gcd(result.value_->poly, value_->poly, other.value_->poly, value_->context) == 0) {
        throw OutOfBudget("FLINT could not find a greatest common divisor");
    }
    return result;
}

std::vector<std::pair<Polynomial, int>> Polynomial::factors() const {
    const auto clear = [&](fmpq_mpoly_factor_struct* list) {
        fmpq_mpoly_factor_clear(list, value_->context);
    };
    fmpq_mpoly_factor_t list;
    fmpq_mpoly_factor_init(list, value_->context);
    const std::unique_ptr<fmpq_mpoly_factor_struct, decltype(clear)> owner(list, clear);
    if (fmpq_mpoly_factor(list, value_->poly, value_->context) == 0) {
        throw OutOfBudget("FLINT could not factor a polynomial");
    }
    std::vector<std::pair<Polynomial, int>> result;
    for (slong i = 0; i < fmpq_mpoly_factor_length(list, value_->context); ++i) {
        Polynomial factor(value_->ring);
        fmpq_mpoly_factor_get_base(factor.value_->poly, list, i, value_->context);
        result.emplace_back(std::move(factor),
                            static_cast<int>(fmpq_mpoly_factor_get_exp_si(list, i, value_->context)));
    }
    return result;
}

}  // namespace tmesh
