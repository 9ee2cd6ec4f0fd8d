// The parser of conditions either throws InputError, or gives an expression that can be evaluated.
#include <cstdint>
#include <string>

#include "symbolic/formula/expression.hpp"
#include "tmesh/error.hpp"

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
    tmesh::Expression expression;
    try {
        expression = tmesh::parse_condition({reinterpret_cast<const char*>(data), size});
    } catch (const tmesh::InputError&) {
        return 0;
    }
    tmesh::evaluate(expression, [](const std::string& name) { return tmesh::Rational(name.back() % 7); });
    return 0;
}
