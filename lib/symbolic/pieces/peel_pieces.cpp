#include "symbolic/pieces/peel_pieces.hpp"

#include "symbolic/pieces/redundant_crossings.hpp"
#include "symbolic/pieces/rigid_part.hpp"
#include "tmesh/error.hpp"

namespace tmesh {
namespace {

class PiecePeeling {
public:
    PiecePeeling(const LayerSystem& system, const SymbolOrder& whole, const PieceEffort& effort,
                 const Control& control)
        : system_(system),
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
    bool peel_while_possible(Peeler& peeler, std::size_t most, proof::Steps& steps) {
        const std::size_t before = steps.size();
        for (std::vector<proof::Piece> pieces;
             !(pieces = search_.peel_once(peeler, {Rule::pin, Rule::remove}, most)).empty();) {
            std::ranges::move(pieces, std::back_inserter(steps));
            peel_single_blocks(peeler, Rule::pin, steps);
            peel_single_blocks(peeler, Rule::remove, steps);
        }
        return steps.size() > before;
    }

    /// Which crossings go decides which pieces there are, so each corner is tried. The best is kept if it
    /// leaves nothing; or as a last resort, since it raises the lower bound.
    bool drop_corners(Peeler& peeler, bool last_resort) {
        std::optional<std::pair<Peeler, proof::Steps>> best;
        const auto merit = [](const Peeler& trial, const proof::Steps& steps) {
            return std::pair(std::get<proof::Drops>(steps[0]).grids.size(), -Count{trial.active_blocks()});
        };
        for (const Corner corner : {Corner{true, true}, {false, false}, {true, false}, {false, true}}) {
            Peeler trial = peeler;
            proof::Drops dropped = drop_redundant_crossings(trial, whole_.symbols(), corner, work_);
            if (dropped.grids.empty()) {
                break;
            }
            proof::Steps steps{std::move(dropped)};
            peel_single_blocks(trial, Rule::remove, steps);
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
        std::optional<RigidPart> rigid =
            find_rigid_part(part.system, system_.space(), Cone(whole_, part.symbols), search_);
        if (!rigid) {
            return false;
        }
        for (const Index crossing : rigid->crossings) {
            peeler.set_role(crossing, Role::root);
        }
        peeler.apply(Rule::pin, rigid->blocks);
        result_.settled += rigid->step.polynomials;
        result_.steps.emplace_back(std::move(rigid->step));
        peel_single_blocks(peeler, Rule::pin, result_.steps);
        peel_single_blocks(peeler, Rule::remove, result_.steps);
        return true;
    }

    const LayerSystem& system_;
    const SymbolOrder& whole_;
    const PieceEffort& effort_;
    Work work_;
    PieceSearch search_;
    PeeledComponent result_;
};

}  // namespace

PeeledComponent peel_by_pieces(const CoreComponent& component, const LayerSystem& system,
                               const SymbolOrder& whole, const PieceEffort& effort, const Control& control) {
    return PiecePeeling(system, whole, effort, control).run(component);
}

}  // namespace tmesh
