#include "volume/core.hpp"

#include <fmt/format.h>

#include <atomic>

#include "support/parallel.hpp"
#include "volume/bsplines.hpp"
#include "volume/nullity.hpp"

namespace tmesh {

VolumeCore::VolumeCore(const VolumeSpace& space, const Control& control)
    : sheets_(space),
      chains_(space, control),
      peeled_(chains_, space.degree()),
      leads_(bspline_leads(chains_, peeled_, sheets_, control)),
      live_(peeled_) {
    std::ranges::for_each(leads_, [&](Index lead) { live_.set_to_zero(lead); });
}

std::vector<Index> VolumeCore::further(const Volume& volume, const Control& control) const {
    return live_.list().empty() ? std::vector<Index>()
                                : further_leads(chains_, peeled_, sheets_, leads_, volume, control);
}

Count VolumeCore::in_cavities() const {
    const auto [d1, d2, d3] = sheets_.space().degree();
    return Count{sheets_.space().volume().cavities()} * (d1 + 1) * (d2 + 1) * (d3 + 1);
}

// B-splines that are independent at one point are so at almost all, and there the dimension is least.
std::pair<Count, Count> VolumeCore::bounds(const Control& control) const {
    const Count settled = std::ssize(leads_) - in_cavities();
    std::pair bounds(settled + std::ssize(further(sheets_.space().volume(), control)), settled);
    LiveCofactors rest = live_;
    for (const Index cofactor : live_.list()) {
        bounds.second += rest.is_live(cofactor) ? 1 : 0;
        rest.set_to_zero(cofactor);
    }
    return bounds;
}

PlainDimension VolumeCore::dimension(const Volume& volume, const Control& control) const {
    LiveCofactors live = live_;
    Count bsplines = std::ssize(leads_);
    for (const Index lead : further(volume, control)) {
        live.set_to_zero(lead);
        ++bsplines;
    }
    const std::vector<MomentSystem> parts = parts_of(moment_system(live.list(), chains_, sheets_));
    std::atomic<Count> others = 0;
    parallel_for(parts.size(), control, [&](std::size_t i) {
        others += proved_nullity(parts[i], chains_, volume, sheets_.space().degree(), control);
    });
    const std::string rest =
        parts.empty() ? "peeling then leaves an empty core"
        : others == 0
            ? "the core that peeling then leaves has full rank modulo a prime"
            : fmt::format("the core that peeling then leaves has nullity {}, by exact solutions and a prime",
                          others.load());
    return {
        bsplines + others - in_cavities(),
        fmt::format("{} B-splines{}; {}", bsplines,
                    in_cavities() > 0 ? fmt::format(", less {} polynomials in cavities", in_cavities()) : "",
                    rest)};
}

}  // namespace tmesh
