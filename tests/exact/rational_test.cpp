#include "tmesh/rational.hpp"

#include <doctest/doctest.h>

#include "support/memory.hpp"
#include "tmesh/error.hpp"
#include "tmesh/limits.hpp"

namespace tmesh::test {

TEST_CASE("numbers are read exactly") {
    const auto read = [](const char* text) { return to_string(parse_rational(text)); };
    CHECK(read("010") == "10");
    CHECK(read("+3") == "3");
    CHECK(read("-0.0") == "0");
    CHECK(read("-6/04") == "-3/2");
    CHECK(read("0.1") == "1/10");
    CHECK(read(".5") == "1/2");
    CHECK(read("5.") == "5");
    CHECK(read("3.87491e+06") == "3874910");
    CHECK(read("-25E-2") == "-1/4");
    CHECK(read("123456789012345678901234567890") == "123456789012345678901234567890");
}

TEST_CASE("what is not a number is refused") {
    for (const char* text :
         {"", "-", ".", "nan", "inf", "1/0", "1/", "/2", "1/-2", "1.5/2", "1e", "e5", "0x10", "1,5", "+-1",
          "1 ", "1e1e1", "1e-999999999", "1e99999999999999999999999"}) {
        CAPTURE(text);
        CHECK_THROWS_AS(parse_rational(text), InputError);
    }
}

TEST_CASE("the limit on digits counts the exponent") {
    CHECK(to_string(parse_rational("1e19999")).size() == limits::digits);
    CHECK_THROWS_AS(parse_rational("1e20000"), InputError);
    CHECK_THROWS_AS(parse_rational(std::string(limits::digits + 1, '7')), InputError);
    CHECK_THROWS_AS(parse_rational("1/" + std::string(limits::digits + 1, '7')), InputError);
}

TEST_CASE("an error names the parts of its place that are known") {
    CHECK(std::string(InputError("bad").what()) == "bad");
    CHECK(std::string(InputError("bad", 4).located("a.tmesh", 9).what()) == "a.tmesh:4: bad");
    CHECK(std::string(InputError("bad").located("a.tmesh").what()) == "a.tmesh: bad");
}

TEST_CASE("more memory than there is, is refused in advance") {
    CHECK_NOTHROW(require_memory(1000, 8, "a little"));
    CHECK_THROWS_AS(require_memory(std::size_t{1} << 62, 8, "everything"), OutOfBudget);
}

}  // namespace tmesh::test
