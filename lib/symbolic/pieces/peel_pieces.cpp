#include "symbolic/pieces/peel_pieces.hpp"

#include "symbolic/pieces/redundant_crossings.hpp"
#include "symbolic/pieces/rigid_part.hpp"
#include "tmesh/error.hpp"

namespace tmesh {
namespace {

class PiecePeeling {
public:
    PiecePeeling(const LayerSystem& system, const Labels& labels, const SymbolOrder& whole,
                 const PieceEffort& effort, const Control& control)
        : system_(system),
          labels_(labels),
          whole_(whole),
          effort_(effort),
          work_(effort.work, control),
          search_(whole, effort, work_) {}

    PeeledComponent run(const CoreComponent& component) {
        std::vector<CoreComponent> waiting{component};
        while (!waiting.empty()) {
            CoreComponent part = std::move(waiting.back());
            waiting.pop_back();
            Peeler peeler(part.system);
            const std::size_t steps = result_.steps.size();
            try {
                if (!part.argument) {
                    peel(part, peeler);
                }
            } catch (const OutOfBudget&) {
                // Each step so far is complete.
            }
            if (result_.steps.size() == steps) {
                result_.rest.push_back(std::move(part));
                continue;
            }
            result_.settled += peeler.homology();
            for (Subsystem& rest : peeler.rest()) {
                waiting.push_back(
                    bounded_component(std::move(rest), system_.space(), whole_.symbols(), work_.control()));
                waiting.back().origin = component.origin;
            }
        }
        return std::move(result_);
    }

private:
    void peel(const CoreComponent& part, Peeler& peeler) {
        const auto peel_pieces = [&](std::size_t most) {
            return peel_while_possible(peeler, most, result_.steps);
        };
        // Where equations depend on one another, large pieces are unlikely, and would use up the work.
        if (part.generic_at_most > part.system.excess() &&
            part.symbols.size() <= search_limits::cone_symbols &&
            (peel_pieces(effort_.work / 64) || drop_corners(peeler, false) ||
             split_off_polynomials(part, peeler) || drop_corners(peeler, true))) {
            return;
        }
        peel_pieces(effort_.work);
    }

    /// Each search for a piece may take `most` of the work.
    bool peel_while_possible(Peeler& peeler, std::size_t most, std::vector<PeelingStep>& steps) {
        const std::size_t before = steps.size();
        for (std::vector<Piece> pieces;
             !(pieces = search_.peel_once(peeler, {Rule::pin, Rule::remove}, most)).empty();) {
            for (const Piece& piece : pieces) {
                steps.push_back(step_for(peeler, piece));
            }
        }
        return steps.size() > before;
    }

    /// Which crossings go decides which pieces there are, so each corner is tried. The best is kept if it
    /// leaves nothing; or as a last resort, since it raises the lower bound.
    bool drop_corners(Peeler& peeler, bool last_resort) {
        std::optional<std::pair<Peeler, std::vector<PeelingStep>>> best;
        const auto merit = [](const Peeler& trial, const std::vector<PeelingStep>& steps) {
            return std::pair(steps[0].vertices.size(), -Count{trial.active_blocks()});
        };
        for (const Corner corner : {Corner{true, true}, {false, false}, {true, false}, {false, true}}) {
            Peeler trial = peeler;
            const std::vector<Index> dropped =
                drop_redundant_crossings(trial, whole_.symbols(), corner, work_);
            if (dropped.empty()) {
                break;
            }
            std::vector<PeelingStep> steps{{PeelingRule::redundant, {}, cofactors_of(peeler, dropped)}};
            trial.apply_to_single_blocks(Rule::remove);
            peel_while_possible(trial, effort_.work / (last_resort ? 8 : 256), steps);
            if (trial.active_blocks() == 0 || !best ||
                merit(trial, steps) > merit(best->first, best->second)) {
                best.emplace(std::move(trial), std::move(steps));
            }
            if (best->first.active_blocks() == 0) {
                break;
            }
        }
        if (!best || (best->first.active_blocks() > 0 && !(last_resort && effort_.commits))) {
            return false;
        }
        peeler = std::move(best->first);
        std::ranges::move(best->second, std::back_inserter(result_.steps));
        return true;
    }

    bool split_off_polynomials(const CoreComponent& part, Peeler& peeler) {
        const std::optional<RigidPart> rigid =
            find_rigid_part(part.system, system_.space(), Cone(whole_, part.symbols), search_);
        if (!rigid) {
            return false;
        }
        PeelingStep step{PeelingRule::polynomial, edges_of(part.system, rigid->blocks),
                         cofactors_of(peeler, rigid->seed.crossings), rigid->polynomials,
                         edges_of(part.system, rigid->seed.blocks)};
        for (const auto& [symbol, order] : rigid->seed.lines) {
            step.seed_lines.insert(step.seed_lines.end(), static_cast<std::size_t>(order),
                                   whole_.symbols().first_line(symbol));
        }
        for (const Piece& piece : rigid->pieces) {
            step.pieces.push_back(step_for(peeler, piece));
        }
        for (const Index crossing : rigid->seed.crossings) {
            peeler.set_role(crossing, Role::root);
        }
        peeler.apply(Rule::pin, rigid->blocks);
        peeler.apply_to_single_blocks(Rule::pin);
        peeler.apply_to_single_blocks(Rule::remove);
        result_.settled += rigid->polynomials;
        result_.steps.push_back(std::move(step));
        return true;
    }

    [[nodiscard]] PeelingStep step_for(const Peeler& peeler, const Piece& piece) const {
        return {piece.rule == Rule::pin ? PeelingRule::pin : PeelingRule::remove,
                edges_of(peeler.system(), piece.blocks), cofactors_of(peeler, piece.left_out)};
    }

    [[nodiscard]] std::vector<Edge> edges_of(const Subsystem& part, const std::vector<Index>& blocks) const {
        std::vector<Edge> edges;
        edges.reserve(blocks.size());
        for (const Index block : blocks) {
            edges.push_back(labels_.edge(part.blocks[block].layer));
        }
        return edges;
    }

    [[nodiscard]] std::vector<Label> cofactors_of(const Peeler& peeler,
                                                  const std::vector<Index>& conditions) const {
        const Subsystem& part = peeler.system();
        std::vector<Label> cofactors;
        cofactors.reserve(conditions.size());
        for (const Index i : conditions) {
            cofactors.push_back(labels_.cofactor(part.blocks[peeler.block_of(i)], part.conditions[i]));
        }
        return cofactors;
    }

    const LayerSystem& system_;
    const Labels& labels_;
    const SymbolOrder& whole_;
    const PieceEffort& effort_;
    Work work_;
    PieceSearch search_;
    PeeledComponent result_;
};

}  // namespace

PeeledComponent peel_by_pieces(const CoreComponent& component, const LayerSystem& system,
                               const Labels& labels, const SymbolOrder& whole, const PieceEffort& effort,
                               const Control& control) {
    return PiecePeeling(system, labels, whole, effort, control).run(component);
}

}  // namespace tmesh
