// Finds pieces: small sets of blocks to which a rule of peeling applies as a whole.
#pragma once

#include <unordered_set>
#include <vector>

#include "symbolic/admissible/cone.hpp"
#include "symbolic/formula/search_limits.hpp"
#include "symbolic/pieces/dense_sets.hpp"
#include "symbolic/pieces/work.hpp"

namespace tmesh {

/// Proved: the rule applies to these blocks at all admissible coordinates.
struct Piece {
    Rule rule;
    std::vector<Index> blocks;
    /// Crossings within it that the proof does not use, each by the lower of its two conditions. Without
    /// them, Peeler::piece() is a square system whose determinant has no zero. A piece with layers
    /// leaves none out: constant_homology() proves it.
    std::vector<Index> left_out;
};

/// For peelers of one system. The arguments must outlive it.
class PieceSearch {
public:
    PieceSearch(const SymbolOrder& whole, const PieceEffort& effort, Work& work)
        : whole_(whole), effort_(effort), work_(work) {}

    [[nodiscard]] const SymbolOrder& whole() const { return whole_; }
    [[nodiscard]] const PieceEffort& effort() const { return effort_; }
    [[nodiscard]] Work& work() { return work_; }

    /// Applies some of the smallest pieces that it finds, and then the rules for single blocks. Gives those
    /// pieces; none if the effort, or `most` units of work, do not suffice.
    std::vector<Piece> peel_once(Peeler& peeler, const std::vector<Rule>& rules, std::size_t most);

private:
    std::optional<Piece> prove(const Peeler& peeler, Rule rule, const DenseSet& set);
    bool is_regular_everywhere(const Subsystem& square);
    bool has_everywhere(const Subsystem& layered, Count homology);

    const SymbolOrder& whole_;
    const PieceEffort& effort_;
    Work& work_;
    /// Hashes of systems that were tried in vain.
    std::unordered_set<std::uint64_t> failed_;
};

}  // namespace tmesh
