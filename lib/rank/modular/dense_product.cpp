// A vector holds consecutive rows as 32-bit words. Its even and odd words are multiplied separately into
// 64-bit sums, which are reduced once for every 256 products.
#include "rank/modular/dense_product.hpp"

#include <algorithm>
#include <array>
#include <cstring>

#if defined(__x86_64__)
#include <immintrin.h>
#endif

namespace tmesh {
namespace {

constexpr std::size_t product_depth = std::size_t{1} << (64 - 2 * prime_bits);

// Each set of lanes gives multiply(): the products of the low halves of 64-bit lanes. Vectors are passed by
// reference because the calling convention for them depends on the instruction set.
struct PortableLanes {
    using Words = Word __attribute__((vector_size(16)));
    using Sums = std::uint64_t __attribute__((vector_size(16)));
    static constexpr std::size_t tile_width = 4;

    static void multiply(Sums& product, const Sums& a, const Sums& b) {
#if defined(__x86_64__)
        product = Sums(_mm_mul_epu32(__m128i(a), __m128i(b)));
#else
        product = (a & 0xffffffffU) * (b & 0xffffffffU);
#endif
    }
};

#if defined(__x86_64__)
struct Avx2Lanes {
    using Words = Word __attribute__((vector_size(32)));
    using Sums = std::uint64_t __attribute__((vector_size(32)));
    static constexpr std::size_t tile_width = 4;

    [[gnu::target("avx2")]] static void multiply(Sums& product, const Sums& a, const Sums& b) {
        product = Sums(_mm256_mul_epu32(__m256i(a), __m256i(b)));
    }
};

struct Avx512Lanes {
    using Words = Word __attribute__((vector_size(64)));
    using Sums = std::uint64_t __attribute__((vector_size(64)));
    static constexpr std::size_t tile_width = 8;

    [[gnu::target("avx512f")]] static void multiply(Sums& product, const Sums& a, const Sums& b) {
        product = Sums(_mm512_maskz_mul_epu32(0xff, __m512i(a), __m512i(b)));
    }
};
#endif

template <class Lanes>
class ProductKernel {
public:
    using Words = typename Lanes::Words;
    using Sums = typename Lanes::Sums;
    static constexpr std::size_t height = sizeof(Words) / sizeof(Word);
    static_assert(height <= DenseMatrix::padding);

    explicit ProductKernel(const PrimeField& field)
        : prime_(Words{} + field.prime()),
          shift_32_(Sums{} + field.montgomery().shift_32),
          shift_64_(Sums{} + field.montgomery().shift_64),
          negated_inverse_(Sums{} + field.montgomery().negated_inverse) {}

    void run(const DenseView& c, const DenseView& a, const DenseView& b) const {
        std::array<Words, product_depth> strip;
        for (std::size_t k = 0; k < a.width(); k += product_depth) {
            const std::size_t depth = std::min(product_depth, a.width() - k);
            for (std::size_t i = 0; i < c.rows; i += height) {
                if (!pack(std::span(strip).first(depth), a.below(i).right_of(k))) {
                    continue;
                }
                std::size_t j = 0;
                for (; j + Lanes::tile_width <= c.width(); j += Lanes::tile_width) {
                    tile<Lanes::tile_width>(c.below(i).right_of(j), strip.data(), depth,
                                            b.below(k).right_of(j));
                }
                for (; j < c.width(); ++j) {
                    tile<1>(c.below(i).right_of(j), strip.data(), depth, b.below(k).right_of(j));
                }
            }
        }
    }

private:
    /// Copies the top rows of `a`, with zeros for rows past its end. Returns whether any entry is nonzero.
    static bool pack(std::span<Words> strip, const DenseView& a) {
        static constexpr std::array<Word, 16> lanes{0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15};
        Words keep;
        std::memcpy(&keep, lanes.data(), sizeof keep);
        keep = Words(keep < static_cast<Word>(a.rows));
        Words any{};
        for (std::size_t k = 0; k < strip.size(); ++k) {
            Words words;
            std::memcpy(&words, a.column(k), sizeof words);
            // Each column is a stream of its own, and there are more than the processor follows by itself.
            __builtin_prefetch(a.column(k) + 3 * DenseMatrix::padding, 0, 2);
            strip[k] = words & keep;
            any |= strip[k];
        }
        std::uint64_t bits = 0;
        for (std::size_t lane = 0; lane < height / 2; ++lane) {
            bits |= Sums(any)[lane];
        }
        return bits != 0;
    }

    /// Montgomery's reduction of sum * 2^32. It leaves a residue below 3p in the high half of each lane.
    void reduce(Sums& sum) const {
        Sums high;
        Sums quotient;
        Lanes::multiply(high, sum >> 32, shift_64_);
        Lanes::multiply(sum, sum, shift_32_);
        sum += high;
        Lanes::multiply(quotient, sum, negated_inverse_);
        Lanes::multiply(quotient, quotient, Sums(prime_));
        sum += quotient;
    }

    static void keep_smaller(Words& value, const Words& other) { value = other < value ? other : value; }

    template <std::size_t Width>
    void tile(const DenseView& c, const Words* strip, std::size_t depth, const DenseView& b) const {
        std::array<Sums, Width> even{};
        std::array<Sums, Width> odd{};
        std::array<const Word*, Width> factors;
#pragma GCC unroll 8
        for (std::size_t j = 0; j < Width; ++j) {
            factors[j] = b.column(j);
            __builtin_prefetch(c.column(j) + 2 * DenseMatrix::padding, 0, 2);
        }
        for (std::size_t k = 0; k < depth; ++k) {
            const auto low = Sums(strip[k]);
            const Sums high = low >> 32;
#pragma GCC unroll 8
            for (std::size_t j = 0; j < Width; ++j) {
                const auto factor = Sums(Words{} + factors[j][k]);
                Sums product;
                Lanes::multiply(product, low, factor);
                even[j] += product;
                Lanes::multiply(product, high, factor);
                odd[j] += product;
            }
        }
#pragma GCC unroll 8
        for (std::size_t j = 0; j < Width; ++j) {
            reduce(even[j]);
            reduce(odd[j]);
            // The low halves are now zero. A wrong correction by p wraps round, so the smaller value is
            // right.
            auto product = Words((even[j] >> 32) | odd[j]);
            keep_smaller(product, product - prime_);
            keep_smaller(product, product - prime_);
            Words result;
            std::memcpy(&result, c.column(j), sizeof result);
            result -= product;
            keep_smaller(result, result + prime_);
            std::memcpy(c.column(j), &result, sizeof result);
        }
    }

    Words prime_;
    Sums shift_32_;
    Sums shift_64_;
    Sums negated_inverse_;
};

[[gnu::flatten]] void portable_product(const DenseView& c, const DenseView& a, const DenseView& b,
                                       const PrimeField& field) {
    ProductKernel<PortableLanes>(field).run(c, a, b);
}

#if defined(__x86_64__)
[[gnu::flatten, gnu::target("avx2")]] void avx2_product(const DenseView& c, const DenseView& a,
                                                        const DenseView& b, const PrimeField& field) {
    ProductKernel<Avx2Lanes>(field).run(c, a, b);
}

[[gnu::flatten, gnu::target("avx512f")]] void avx512_product(const DenseView& c, const DenseView& a,
                                                             const DenseView& b, const PrimeField& field) {
    ProductKernel<Avx512Lanes>(field).run(c, a, b);
}
#endif

}  // namespace

const std::vector<InstructionSet>& available_instruction_sets() {
    static const std::vector<InstructionSet> sets = [] {
        std::vector<InstructionSet> found{InstructionSet::portable};
#if defined(__x86_64__)
        if (__builtin_cpu_supports("avx2")) {
            found.push_back(InstructionSet::avx2);
        }
        if (__builtin_cpu_supports("avx512f")) {
            found.push_back(InstructionSet::avx512);
        }
#endif
        return found;
    }();
    return sets;
}

void subtract_product(const DenseView& c, const DenseView& a, const DenseView& b, const PrimeField& field,
                      InstructionSet instructions) {
    switch (instructions) {
#if defined(__x86_64__)
        case InstructionSet::avx512:
            return avx512_product(c, a, b, field);
        case InstructionSet::avx2:
            return avx2_product(c, a, b, field);
#endif
        default:
            return portable_product(c, a, b, field);
    }
}

}  // namespace tmesh
