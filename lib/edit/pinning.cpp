#include "edit/pinning.hpp"

#include <map>
#include <set>

#include "cofactor/peeler.hpp"
#include "edit/edit_limits.hpp"
#include "symbolic/pieces/peel_pieces.hpp"

namespace tmesh {

/// The extensions from one end of a layer, and the roots that it has gained after each.
struct Pinning::Walk {
    std::vector<Stretch> steps;
    std::vector<Count> roots{0};
};

class Pinning::Plan {
public:
    explicit Plan(const Pinning& owner)
        : owner_(owner), system_(owner.study_.system()), mesh_(system_.mesh()) {}

    Extensions run(const CoreComponent& component) {
        for (std::vector<CoreComponent> waiting{component}; !waiting.empty();) {
            const CoreComponent part = std::move(waiting.back());
            waiting.pop_back();
            owner_.study_.control().checkpoint({"choosing extensions", 0, 0});
            Peeler peeler(part.system);
            if (!pin_cheapest(peeler)) {
                continue;
            }
            for (Subsystem& rest : peeler.rest()) {
                add_open_parts(std::move(rest), waiting);
            }
        }
        return std::move(chosen_);
    }

private:
    void add_open_parts(Subsystem rest, std::vector<CoreComponent>& waiting) const {
        const Study& study = owner_.study_;
        if (rest.blocks.size() > edit_limits::examined_blocks) {
            waiting.push_back({std::move(rest)});
            return;
        }
        const CoreComponent bounded =
            bounded_component(std::move(rest), system_.space(), study.symbols(), study.control());
        for (CoreComponent& part :
             peel_by_pieces(bounded, system_, study.whole(), slight_piece_effort, study.control()).rest) {
            if (!part.argument) {
                waiting.push_back(std::move(part));
            }
        }
    }

    [[nodiscard]] bool is_pinned(Index layer) const {
        return owner_.peeling_.states[layer] == LayerState::pinned || pinned_.contains(layer);
    }

    /// Calls visit(layer) for the layers of this orientation through a point.
    template <class Visit>
    void for_each_layer_at(Orientation orientation, Index position, Index knot, Visit visit) const {
        const std::span<const Layer> layers = system_.layers();
        const Index line = mesh_.find_line(orientation, position, knot);
        for (auto layer = static_cast<Index>(std::ranges::lower_bound(layers, line, {}, &Layer::line) -
                                             layers.begin());
             layer < layers.size() && layers[layer].line == line; ++layer) {
            const std::span<const Index> vertices = system_.vertices_on(layer);
            if (mesh_.vertices()[vertices.front()].knot(along(orientation)) <= knot &&
                knot <= mesh_.vertices()[vertices.back()].knot(along(orientation))) {
                visit(layer);
            }
        }
    }

    /// Until it has the roots that it needs, or cannot go on.
    [[nodiscard]] Walk walk_from(const Block& block, bool forward, Count need) const {
        const std::span<const Index> vertices = system_.vertices_on(block.layer);
        std::optional<Tip> tip =
            tip_at(mesh_, forward ? vertices.back() : vertices.front(), block.orientation, forward);
        Walk walk;
        if (!tip) {
            return walk;
        }
        if (system_.space().multiplicity(block.orientation, static_cast<Multiplicity>(tip->multiplicity)) <=
            block.order) {
            if (!owner_.spaces_.raises_sides()) {
                return walk;
            }
            tip->multiplicity = block.order + 1;
        }
        for (bool merged = false; !merged && walk.roots.back() < need;) {
            const std::optional<Stretch> step = owner_.spaces_.extension_at(*tip);
            if (!step) {
                break;
            }
            *tip = advanced(*tip, *step);
            Count roots = walk.roots.back();
            for_each_layer_at(perpendicular(block.orientation), tip->knot, tip->position,
                              [&](Index layer) { roots += is_pinned(layer) ? 1 : 0; });
            for_each_layer_at(block.orientation, tip->position, tip->knot, [&](Index layer) {
                merged = merged || system_.layers()[layer].order == block.order;
                roots += system_.layers()[layer].order == block.order && is_pinned(layer) ? need : 0;
            });
            walk.steps.push_back(*step);
            walk.roots.push_back(roots);
        }
        return walk;
    }

    struct Offer {
        Index block;
        std::vector<Stretch> steps;
        /// Otherwise the steps only bring it closer to that.
        bool pins;
    };

    /// The fewest steps at both ends that pin the block; or else all that it can take.
    [[nodiscard]] Offer offer_of(const Peeler& peeler, Index block) const {
        const Count need = peeler.need(block, Rule::pin);
        const Walk back = walk_from(peeler.system().blocks[block], false, need);
        const Walk ahead = walk_from(peeler.system().blocks[block], true, need);
        std::pair best(std::ssize(back.steps), std::ssize(ahead.steps));
        for (auto gained = back.roots.begin(); gained != back.roots.end(); ++gained) {
            const auto rest = std::ranges::lower_bound(ahead.roots, need - *gained);
            const std::pair own(gained - back.roots.begin(), rest - ahead.roots.begin());
            if (rest != ahead.roots.end() && own.first + own.second < best.first + best.second) {
                best = own;
            }
        }
        Offer offer{block,
                    {back.steps.begin(), back.steps.begin() + best.first},
                    back.roots.back() + ahead.roots.back() >= need};
        offer.steps.insert(offer.steps.end(), ahead.steps.begin(), ahead.steps.begin() + best.second);
        return offer;
    }

    /// A lower layer of its line has at least the same roots.
    void pin(Peeler& peeler, Index block) const {
        const std::vector<Block>& blocks = peeler.system().blocks;
        for (Index layer = blocks[block].layer; layer != no_index; layer = system_.layers()[layer].parent) {
            const auto found = std::ranges::lower_bound(blocks, layer, {}, &Block::layer);
            if (found != blocks.end() && found->layer == layer) {
                const auto own = static_cast<Index>(found - blocks.begin());
                peeler.apply(Rule::pin, {&own, 1});
            }
        }
    }

    /// False if no block can be pinned. One then grows as far as it can, for the next study to judge.
    bool pin_cheapest(Peeler& peeler) {
        const auto blocks = to_index(peeler.system().blocks.size());
        std::vector<Offer> offers;
        for (Index block = 0; block < blocks; ++block) {
            if (Offer offer = offer_of(peeler, block); !offer.steps.empty()) {
                offers.push_back(std::move(offer));
            }
        }
        std::ranges::stable_sort(
            offers, {}, [](const Offer& offer) { return std::pair(!offer.pins, offer.steps.size()); });
        if (offers.empty() || !offers[0].pins) {
            if (!offers.empty()) {
                chosen_.insert(offers[0].steps.begin(), offers[0].steps.end());
            }
            return false;
        }
        // The best of the cheapest is the one that takes the most other blocks with it, for each step.
        const auto gain_of = [&](const Offer& offer) {
            Peeler trial = peeler;
            pin(trial, offer.block);
            trial.apply_to_single_blocks(Rule::pin);
            return static_cast<double>(blocks - trial.active_blocks()) /
                   static_cast<double>(offer.steps.size());
        };
        std::erase_if(offers, [](const Offer& offer) { return !offer.pins; });
        const std::size_t wanted =
            std::min<std::size_t>(1 + blocks / edit_limits::blocks_per_pin, offers.size());
        std::multimap<double, const Offer*, std::greater<>> ranked;
        for (std::size_t i = 0; i < std::min(offers.size(), std::max(wanted, edit_limits::compared_pins));
             ++i) {
            ranked.emplace(i < edit_limits::compared_pins ? gain_of(offers[i]) : 0, &offers[i]);
        }
        for (auto entry = ranked.begin();
             entry != std::next(ranked.begin(), static_cast<std::ptrdiff_t>(wanted)); ++entry) {
            if (const Offer& offer = *entry->second; peeler.is_active(offer.block)) {
                chosen_.insert(offer.steps.begin(), offer.steps.end());
                pin(peeler, offer.block);
                peeler.apply_to_single_blocks(Rule::pin);
            }
        }
        for (Index block = 0; block < blocks; ++block) {
            if (peeler.state(block) == LayerState::pinned) {
                pinned_.insert(peeler.system().blocks[block].layer);
            }
        }
        peeler.apply_to_single_blocks(Rule::remove);
        return true;
    }

    const Pinning& owner_;
    const LayerSystem& system_;
    const Mesh& mesh_;
    Extensions chosen_;
    std::set<Index> pinned_;
};

Pinning::Pinning(const ExtendedSpaces& spaces, const Study& study)
    : spaces_(spaces), study_(study), peeling_(peel_to_cndc(study.system())) {}

Extensions Pinning::plan_for(const CoreComponent& component) const {
    return Plan(*this).run(component);
}

}  // namespace tmesh
