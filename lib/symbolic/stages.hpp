// The order in which stability() and verify() try their methods. Every open component goes through a stage
// before any goes through the next, slower one.
#pragma once

#include <array>
#include <cstdint>
#include <memory>

#include "symbolic/study.hpp"
#include "symbolic/witness/root_search.hpp"
#include "tmesh/stability.hpp"

namespace tmesh {

enum class StageKind : std::uint8_t { pieces, formulas, numerical_search, sign_search, line_search, gaps };

struct Stage {
    StageKind kind;
    /// From 0 for a quick try to 2 for the last resort.
    std::size_t level;

    [[nodiscard]] const Effort& effort() const { return level < 2 ? slight_effort : full_effort; }
    [[nodiscard]] const PieceEffort& piece_effort() const {
        return level == 0 ? slight_piece_effort : level == 1 ? medium_piece_effort : full_piece_effort;
    }
    /// The formulas of a small component are quick, and give the simplest witnesses.
    [[nodiscard]] const Effort& effort_for(const CoreComponent& component) const {
        return level == 0 && component.system.multis.size() > search_limits::small_component_multis
                   ? least_effort
                   : effort();
    }
    [[nodiscard]] bool takes(const CoreComponent& component) const {
        return kind != StageKind::formulas || level > 0 ||
               component.system.multis.size() <= search_limits::quick_formula_multis;
    }
};

inline constexpr std::array<Stage, 15> stages{{{StageKind::pieces, 0},
                                               {StageKind::formulas, 0},
                                               {StageKind::sign_search, 0},
                                               {StageKind::numerical_search, 0},
                                               {StageKind::gaps, 1},
                                               {StageKind::pieces, 1},
                                               {StageKind::sign_search, 1},
                                               {StageKind::numerical_search, 1},
                                               {StageKind::formulas, 1},
                                               {StageKind::line_search, 1},
                                               {StageKind::pieces, 2},
                                               {StageKind::gaps, 2},
                                               {StageKind::numerical_search, 2},
                                               {StageKind::formulas, 2},
                                               {StageKind::line_search, 2}}};

/// Only formulas can prove a condition right, so they come before the searches.
inline constexpr std::array<Stage, 13> verification_stages{{{StageKind::pieces, 0},
                                                            {StageKind::formulas, 0},
                                                            {StageKind::pieces, 1},
                                                            {StageKind::formulas, 1},
                                                            {StageKind::sign_search, 1},
                                                            {StageKind::numerical_search, 0},
                                                            {StageKind::gaps, 1},
                                                            {StageKind::line_search, 1},
                                                            {StageKind::pieces, 2},
                                                            {StageKind::gaps, 2},
                                                            {StageKind::formulas, 2},
                                                            {StageKind::numerical_search, 1},
                                                            {StageKind::line_search, 2}}};

/// In the child, for the stages other than pieces and formulas.
void work_without_formulas(const Stage& stage, const Study& study, std::size_t component, RootSearch& search,
                           const Control& control, const Report& report);

/// stability() with the stages up to this level only. It stops at the first jump, without more work on the
/// generic dimension or on a rational witness.
Stability verdict_of(const SplineSpace& space, const StabilityOptions& options, std::size_t level,
                     const Control& control);

/// The result of stability(), with what lies behind it. The control must outlive it.
struct StudiedStability {
    Stability result;
    std::shared_ptr<const Study> study;
    std::optional<Location> jump;
};

StudiedStability studied_stability(const SplineSpace& space, const StabilityOptions& options,
                                   const Control& control);

}  // namespace tmesh
