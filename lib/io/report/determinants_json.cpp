#include "io/report/witness_report.hpp"
#include "tmesh/report.hpp"

namespace tmesh {
namespace {

Json component_json(const ComponentDeterminant& part) {
    Json conditions = Json::array();
    Json cross_ratios = Json::array();
    Json never_zero = Json::array();
    for (const InstabilityCondition& condition : part.conditions) {
        conditions.push_back(condition.polynomial);
        const std::optional<Equation>& ratios = condition.cross_ratios;
        cross_ratios.push_back(ratios ? Json(ratios->left + " = " + ratios->right) : Json());
        never_zero.push_back(condition.never_zero);
    }
    return {{"edges", labels_json(part.edges)},
            {"rows", part.rows},
            {"cols", part.columns},
            {"generic_rank", value_or_null(part.generic_rank)},
            {"determinant", value_or_null(part.determinant)},
            {"conditions", std::move(conditions)},
            {"cross_ratios", std::move(cross_ratios)},
            {"never_zero", std::move(never_zero)},
            {"generators", part.generators},
            {"unfinished", part.unfinished.empty() ? Json() : Json(part.unfinished)}};
}

}  // namespace

std::string to_json(const Determinants& result) {
    Json json = {{"symbols", coordinates_json(result.symbols)}, {"components", Json::array()}};
    for (const ComponentDeterminant& part : result.components) {
        json["components"].push_back(component_json(part));
    }
    if (!result.free.empty()) {
        json["free"] = result.free;
    }
    if (const std::optional<DimensionProfile>& profile = result.profile) {
        const auto end = [](const std::optional<Rational>& value) {
            return value ? Json(to_string(*value)) : Json();
        };
        json["interval"] = Json::array({end(profile->low), end(profile->high)});
        json["generic_dimension"] = profile->generic_dimension;
        json["jumps"] = Json::array();
        for (const Jump& jump : profile->jumps) {
            json["jumps"].push_back(algebraic_json(jump.value));
            json["jumps"].back()["dimension"] = jump.dimension;
        }
    }
    return json_line(json);
}

}  // namespace tmesh
