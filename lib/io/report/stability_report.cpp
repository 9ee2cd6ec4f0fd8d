#include <fmt/format.h>

#include "io/report/witness_report.hpp"
#include "io/report/witness_text.hpp"
#include "tmesh/report.hpp"

namespace tmesh {

std::string to_json(const Stability& result, const SplineSpace& space) {
    Json witnesses = Json::array();
    for (const Witness& witness : result.witnesses) {
        witnesses.push_back(witness_json(witness, space));
    }
    return json_line({{"verdict", to_string(result.verdict)},
                      {"reason", result.reason},
                      {"generic_dimension", result.generic_dimension},
                      {"generic_dimension_proved", result.generic_dimension_proved},
                      {"range", Json::array({result.lower, result.upper})},
                      {"witnesses", std::move(witnesses)},
                      {"irrational_witness",
                       result.irrational_witness ? witness_json(*result.irrational_witness) : Json()}});
}

std::string to_text(const Stability& result) {
    std::string text = fmt::format("{}: {}\n", to_string(result.verdict), result.reason);
    if (result.verdict == Verdict::stable) {
        return text + fmt::format("  dimension {} at all admissible coordinates\n", result.generic_dimension);
    }
    text += fmt::format("  generic dimension {}{}; always from {} to {}\n",
                        result.generic_dimension_proved ? "" : "at most ", result.generic_dimension,
                        result.lower, result.upper);
    for (const Witness& witness : result.witnesses) {
        text += witness_text(witness);
    }
    return result.irrational_witness ? text + witness_text(*result.irrational_witness) : text;
}

}  // namespace tmesh
