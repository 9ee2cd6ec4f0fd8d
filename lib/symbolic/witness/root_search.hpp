// Looks for a simple admissible point on a hypersurface, by moving one symbol at a time.
#pragma once

#include <functional>
#include <optional>
#include <vector>

#include "symbolic/admissible/cone.hpp"
#include "symbolic/locus/core.hpp"
#include "symbolic/locus/elimination.hpp"
#include "symbolic/pieces/work.hpp"
#include "symbolic/witness/location.hpp"

namespace tmesh {

Formula univariate_formula(const Univariate& polynomial, Index symbol);

/// A polynomial in free symbols with all but one at the placement, up to a constant.
Univariate restriction(const Formula& polynomial, const Placement& placement, Index symbol);

/// Keeps the simplest location that accept() takes: rational before irrational, then by height.
/// The arguments must outlive it.
class RootSearch {
public:
    RootSearch(const SymbolOrder& whole, std::function<bool(const Location&)> accept, const Control& control)
        : whole_(whole), accept_(std::move(accept)), control_(control) {}

    [[nodiscard]] const std::optional<Location>& best() const { return best_; }
    [[nodiscard]] bool has_rational() const { return best_ && best_->is_rational(); }

    /// No dimension depends on scale and origin, but a typed condition may. After this, a point that fails in
    /// its simplest integers is also tried as it is, and with uneven gaps between the other symbols.
    void try_points_as_given_too() { as_given_too_ = true; }

    /// The point itself.
    void try_point(const SymbolOrder& order, const Point& point);
    /// Zeros of an irreducible polynomial in free symbols.
    void try_zeros(const Formula& polynomial);

    /// Jumps of a component's h, at and beside simple points. It needs no formula. A long search goes on
    /// where the brief one ends.
    void try_jumps(const CoreComponent& component, bool brief);

    /// Jumps near those that floating point finds from the starts first..last - 1.
    void try_numerically(const CoreComponent& component, std::size_t first, std::size_t last);

    /// Jumps between two points at which a determinant has different signs: that of K, or of a piece.
    void try_sign_changes(const CoreComponent& component, const PieceEffort& effort);

    /// Searches the part of a drop locus where all generators vanish. Returns true if it proves that part
    /// empty.
    bool rules_out(const std::vector<std::vector<Formula>>& generators, const Factoring& factoring,
                   const Cone& cone);

private:
    void try_zeros(const EliminationChain& chain);
    /// Returns the admissible roots.
    std::vector<RealRoot> try_roots(const Cone& cone, const Point& base, Index symbol,
                                    const Univariate& irreducible);
    std::vector<RealRoot> try_zeros_along(const Formula& polynomial, const Cone& cone, const Point& base,
                                          Index symbol);
    void try_back_substitution(const EliminationChain& chain, const Cone& cone, Point point);
    void try_zeros_far_out(const Formula& polynomial);
    /// Returns the admissible jumps of the component as one symbol moves.
    std::vector<RealRoot> try_jumps_along(const CoreComponent& component, const Cone& cone, const Point& base,
                                          Index symbol);
    void try_sign_change(const CoreComponent& square, std::size_t most_terms, std::size_t most, Work& work);
    void try_irrational(const Cone& cone, Location location);

    /// What try_between() needs to know of a function in these symbols.
    struct Hypersurface {
        std::vector<Index> support;
        std::function<int(const Point&)> sign;
        std::function<std::vector<RealRoot>(const Point& base, Index symbol)> try_zeros_along;
    };
    void try_between(const Hypersurface& surface, const Cone& cone, Point from, const Point& to);
    bool offer(Location location, const Rational& size);

    const SymbolOrder& whole_;
    std::function<bool(const Location&)> accept_;
    const Control& control_;
    std::optional<Location> best_;
    Rational best_height_;
    bool as_given_too_ = false;
    Index draws_ = 0;
};

}  // namespace tmesh
