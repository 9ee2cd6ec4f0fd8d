// Finds pieces: small sets of blocks to which a rule of peeling applies as a whole.
#pragma once

#include <unordered_set>
#include <vector>

#include "proof/steps.hpp"
#include "symbolic/admissible/cone.hpp"
#include "symbolic/formula/search_limits.hpp"
#include "symbolic/pieces/dense_sets.hpp"
#include "symbolic/pieces/work.hpp"

namespace tmesh {

/// For peelers of one system. The arguments must outlive it.
class PieceSearch {
public:
    PieceSearch(const SymbolOrder& whole, const PieceEffort& effort, Work& work)
        : whole_(whole), effort_(effort), work_(work) {}

    [[nodiscard]] const SymbolOrder& whole() const { return whole_; }
    [[nodiscard]] const PieceEffort& effort() const { return effort_; }
    [[nodiscard]] Work& work() { return work_; }

    /// Applies some of the smallest pieces that it finds, and gives them; none if the effort, or `most` units
    /// of work, do not suffice. The system of a piece is square and has a determinant without zeros, or else
    /// has layers and a constant_homology(). The caller goes on with the single blocks.
    std::vector<proof::Piece> peel_once(Peeler& peeler, const std::vector<Rule>& rules, std::size_t most);

private:
    std::optional<Subsystem> prove(const Peeler& peeler, Rule rule, const DenseSet& set);
    bool is_regular_everywhere(const Subsystem& square);
    bool has_everywhere(const Subsystem& layered, Count homology);

    const SymbolOrder& whole_;
    const PieceEffort& effort_;
    Work& work_;
    /// Hashes of systems that were tried in vain.
    std::unordered_set<std::uint64_t> failed_;
};

}  // namespace tmesh
