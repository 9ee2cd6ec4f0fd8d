#include "symbolic/formula/fingerprint.hpp"

#include "exact/flint_numbers.hpp"

#include <flint/nmod_mat.h>

#include <algorithm>
#include "exact/whole_number.hpp"

namespace tmesh {
namespace {

constexpr std::uint64_t fingerprint_prime = (std::uint64_t{1} << 61) - 1;

std::uint64_t predecessors_prime(std::uint64_t predecessors_twice) {
    return predecessors_twice >= fingerprint_prime ? predecessors_twice - fingerprint_prime
                                                   : predecessors_twice;
}

std::uint64_t modular_product(std::uint64_t first, std::uint64_t second) {
    const __uint128_t product = __uint128_t{first} * second;
    return predecessors_prime((static_cast<std::uint64_t>(product) & fingerprint_prime) +
                              static_cast<std::uint64_t>(product >> 61));
}

/// A pseudo-random point, on the hyperplane where `tie` is zero.
struct ModularPoint {
    std::uint64_t seed = 0;
    Difference tie{no_index, no_index};

    [[nodiscard]] std::uint64_t coordinate(Index symbol) const {
        symbol = symbol == tie.high ? tie.low : symbol;
        return symbol == no_index ? 0 : scrambled(seed, symbol) >> 4;
    }

    [[nodiscard]] std::uint64_t value(const Monomial& monomial) const {
        std::uint64_t product = 1;
        for (const auto& [base, exponent] : monomial) {
            const std::uint64_t factor =
                predecessors_prime(coordinate(base.high) + fingerprint_prime - coordinate(base.low));
            for (int k = 0; k < exponent; ++k) {
                product = modular_product(product, factor);
            }
        }
        return product;
    }

    [[nodiscard]] bool is_root(const Formula& primitive) const {
        std::uint64_t sum = 0;
        for (const Term& term : primitive.terms()) {
            const std::uint64_t coefficient =
                mpz_fdiv_ui(mpq_numref(term.coefficient.backend().data()), fingerprint_prime);
            sum = predecessors_prime(sum + modular_product(coefficient, value(term.monomial)));
        }
        return sum == 0;
    }
};

std::optional<Rational> small_fraction(std::uint64_t residue) {
    FlintRational result;
    return fmpq_reconstruct_fmpz(result.get(), WholeNumber(residue), WholeNumber(fingerprint_prime)) != 0
               ? std::optional(from_flint(result.get()))
               : std::nullopt;
}

}  // namespace

std::uint64_t scrambled(std::uint64_t seed, Index symbol) {
    // The constants of SplitMix64.
    std::uint64_t bits = ((seed << 32) + symbol + 1) * 0x9e3779b97f4a7c15;
    bits = (bits ^ (bits >> 30)) * 0xbf58476d1ce4e5b9;
    bits = (bits ^ (bits >> 27)) * 0x94d049bb133111eb;
    return bits ^ (bits >> 31);
}

Placement generic_placement(const Symbols& symbols, std::uint64_t seed) {
    return [&symbols, seed](Index symbol) {
        return symbols.is_fixed(symbol) ? symbols.value(symbol)
                                        : Rational((scrambled(seed, symbol) >> 36 << 32) + symbol);
    };
}

bool may_be_zero(const Formula& primitive) {
    return ModularPoint{}.is_root(primitive);
}

std::vector<Difference> likely_divisors(const Formula& primitive, Axis axis, const Symbols& symbols) {
    // A coordinate itself divides nothing that is made of differences alone.
    const bool has_coordinate = std::ranges::any_of(primitive.terms(), [&](const Term& term) {
        return std::ranges::any_of(term.monomial, [&](const Power& power) {
            return power.base.low == no_index && symbols.axis(power.base.high) == axis;
        });
    });
    std::vector<Index> lows(has_coordinate ? 1 : 0, no_index);
    std::vector<Difference> divisors;
    for (const Index high : primitive.support()) {
        if (symbols.axis(high) != axis) {
            continue;
        }
        for (const Index low : lows) {
            if (ModularPoint{.tie = {high, low}}.is_root(primitive)) {
                divisors.push_back({high, low});
            }
        }
        lows.push_back(high);
    }
    return divisors;
}

std::optional<std::vector<LinearRelation>> likely_relations(std::span<const Monomial> monomials) {
    const auto count = static_cast<slong>(monomials.size());
    // The rank is often far below the count, so take more points only while all of them tell something new.
    for (slong points = std::min<slong>(count, 64);; points = std::min(count, 2 * points)) {
        Scoped<nmod_mat_struct> values(nmod_mat_init, nmod_mat_clear, points, count, fingerprint_prime);
        for (slong i = 0; i < points; ++i) {
            const ModularPoint point{.seed = static_cast<std::uint64_t>(i) + 1};
            for (slong j = 0; j < count; ++j) {
                nmod_mat_entry(values.get(), i, j) = point.value(monomials[static_cast<std::size_t>(j)]);
            }
        }
        const slong rank = nmod_mat_rref(values.get());
        if (rank == points && points < count) {
            continue;
        }
        std::vector<std::size_t> pivots;
        std::vector<LinearRelation> relations;
        for (slong j = 0; j < count; ++j) {
            if (const auto row = static_cast<slong>(pivots.size());
                row < rank && nmod_mat_entry(values.get(), row, j) != 0) {
                pivots.push_back(static_cast<std::size_t>(j));
                continue;
            }
            relations.push_back({static_cast<std::size_t>(j), {}});
            for (std::size_t row = 0; row < pivots.size(); ++row) {
                if (const std::uint64_t entry = nmod_mat_entry(values.get(), static_cast<slong>(row), j);
                    entry != 0) {
                    const std::optional<Rational> coefficient = small_fraction(entry);
                    if (!coefficient) {
                        return std::nullopt;
                    }
                    relations.back().combination.emplace_back(pivots[row], *coefficient);
                }
            }
        }
        return relations;
    }
}

}  // namespace tmesh
