// Each step of a proof in words.
#pragma once

#include "io/explain/prose.hpp"
#include "io/explain/replay.hpp"
#include "proof/steps.hpp"

namespace tmesh {

/// What a list of steps is used for.
enum class StepPurpose : std::uint8_t { exact, lower, upper };

/// `point` has a value for each symbol, or is empty for a proof at all admissible coordinates. A long list is
/// cut short.
void explain_steps(Prose& prose, Replay& replay, std::span<const proof::Step> steps, StepPurpose purpose,
                   const std::vector<proof::Number>& point);

/// A polynomial in the variable, as a formula.
std::string polynomial_text(const proof::Number& coefficients, const std::string& variable);

}  // namespace tmesh
