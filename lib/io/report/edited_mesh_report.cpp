// The results of shrink() and stabilize().
#include <fmt/format.h>

#include "io/report/witness_report.hpp"
#include "io/text/text_table.hpp"
#include "tmesh/report.hpp"

namespace tmesh {
namespace {

std::string file_of(const Mesh& mesh, const SplineSpace& space) {
    return to_tmesh(patch_of(space.on(mesh)));
}

std::string known_dimension(const std::optional<Count>& dimension) {
    return dimension ? std::to_string(*dimension) : "unknown";
}

}  // namespace

std::string to_text(const Shrinking& result, const SplineSpace& space) {
    if (!result.mesh) {
        return fmt::format("# {}, so there is nothing to shrink: {}\n", to_string(result.stability.verdict),
                           result.stability.reason);
    }
    const std::vector<Witness>& witnesses = result.stability.witnesses;
    return fmt::format(
        "# unstable, with {} and {}: {}\n# {}\n{}", counted(result.mesh->cells().size(), "cell"),
        counted(result.mesh->l_edges().size(), "l-edge"),
        witnesses.empty() ? result.stability.reason
                          : fmt::format("the dimension is {} here, and {} at other coordinates",
                                        witnesses[1].dimension, witnesses[0].dimension),
        result.is_minimal() ? "taking out or shortening any line makes it stable"
                            : "not proved minimal: " +
                                  counted(static_cast<std::size_t>(result.undecided_steps), "further step") +
                                  " stayed undecided",
        file_of(*result.mesh, space));
}

std::string to_json(const Shrinking& result, const SplineSpace& space) {
    const std::optional<Mesh>& mesh = result.mesh;
    Json dimensions = Json::array();
    for (const Witness& witness : result.stability.witnesses) {
        dimensions.push_back(witness.dimension);
    }
    return json_line({{"verdict", to_string(result.stability.verdict)},
                      {"reason", result.stability.reason},
                      {"mesh", mesh ? Json(file_of(*mesh, space)) : Json()},
                      {"cells", mesh ? Json(mesh->cells().size()) : Json()},
                      {"dimensions", std::move(dimensions)},
                      {"minimal", result.is_minimal()},
                      {"undecided_steps", result.undecided_steps}});
}

std::string to_text(const Stabilization& result, const SplineSpace& space) {
    std::string text = fmt::format("# {} with {}: {}\n", to_string(result.stability.verdict),
                                   counted(result.extensions.size(), "extension"), result.stability.reason);
    if (result.is_stable() && !result.extensions.empty()) {
        text += result.is_proved_fewest() ? "# proved fewest\n"
                : result.fewest_possible == 0
                    ? "# not proved fewest\n"
                    : fmt::format("# not proved fewest; it needs at least {}\n", result.fewest_possible);
    }
    text += fmt::format("# dimension {} before, and {} after\n", known_dimension(result.dimension_before),
                        known_dimension(result.dimension_after));
    for (const auto& [orientation, position, from, to, multiplicity] : result.extensions) {
        text += fmt::format("# added: {} {} {} {}{}\n", orientation == Orientation::horizontal ? 'h' : 'v',
                            to_string(position), to_string(from), to_string(to),
                            multiplicity == 1 ? "" : fmt::format(" {}", multiplicity));
    }
    return text + file_of(result.mesh, space);
}

std::string to_json(const Stabilization& result, const SplineSpace& space) {
    Json extensions = Json::array();
    for (const Extension& extension : result.extensions) {
        const auto point = [&](const Rational& end) {
            return extension.orientation == Orientation::horizontal
                       ? Json::array({to_string(end), to_string(extension.position)})
                       : Json::array({to_string(extension.position), to_string(end)});
        };
        extensions.push_back({{"from", point(extension.from)},
                              {"to", point(extension.to)},
                              {"multiplicity", extension.multiplicity}});
    }
    return json_line({{"verdict", to_string(result.stability.verdict)},
                      {"reason", result.stability.reason},
                      {"mesh", file_of(result.mesh, space)},
                      {"extensions", std::move(extensions)},
                      {"dimension_before", value_or_null(result.dimension_before)},
                      {"dimension_after", value_or_null(result.dimension_after)},
                      {"proved_fewest", result.is_proved_fewest()},
                      {"fewest_possible", result.fewest_possible}});
}

}  // namespace tmesh
