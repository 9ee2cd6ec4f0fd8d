#include "volume/definition.hpp"

#include "support/memory.hpp"

namespace tmesh {

RationalMatrix smoothness_matrix(const VolumeSpace& space, const Control& control) {
    const Volume& volume = space.volume();
    std::array<std::size_t, 3> sizes{};
    std::ranges::transform(space.degree(), sizes.begin(),
                           [](int degree) { return static_cast<std::size_t>(degree) + 1; });
    const std::size_t monomials = sizes[0] * sizes[1] * sizes[2];
    const auto powers_of = [&](std::size_t monomial) {
        return std::array{monomial / sizes[2] / sizes[1], monomial / sizes[2] % sizes[1],
                          monomial % sizes[2]};
    };
    constexpr std::size_t bytes_per_entry = 128;
    require_memory(volume.faces().size() * monomials, (sizes[0] + sizes[1] + sizes[2]) * bytes_per_entry,
                   "the definition's matrix");
    RationalMatrix matrix(to_index(volume.cells().size() * monomials));
    for (const Face& face : volume.faces()) {
        if (face.multiplicity == on_boundary) {
            continue;
        }
        // Both polynomials are expanded about the face's low corner.
        const std::array cells{face.below, face.above};
        std::array<std::array<TaylorTable, 3>, 2> tables;
        for (std::size_t k = 0; k < 6; ++k) {
            const std::span<const Rational> knots = volume.knots(k % 3);
            tables[k / 3][k % 3] =
                taylor_table(space.degree()[k % 3],
                             knots[face.box.low[k % 3]] - knots[volume.cells()[cells[k / 3]].low[k % 3]]);
        }
        for (std::size_t coefficient = 0; coefficient < monomials; ++coefficient) {
            const std::array<std::size_t, 3> wanted = powers_of(coefficient);
            if (wanted[face.axis] + static_cast<std::size_t>(space.multiplicity(face)) >= sizes[face.axis]) {
                continue;
            }
            control.checkpoint();
            for (std::size_t k = 0; k < 2 * monomials; ++k) {
                const std::size_t side = k / monomials;
                const std::array<std::size_t, 3> powers = powers_of(k % monomials);
                const auto factor = [&](std::size_t axis) -> const Rational& {
                    return tables[side][axis][wanted[axis]][powers[axis]];
                };
                if (factor(0) != 0 && factor(1) != 0 && factor(2) != 0) {
                    matrix.add(static_cast<Index>(cells[side] * monomials + k % monomials),
                               factor(0) * factor(1) * factor(2) * (side == 0 ? 1 : -1));
                }
            }
            matrix.end_row();
        }
    }
    return matrix;
}

}  // namespace tmesh
