#include <fmt/format.h>

#include "io/text/json.hpp"
#include "tmesh/report.hpp"
#include "tmesh/volume_answers.hpp"

namespace tmesh {

std::string to_tmesh(const VolumeWitness& witness, const VolumeSpace& space) {
    return to_tmesh(VolumePatch{witness.volume, space.degree(), space.smoothness()});
}

std::string to_text(const VolumeStability& result, const VolumeSpace& /*space*/) {
    constexpr std::size_t most_knots = 24;
    std::string text = fmt::format("{}: {}\n", to_string(result.verdict), result.reason);
    text += result.lower == result.upper
                ? fmt::format("  dimension {} wherever the walls lie\n", result.lower)
                : fmt::format("  always from {} to {}\n", result.lower, result.upper);
    for (const VolumeWitness& witness : result.witnesses) {
        text += fmt::format("  dimension {} at\n", witness.dimension);
        for (std::size_t axis = 0; axis < 3; ++axis) {
            const std::span<const Rational> knots = witness.volume.knots(axis);
            text += fmt::format("    {} =", "xyz"[axis]);
            for (const Rational& knot : knots.first(std::min(knots.size(), most_knots))) {
                text += ' ' + to_string(knot);
            }
            text += knots.size() > most_knots ? " ...\n" : "\n";
        }
    }
    return text;
}

std::string to_json(const VolumeStability& result, const VolumeSpace& space) {
    Json witnesses = Json::array();
    for (const VolumeWitness& witness : result.witnesses) {
        witnesses.push_back({{"mesh", to_tmesh(witness, space)}, {"dimension", witness.dimension}});
    }
    return json_line({{"verdict", to_string(result.verdict)},
                      {"reason", result.reason},
                      {"generic_dimension", value_or_null(result.generic_dimension)},
                      {"generic_dimension_proved", result.generic_dimension.has_value()},
                      {"range", {result.lower, result.upper}},
                      {"witnesses", std::move(witnesses)}});
}

}  // namespace tmesh
