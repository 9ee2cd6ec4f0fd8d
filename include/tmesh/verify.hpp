// Checks a condition, as a researcher would type it, against the mesh's own.
#pragma once

#include <optional>
#include <string>
#include <string_view>

#include "tmesh/stability.hpp"

namespace tmesh {

enum class Relation {
    equivalent,  ///< Proved: at admissible coordinates the dimension jumps exactly where the condition holds.
    different,   ///< Proved by a counterexample.
    undecided,
};

std::string_view to_string(Relation relation);

struct Verification {
    Relation relation = Relation::undecided;
    /// For a reader.
    std::string reason{};
    /// As in Stability.
    Count generic_dimension = 0;
    bool generic_dimension_proved = false;
    /// One of these is set for Relation::different.
    std::optional<Witness> counterexample{};
    std::optional<IrrationalWitness> irrational_counterexample{};
    /// True if the condition holds there and the dimension is generic; false if it fails and the dimension
    /// jumps.
    bool condition_holds = false;
    /// Set for Relation::equivalent.
    std::optional<Equivalence> equivalence{};
};

/// The condition is `LHS = RHS` in exact numbers, the mesh's symbols and `+ - * / ^ ( )`. It stands for the
/// zeros of the numerator of LHS - RHS in lowest terms. Deadline and child process are as for stability().
/// Throws InputError for a condition that cannot be read, names no symbol of the mesh or divides by zero;
/// and Cancelled.
Verification verify(const SplineSpace& space, std::string_view condition,
                    const StabilityOptions& options = {}, const Control& control = {});

}  // namespace tmesh
