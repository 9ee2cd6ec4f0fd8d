// What the child process tells its caller.
#pragma once

#include <functional>
#include <string>
#include <string_view>
#include <variant>

#include "proof/reduction.hpp"
#include "symbolic/witness/location.hpp"
#include "tmesh/determinants.hpp"
#include "tmesh/evidence.hpp"

namespace tmesh {

namespace finding {

/// Proved. Components are numbered as in Core::components.
struct GenericHomology {
    std::size_t component;
    Count homology;
};

struct Stable {
    std::size_t component;
    Argument argument;
};

/// A likely jump, or for verify() a likely counterexample. If it is irrational, it is proved.
struct Place {
    Location location;
    bool condition_holds = false;
};

/// The typed condition is bad input.
struct Refusal {
    std::string cause;
};

/// A later one replaces an earlier one.
struct Determinant {
    std::string formula;
};

struct Generator {
    std::string polynomial;
};

/// Of a component with at most one free symbol. Each Jump::dimension is the excess over the generic one.
struct AllJumps {
    std::vector<Jump> jumps;
};

/// A component's conditions and generators have all been sent.
struct Finished {};

}  // namespace finding

using Finding = std::variant<finding::GenericHomology, finding::Stable, finding::Place, Equivalence,
                             finding::Refusal, finding::Determinant, InstabilityCondition, finding::Generator,
                             finding::AllJumps, finding::Finished, proof::Reduction>;

using Report = std::function<void(const Finding&)>;

/// Bytes for another process of the same program.
std::string encode(Finding finding);

/// Throws std::logic_error for bytes that encode() did not write.
Finding decode(std::string_view bytes);

}  // namespace tmesh
