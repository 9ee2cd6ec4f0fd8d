#include "edit/fewest.hpp"

#include "edit/edit_limits.hpp"
#include "symbolic/stages.hpp"

namespace tmesh {

bool FewestExtensions::has_work_left() const {
    return vertices_ <= edit_limits::trial_vertices && blocks_ <= edit_limits::trial_blocks;
}

bool FewestExtensions::peels_away(const Extensions& extensions) {
    control_.checkpoint({"trying fewer extensions", vertices_, edit_limits::trial_vertices});
    Study study(spaces_.with(extensions), {.aligned = options_.aligned}, control_);
    const std::vector<std::size_t> open = study.core().open_components();
    vertices_ += study.system().mesh().vertices().size();
    std::ranges::for_each(open, [&](std::size_t i) { blocks_ += study.component(i).system.blocks.size(); });
    study.peel_by_pieces(slight_piece_effort, open);
    return study.core().open_components().empty();
}

void FewestExtensions::prune(Extensions& extensions) {
    for (std::size_t before = 0; before != extensions.size();) {
        before = extensions.size();
        for (const Stretch& spare : Extensions(extensions)) {
            Extensions fewer = extensions;
            fewer.erase(spare);
            if (!has_work_left()) {
                return;
            }
            if (spaces_.are_attached(fewer) && peels_away(fewer)) {
                extensions = std::move(fewer);
            }
        }
    }
}

std::optional<Extensions> FewestExtensions::fewer_than(std::size_t count, bool inside) {
    const Mesh& mesh = spaces_.given().mesh();
    const auto may_use = [&](const Stretch& step) {
        return !inside || (step.from > 0 && step.to + 1 < mesh.knots(along(step.orientation)).size());
    };
    for (tried_ = {{Extensions()}}; tried_.size() < count;) {
        std::set<Extensions> larger;
        for (const Extensions& smaller : tried_.back()) {
            for (const Stretch& step : further_extensions(spaces_, smaller)) {
                Extensions trial = smaller;
                trial.insert(step);
                if (!has_work_left()) {
                    return std::nullopt;
                }
                if (may_use(step) && larger.insert(trial).second && peels_away(trial)) {
                    return trial;
                }
            }
        }
        tried_.push_back(std::move(larger));
    }
    return std::nullopt;
}

std::variant<Extensions, bool> FewestExtensions::examine_all(std::size_t count) {
    if (count >= tried_.size()) {
        return false;
    }
    for (const Extensions& trial : tried_[count]) {
        control_.checkpoint({"proving that fewer do not suffice", count, 0});
        const Verdict verdict = verdict_of(spaces_.with(trial), options_, 1, control_).verdict;
        if (verdict == Verdict::stable) {
            return trial;
        }
        if (verdict == Verdict::undecided) {
            return false;
        }
    }
    return true;
}

}  // namespace tmesh
