#include "symbolic/pieces/piece_search.hpp"

#include "symbolic/formula/fingerprint.hpp"
#include "symbolic/locus/core.hpp"
#include "symbolic/pieces/gap_elimination.hpp"
#include "symbolic/pieces/product_signs.hpp"

namespace tmesh {
namespace {

std::uint64_t hash_of(const Subsystem& system) {
    std::uint64_t hash = 0;
    for (const Condition& condition : system.conditions) {
        hash = scrambled(scrambled(hash, condition.vertex), condition.multi);
    }
    std::ranges::for_each(system.blocks, [&](const Block& block) { hash = scrambled(hash, block.layer); });
    return hash;
}

/// Some pseudo-random crossings within the set, as many as its surplus, without which each block still has
/// more than it needs.
std::optional<std::vector<Index>> choose_left_out(const Peeler& peeler, Rule rule, const DenseSet& set,
                                                  std::uint64_t seed) {
    const auto is_inside = [&](Index condition) {
        return peeler.role(condition) == Role::crossing &&
               std::ranges::binary_search(set.blocks, peeler.block_of(peeler.twin(condition)));
    };
    std::vector<Index> crossings;
    std::map<Index, Count> spare;
    for (const Index block : set.blocks) {
        spare[block] = -peeler.need(block, rule);
        const Block& own = peeler.system().blocks[block];
        for (Index i = own.first; i < own.first + own.size; ++i) {
            spare[block] += is_inside(i) ? 1 : 0;
            if (is_inside(i) && i < peeler.twin(i)) {
                crossings.push_back(i);
            }
        }
    }
    std::ranges::sort(crossings, {}, [&](Index i) { return scrambled(seed, i); });
    std::vector<Index> left_out;
    const auto can_go = [&](Index i) { return spare[peeler.block_of(i)] > 0; };
    while (std::ssize(left_out) < set.surplus) {
        const auto chosen =
            std::ranges::find_if(crossings, [&](Index i) { return can_go(i) && can_go(peeler.twin(i)); });
        if (chosen == crossings.end()) {
            return std::nullopt;
        }
        --spare[peeler.block_of(*chosen)];
        --spare[peeler.block_of(peeler.twin(*chosen))];
        left_out.push_back(*chosen);
        crossings.erase(chosen);
    }
    return left_out;
}

}  // namespace

bool PieceSearch::is_regular_everywhere(const Subsystem& square) {
    const std::uint64_t hash = hash_of(square);
    if (!can_be_regular(square) || failed_.contains(hash)) {
        return false;
    }
    const std::optional<ProductSum> sum = determinant_terms(square, whole_.symbols(), effort_.terms, work_);
    const bool proved = sum && has_one_sign(*sum, whole_, effort_.work / 4, work_);
    if (!proved) {
        failed_.insert(hash);
    }
    return proved;
}

bool PieceSearch::has_everywhere(const Subsystem& layered, Count homology) {
    const std::uint64_t hash = hash_of(layered);
    if (failed_.contains(hash)) {
        return false;
    }
    const Symbols& symbols = whole_.symbols();
    work_.spend(200'000 + 20 * layered.multis.size() * layered.conditions.size());
    const bool proved = homology_at_most({layered, symbols_of(layered, symbols)}, symbols,
                                         generic_placement(symbols, 0), work_.control()) == homology &&
                        constant_homology(layered, whole_, effort_.work / 8, work_) == homology;
    if (!proved) {
        failed_.insert(hash);
    }
    return proved;
}

std::optional<Subsystem> PieceSearch::prove(const Peeler& peeler, Rule rule, const DenseSet& set) {
    if (const Subsystem piece = peeler.piece(rule, set.blocks); !has_simple_crossings(piece)) {
        // For Rule::remove, no equation may depend on the others.
        return has_everywhere(piece, rule == Rule::pin ? 0 : piece.excess()) ? std::optional(piece)
                                                                             : std::nullopt;
    }
    for (std::size_t attempt = 0; attempt < (set.surplus == 0 ? 1 : effort_.minors) && !work_.exhausted();
         ++attempt) {
        work_.spend(2'000 * set.blocks.size());
        if (const std::optional<std::vector<Index>> left_out = choose_left_out(peeler, rule, set, attempt)) {
            if (Subsystem square = peeler.piece(rule, set.blocks, *left_out); is_regular_everywhere(square)) {
                return square;
            }
        }
    }
    return std::nullopt;
}

std::vector<proof::Piece> PieceSearch::peel_once(Peeler& peeler, const std::vector<Rule>& rules,
                                                 std::size_t most) {
    const std::size_t limit = work_.spent() + most;
    const auto may_go_on = [&] { return !work_.exhausted() && work_.spent() <= limit; };
    std::vector<DenseSets> beams;
    beams.reserve(rules.size());
    for (const Rule rule : rules) {
        beams.emplace_back(peeler, rule, effort_.beam);
    }
    std::vector<proof::Piece> pieces;
    std::vector<bool> taken(peeler.system().blocks.size());
    for (std::size_t size = 2; size <= effort_.blocks && pieces.empty(); ++size) {
        for (std::size_t k = 0; k < rules.size() && pieces.empty() && may_go_on(); ++k) {
            for (const DenseSet& set : beams[k].grow(work_)) {
                // Once there is progress, only the cheapest sets are worth a try before the search starts
                // again.
                if (!may_go_on() ||
                    std::ranges::any_of(set.blocks, [&](Index block) { return taken[block]; }) ||
                    (!pieces.empty() && set.blocks.size() > search_limits::cheap_piece_blocks)) {
                    continue;
                }
                if (std::optional<Subsystem> piece = prove(peeler, rules[k], set)) {
                    std::ranges::for_each(set.blocks, [&](Index block) { taken[block] = true; });
                    pieces.push_back({rules[k], std::move(*piece)});
                }
            }
        }
    }
    // A piece of one rule stays valid when another piece of that rule goes first.
    for (Index block = 0; block < taken.size(); ++block) {
        if (taken[block]) {
            peeler.apply(pieces[0].rule, {&block, 1});
        }
    }
    return pieces;
}

}  // namespace tmesh
