#include <doctest/doctest.h>

#include <set>

#include "rank/rank.hpp"
#include "symbolic/symbolic_spaces.hpp"
#include "tmesh/dimension.hpp"
#include "tmesh/families.hpp"
#include "tmesh/report.hpp"

namespace tmesh::test {
namespace {

Count dimension_by_steps(const DeterminantSteps& result, const std::vector<NamedCoordinate>& point) {
    Count sum = result.offset;
    std::set<std::string> names;
    for (const ComponentSteps& part : result.components) {
        REQUIRE(part.unfinished.empty());
        std::vector<NamedCoordinate> values = point;
        const auto value_of = [&](const std::string& formula) {
            const std::optional<Rational> value = evaluate_formula(formula, values);
            CHECK(value);
            return value.value_or(0);
        };
        for (const auto& [name, formula] : part.steps) {
            CHECK(names.insert(name).second);
            values.push_back({name, value_of(formula)});
        }
        RationalMatrix residual(static_cast<Index>(part.columns));
        for (const std::vector<std::string>& row : part.rows) {
            REQUIRE(std::ssize(row) == part.columns);
            for (Index j = 0; j < row.size(); ++j) {
                residual.add(j, value_of(row[j]));
            }
            residual.end_row();
        }
        sum += part.columns - proved_rank(residual).rank;
    }
    return sum;
}

TEST_CASE("the steps give the dimension, at jumps and elsewhere") {
    Random random(41);
    std::vector<SplineSpace> spaces = spaces_with_cores(random, trials(30));
    for (const char* const name : {"tangle-100820-even", "tangle-101128-even", "tangle-103615-even",
                                   "holes-103", "cycle-d6-r3", "weave-10"}) {
        spaces.push_back(stored_space(name));
    }
    spaces.emplace_back(generate_mesh(Family::pinwheel, {.size = 2, .spacing = Spacing::even}), Degree{3});
    spaces.emplace_back(generate_mesh(Family::tangle, {.size = 12}), Degree{3});
    for (const SplineSpace& space : spaces) {
        const DeterminantSteps result = determinant_steps(space);
        CHECK(dimension_by_steps(result, result.symbols) == dimension(space, Method::conformality).value);
        const std::vector<NamedCoordinate> point = respaced(random, space);
        CHECK(dimension_by_steps(result, point) ==
              dimension(space_at(space, point), Method::conformality).value);
    }
}

TEST_CASE("with free symbols, the steps hold no others") {
    const DeterminantSteps result = determinant_steps(named_pinwheel(), {.free = {"s7"}});
    CHECK(dimension_by_steps(result, {{"s7", 5}}) == 57);
    CHECK(dimension_by_steps(result, {{"s7", 6}}) == 56);
}

TEST_CASE("the steps avoid the mesh's own names") {
    std::string text = to_tmesh({named_pinwheel().mesh(), Degree{3}});
    for (std::size_t at = 0; (at = text.find(" s", at)) != std::string::npos;) {
        text[++at] = 'W';
    }
    const DeterminantSteps result = determinant_steps(space_of(parse_patches(text, "renamed").front()));
    CHECK(result.components.at(0).steps.back().name.starts_with("WW"));
    CHECK(dimension_by_steps(result, result.symbols) == 57);
}

TEST_CASE("the length of the steps grows like a small power of the mesh") {
    const auto length = [](Index size) {
        return to_json(determinant_steps({generate_mesh(Family::weave, {.size = size}), Degree{3}})).size();
    };
    // Twice the size has over four times the multi-vertices, and twice the columns.
    CHECK(length(64) < 16 * length(32));
    const DeterminantSteps hurried =
        determinant_steps(named_pinwheel(), {}, {.deadline = Control::Clock::now()});
    CHECK_FALSE(hurried.finished());
}

}  // namespace
}  // namespace tmesh::test
