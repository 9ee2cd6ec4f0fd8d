#include "io/report/witness_report.hpp"

#include "tmesh/report.hpp"

namespace tmesh {

std::string to_tmesh(const Witness& witness, const SplineSpace& space) {
    return to_tmesh(patch_of(space.on(witness.mesh)));
}

Json coordinates_json(const std::vector<NamedCoordinate>& coordinates) {
    // The names are distinct, and inserting by key would search the whole object each time.
    Json::object_t object;
    object.reserve(coordinates.size());
    for (const NamedCoordinate& coordinate : coordinates) {
        object.emplace_back(coordinate.name, to_string(coordinate.value));
    }
    return object;
}

Json algebraic_json(const AlgebraicNumber& number) {
    return {{"value", number.is_rational() ? Json(to_string(number.low)) : Json()},
            {"minimal_polynomial", number.minimal_polynomial},
            {"interval", Json::array({to_string(number.low), to_string(number.high)})}};
}

Json witness_json(const Witness& witness, const SplineSpace& space) {
    return {{"mesh", to_tmesh(witness, space)},
            {"dimension", witness.dimension},
            {"coordinates", coordinates_json(witness.coordinates)}};
}

Json witness_json(const IrrationalWitness& witness) {
    Json result = {{"symbol", witness.symbol}};
    result.update(algebraic_json(witness.value));
    result["coordinates"] = coordinates_json(witness.coordinates);
    result["dependent"] = Json::array();
    for (const auto& [symbol, formula, low, high] : witness.dependent) {
        result["dependent"].push_back({{"symbol", symbol},
                                       {"formula", formula},
                                       {"interval", Json::array({to_string(low), to_string(high)})}});
    }
    return result;
}

}  // namespace tmesh
