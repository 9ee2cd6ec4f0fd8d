// Move the lines at constant speeds, so that the conformality matrix M has a derivative M'. A spline f that
// can follow has M' f in the image of M. Modulo a prime at which M keeps its rank, the rank of M with such
// columns M' f can only be lower than over Q, so independence modulo the image is a proof.
#include "basis/extra_splines.hpp"

#include <algorithm>
#include <numeric>
#include <random>

#include "basis/local_system.hpp"
#include "basis/moments.hpp"
#include "cofactor/peeling.hpp"
#include "rank/modular/modular_solver.hpp"

namespace tmesh {
namespace {

class Obstructions {
public:
    Obstructions(const CofactorTable& table, Count dimension, const PrimeField& field, const Control& control)
        : table_(table),
          field_(field),
          knots_(table.mesh(), field),
          all_(all_cofactors(table)),
          system_(table, all_, HolePolynomials::allowed),
          random_(field.prime()),
          speeds_(table.mesh().lines().size()) {
        const ModularMatrix transposed = system_.transposed_matrix(knots_);
        equations_ = transposed.columns();
        elimination_ = eliminate(transposed, cofactor_positions(table), field, Factors::keep, control);
        const Degree degree = table.space().degree();
        const Count nullity = dimension + Count{table.mesh().holes()} * (degree.x + 1) * (degree.y + 1);
        if (elimination_.rank() != table.size() - nullity) {
            throw UnluckyPrime();
        }
        std::ranges::generate(speeds_, [&] { return random_word(); });
    }

    /// Each column is a random functional that vanishes on the image of M.
    DenseMatrix functionals(std::size_t count) {
        DenseMatrix y(equations_, count);
        for (std::size_t j = 0; j < count; ++j) {
            std::generate_n(y.column(j), equations_, [&] { return random_word(); });
        }
        solve(elimination_, DenseMatrix(all_.size(), count).view(), y.view(), field_);
        return y;
    }

    /// The functionals' values on M' f.
    [[nodiscard]] ModularVector of(const ModularVector& spline, const DenseMatrix& functionals) const {
        std::vector<Word> values(functionals.width());
        for (const auto& [cofactor, value] : spline) {
            const Vertex& vertex = table_.vertex_of(cofactor);
            for (const Orientation orientation : {Orientation::horizontal, Orientation::vertical}) {
                // Taylor coefficient a, as its knot moves, has the derivative (a + 1) * coefficient a + 1.
                const Axis axis = along(orientation);
                const int order = table_.order(cofactor, axis) + 1;
                const Word speed = speeds_[vertex.line(perpendicular(orientation))];
                const Residue weight{
                    &field_, field_.multiply(field_.multiply(value, speed), static_cast<Word>(order))};
                Index equation = system_.first_equation(table_[cofactor].layer(orientation));
                for (const Residue& moment : taylor_moments(weight, knots_.values().at(vertex, axis), order,
                                                            table_.space().degree().on(axis))) {
                    for (std::size_t j = 0; j < values.size(); ++j) {
                        values[j] = field_.add(
                            values[j], field_.multiply(moment.value, functionals.column(j)[equation]));
                    }
                    ++equation;
                }
            }
        }
        ModularVector result;
        for (Index j = 0; j < values.size(); ++j) {
            if (values[j] != 0) {
                result.push_back({j, values[j]});
            }
        }
        return result;
    }

private:
    static std::vector<Index> all_cofactors(const CofactorTable& table) {
        std::vector<Index> all(table.size());
        std::iota(all.begin(), all.end(), 0);
        return all;
    }

    Word random_word() { return field_.reduce(std::uint64_t{random_()}); }

    const CofactorTable& table_;
    const PrimeField& field_;
    KnotResidues knots_;
    std::vector<Index> all_;
    LocalSystem system_;
    std::minstd_rand random_;
    std::vector<Word> speeds_;  ///< Of each line.
    Index equations_ = 0;
    Elimination elimination_;
};

}  // namespace

std::vector<bool> extra_splines(const CofactorTable& table, std::span<const ModularVector> splines,
                                const Dimension& dimension, const PrimeField& field, const Control& control) {
    std::vector<bool> extra(splines.size());
    // The part of h that peeling finds is the same for all coordinates.
    if (splines.empty() || dimension.homology == peel_to_core(table.system()).homology) {
        return extra;
    }
    Obstructions obstructions(table, dimension.value, field, control);
    // With a functional to spare, more of them would find nothing new.
    for (Index count = 2;; count *= 2) {
        const DenseMatrix functionals = obstructions.functionals(count);
        ModularSpan span(count, field);
        for (std::size_t i = 0; i < splines.size() && span.rank() < count; ++i) {
            control.checkpoint({"looking for extra splines", i, splines.size()});
            extra[i] = span.insert(obstructions.of(splines[i], functionals));
        }
        if (span.rank() < count) {
            return extra;
        }
    }
}

}  // namespace tmesh
