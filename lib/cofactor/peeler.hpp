// One component while it is peeled further.
#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "cofactor/subsystem.hpp"

namespace tmesh {

/// The two ways of peeling, each the dual of the other.
enum class Rule : std::uint8_t {
    pin,     ///< The blocks are zero, even without their crossings with other blocks.
    remove,  ///< The blocks can meet any values at their crossings with other blocks.
};

/// What a condition of an active block asks for.
enum class Role : std::uint8_t {
    crossing,  ///< It equals the coefficient on another active block.
    root,      ///< It is zero.
    absent,
};

/// The h of the system is homology() plus the h of rest(). At each point of a block, the conditions are by
/// increasing order roots, then crossings, then absent; callers must keep it so. The system must outlive it.
class Peeler {
public:
    explicit Peeler(const Subsystem& system);

    [[nodiscard]] const Subsystem& system() const { return *system_; }
    [[nodiscard]] Count homology() const { return homology_; }
    [[nodiscard]] Index active_blocks() const { return active_; }
    [[nodiscard]] LayerState state(Index block) const { return states_[block]; }
    [[nodiscard]] bool is_active(Index block) const { return states_[block] == LayerState::active; }
    [[nodiscard]] Role role(Index condition) const { return roles_[condition]; }
    /// The same cofactor as the other block sees it, and that block. Not for the system's mono-vertices.
    [[nodiscard]] Index twin(Index condition) const { return twins_[condition]; }
    [[nodiscard]] Index block_of(Index condition) const { return owners_[condition]; }

    /// How many of its crossings a block needs within a piece: its free coefficients for Rule::pin, and its
    /// conditions beyond d + 1 for Rule::remove. At 0 or less, the rule applies to the block alone.
    [[nodiscard]] Count need(Index block, Rule rule) const;

    /// The condition of one order less (Rule::pin) or more (Rule::remove) at the same point of the same
    /// block, if that is a crossing. Else no_index.
    [[nodiscard]] Index next_crossing(Index condition, Rule rule) const;

    /// The caller vouches for the rule. Blocks that are no longer active are passed over.
    void apply(Rule rule, std::span<const Index> blocks);
    /// Applies the rule to single blocks for as long as it can, and gives their layers.
    std::vector<Index> apply_to_single_blocks(Rule rule);

    /// Gives a new role to a condition, and to its twin. This changes the system.
    void set_role(Index condition, Role role);

    /// The active blocks, in components.
    [[nodiscard]] std::vector<Subsystem> rest() const;

    /// Some active blocks, increasing, as the rule sees them. Their crossings with other blocks, and those
    /// that are `left_out`, are absent for Rule::pin and roots for Rule::remove.
    [[nodiscard]] Subsystem piece(Rule rule, std::span<const Index> blocks,
                                  std::span<const Index> left_out = {}) const;

private:
    void assign(Index condition, Role role);

    const Subsystem* system_;
    std::vector<Index> twins_;
    std::vector<Index> owners_;
    std::vector<Role> roles_;
    std::vector<LayerState> states_;
    std::vector<Count> roots_;
    std::vector<Count> crossings_;
    Index active_;
    Count homology_ = 0;
};

}  // namespace tmesh
