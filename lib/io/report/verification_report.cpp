#include <fmt/format.h>

#include "io/report/witness_report.hpp"
#include "io/report/witness_text.hpp"
#include "tmesh/report.hpp"

namespace tmesh {

std::string to_json(const Verification& result, const SplineSpace& space) {
    return json_line(
        {{"relation", to_string(result.relation)},
         {"reason", result.reason},
         {"generic_dimension", result.generic_dimension},
         {"generic_dimension_proved", result.generic_dimension_proved},
         {"condition_holds", result.relation == Relation::different ? Json(result.condition_holds) : Json()},
         {"counterexample", result.counterexample ? witness_json(*result.counterexample, space) : Json()},
         {"irrational_counterexample",
          result.irrational_counterexample ? witness_json(*result.irrational_counterexample) : Json()}});
}

std::string to_text(const Verification& result) {
    std::string text = fmt::format("{}: {}\n", to_string(result.relation), result.reason);
    if (result.relation == Relation::different) {
        text += fmt::format("  generic dimension {}{}\n", result.generic_dimension_proved ? "" : "at most ",
                            result.generic_dimension);
    }
    if (result.counterexample) {
        text += witness_text(*result.counterexample);
    }
    return result.irrational_counterexample ? text + witness_text(*result.irrational_counterexample) : text;
}

}  // namespace tmesh
