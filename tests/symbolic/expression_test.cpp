#include "symbolic/formula/expression.hpp"

#include <doctest/doctest.h>

#include "tmesh/error.hpp"

namespace tmesh {
namespace {

/// With every name standing for the number in its last character.
std::string typed_value(const std::string& text) {
    const auto value =
        evaluate(parse_condition(text), [](const std::string& name) { return Rational(name.back() - '0'); });
    return value ? to_string(*value) : "undefined";
}

TEST_CASE("a condition is its left side less its right side") {
    CHECK(typed_value("1 + 2*3 = 4") == "3");
    CHECK(typed_value("s4 - s7 == t2") == "-5");
    CHECK(typed_value("8/4/2 - 1 - 1") == "-1");
    CHECK(typed_value("-s3^2 + 2**-2") == "-35/4");
    CHECK(typed_value("0.25e1 * -s2") == "-5");
    CHECK(typed_value("2s3(s5 \u2212 s1)[t2 + 1]") == "72");
    CHECK(typed_value("$\\frac{s_{5} - s_2}{t_4} \\cdot \\left(s_2\\right)^{3}$") == "6");
    CHECK(typed_value("f_{3,6,7}(s_{4,5})") == "3/2");
    CHECK(typed_value("1/(s2 - t2)") == "undefined");
    CHECK(typed_value("(s2 - t2)^(-1)") == "undefined");
}

TEST_CASE("what is not a condition is refused") {
    for (const char* const text : {"",
                                   "s1 =",
                                   "s1 = s2 = s3",
                                   "(s1",
                                   "s1)",
                                   "s1 < s2",
                                   "s1^s2",
                                   "s1^0.5",
                                   "1..2",
                                   "s1^2^3",
                                   "1/(s1)(s2)",
                                   "s1 2",
                                   "\\sqrt{2}",
                                   "g_{5}^{(1)}(t_4)",
                                   "s_{1,2}",
                                   "f_{1}(s_{2})",
                                   "1,5",
                                   "s1^99999999999",
                                   "((s1^99)^99)^99",
                                   "1e999999"}) {
        CAPTURE(text);
        CHECK_THROWS_AS(parse_condition(text), InputError);
    }
    CHECK_THROWS_AS(parse_condition(std::string(100'000, '(')), InputError);
    CHECK_THROWS_AS(parse_condition(std::string("s1\0", 3)), InputError);
    CHECK(typed_value(std::string(100'000, '-') + "1") == "1");
    CHECK_THROWS_WITH(parse_condition("s1 + * s2"), doctest::Contains("at character 6"));
}

}  // namespace
}  // namespace tmesh
