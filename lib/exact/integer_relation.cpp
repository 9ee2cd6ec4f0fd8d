#include "exact/integer_relation.hpp"

#include "exact/flint_numbers.hpp"

#include <flint/fmpz_lll.h>
#include <flint/fmpz_mat.h>

namespace tmesh {

std::optional<std::vector<Integer>> likely_relation(const std::vector<Integer>& scaled, unsigned bits) {
    const auto size = static_cast<slong>(scaled.size());
    Scoped<fmpz_mat_struct> lattice(fmpz_mat_init, fmpz_mat_clear, size, size + 1);
    for (slong i = 0; i < size; ++i) {
        fmpz_one(fmpz_mat_entry(lattice.get(), i, i));
        fmpz_set_mpz(fmpz_mat_entry(lattice.get(), i, size),
                     scaled[static_cast<std::size_t>(i)].backend().data());
    }
    fmpz_lll_t settings;
    fmpz_lll_context_init_default(settings);
    fmpz_lll(lattice.get(), nullptr, settings);
    std::vector<Integer> relation;
    for (slong j = 0; j <= size; ++j) {
        // By chance, each entry has bits / size bits.
        if (fmpz_bits(fmpz_mat_entry(lattice.get(), 0, j)) * scaled.size() * 10 > std::size_t{bits} * 9) {
            return std::nullopt;
        }
        relation.push_back(from_flint(fmpz_mat_entry(lattice.get(), 0, j)));
    }
    relation.pop_back();
    return relation;
}

}  // namespace tmesh
