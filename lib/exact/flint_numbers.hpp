// Owners of FLINT's objects, and its numbers to and from ours.
#pragma once

#include <gmp.h>

#include <flint/flint.h>
#include <flint/fmpq.h>
#include <flint/fmpz.h>

#include "exact/flint_threads.hpp"
#include "tmesh/rational.hpp"

namespace tmesh {

/// Holds a FLINT object for one scope: `Scoped<fmpz_poly_struct> p(fmpz_poly_init, fmpz_poly_clear)`.
template <class Object>
class Scoped {
public:
    template <class Init, class... Arguments>
    Scoped(Init init, void (*clear)(Object*), Arguments... arguments) : clear_(clear) {
        note_flint_use();
        init(&object_, arguments...);
    }
    Scoped(const Scoped&) = delete;
    Scoped& operator=(const Scoped&) = delete;
    ~Scoped() { clear_(&object_); }

    Object* get() { return &object_; }

private:
    Object object_{};
    void (*clear_)(Object*);
};

inline Integer from_flint(const fmpz* value) {
    Integer result;
    fmpz_get_mpz(result.backend().data(), value);
    return result;
}

inline Rational from_flint(const fmpq* value) {
    Rational result;
    fmpq_get_mpq(result.backend().data(), value);
    return result;
}

class FlintRational : public Scoped<fmpq> {
public:
    explicit FlintRational(const Rational& value = 0) : Scoped(fmpq_init, fmpq_clear) {
        fmpq_set_mpq(get(), value.backend().data());
    }
};

}  // namespace tmesh
