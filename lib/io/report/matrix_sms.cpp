#include <fmt/format.h>

#include "tmesh/error.hpp"
#include "tmesh/write_matrix.hpp"

namespace tmesh {
namespace {

/// The modulus 0 leaves the integers as they are.
std::string sms_text(const ExactMatrix& matrix, const Integer& modulus) {
    std::string text = fmt::format("{} {} M\n", matrix.rows.size(), matrix.columns.size());
    for (const auto& [row, column, value] : with_integer_rows(matrix).entries) {
        Integer entry = numerator(value);
        if (modulus != 0) {
            mpz_mod(entry.backend().data(), entry.backend().data(), modulus.backend().data());
        }
        if (entry != 0) {
            text += fmt::format("{} {} {}\n", row + 1, column + 1, entry.str());
        }
    }
    return text + "0 0 0\n";
}

}  // namespace

std::string to_sms(const ExactMatrix& matrix) {
    return sms_text(matrix, 0);
}

std::string to_sms_modulo(const ExactMatrix& matrix, Count prime) {
    const Integer modulus(prime);
    // GMP's test has no exception below 2^64.
    if (prime < 2 || mpz_probab_prime_p(modulus.backend().data(), 25) == 0) {
        throw InputError(fmt::format("the modulus {} is not a prime", prime));
    }
    return sms_text(matrix, modulus);
}

}  // namespace tmesh
