#include "tmesh/write_matrix.hpp"

#include <doctest/doctest.h>

#include <algorithm>
#include <set>

#include "common/meshes.hpp"
#include "io/text/algebra_script.hpp"
#include "io/text/latex.hpp"
#include "tmesh/error.hpp"

namespace tmesh::test {
namespace {

FormulaMatrix sample_formulas() {
    return {MatrixName::k,
            {{"v1", "v_{1}"}},
            {{"a", "a"}, {"b", "b"}, {"c", "c"}},
            {{0, 0, "-3/2"}, {0, 2, "(I - s_1)/I^2"}},
            {{"I", 1}, {"s_1", Rational(1, 2)}}};
}

}  // namespace

TEST_CASE("a matrix is written as text, LaTeX and SMS") {
    CHECK(to_text(sample_formulas()) ==
          "K: 1 x 3\n"
          "         a  b              c\n"
          "  v1  -3/2  0  (I - s_1)/I^2\n");
    CHECK(to_latex(sample_formulas()).find("v_{1}  & -\\frac{3}{2}  & 0  & \\frac{I - s_{1}}{I^{2}}  \\cr") !=
          std::string::npos);
    const ExactMatrix exact{
        MatrixName::k, {{}, {}}, {{}, {}, {}}, {{1, 0, Rational(-3, 2)}, {1, 2, Rational(1, 3)}}};
    CHECK(to_sms(exact) == "2 3 M\n2 1 -9\n2 3 2\n0 0 0\n");
    CHECK(to_sms_modulo(exact, 7) == "2 3 M\n2 1 5\n2 3 2\n0 0 0\n");
    CHECK(to_sms_modulo(exact, 3) == "2 3 M\n2 3 2\n0 0 0\n");
    for (const Count composite : {-7, 0, 1, 561}) {
        CHECK_THROWS_AS(to_sms_modulo(exact, composite), InputError);
    }
}

TEST_CASE("a large matrix is listed by entries, and refused as LaTeX") {
    const FormulaMatrix large = as_formulas(exact_matrix({refined_block(12), Degree{3}}, MatrixName::k2));
    const std::string text = to_text(large);
    CHECK(std::count(text.begin(), text.end(), '\n') == 2 + 2 * 121);
    CHECK_THROWS_AS(to_latex(large), InputError);
}

TEST_CASE("each algebra system gets the matrix in its own syntax") {
    const auto ending = [](AlgebraSystem system) {
        const std::string script = to_script(sample_formulas(), system);
        return script.substr(script.find('\n', script.find("s1 stands for s_1")) + 1);
    };
    CHECK(ending(AlgebraSystem::macaulay2) ==
          "R = frac(QQ[i, s1]);\nK = map(R^1, R^3, {\n  (0, 0) => promote(-3/2, R),\n"
          "  (0, 2) => promote((i - s1)/i^2, R)});\n");
    CHECK(ending(AlgebraSystem::singular) ==
          "ring R = (0, i, s1), (T), dp;\nmatrix K[1][3];\nK[1, 1] = -3/2;\nK[1, 3] = (i - s1)/i^2;\n");
    CHECK(ending(AlgebraSystem::pari) ==
          "i = 'i; s1 = 's1;\nK = matrix(1, 3);\nK[1, 1] = -3/2;\nK[1, 3] = (i - s1)/i^2;\n");
    CHECK(ending(AlgebraSystem::sage) ==
          "R = PolynomialRing(QQ, 'i, s1').fraction_field()\n[i, s1] = R.gens()\n"
          "K = matrix(R, 1, 3, {\n  (0, 0): -3/2,\n  (0, 2): (i - s1)/i^2})\n");
    CHECK(ending(AlgebraSystem::mathematica) ==
          "Clear[i, s1];\nmatK = SparseArray[{\n  {1, 1} -> -3/2,\n  {1, 3} -> (i - s1)/i^2}, {1, 3}];\n");
}

TEST_CASE("users' names never reach a script as words of its language") {
    const std::vector<std::string> names{"I",  "E", "e",  "ring", "quit", "s_1", "s1",
                                         "S1", "s", "c1", "o1",   "K",    "R"};
    const AlgebraScript script(AlgebraSystem::singular, names);
    std::set<std::string> symbols;
    for (std::size_t i = 0; i < names.size(); ++i) {
        const std::string& symbol = script.symbol(i);
        CHECK(symbols.insert(symbol).second);
        CHECK(symbol.find_first_of("abcdefghijklmnpqrstuvwxyz") == 0);
        CHECK(symbol.find_first_not_of("0123456789", 1) == std::string::npos);
    }
    CHECK(!symbols.contains("s"));
    CHECK(script.expression("s1*c1 - s_1") == "s1*c1 - " + script.symbol(5));
    CHECK(script.expression("s1^2/3 + 2/3") == "s1^2 / 3 + 2/3");
    CHECK_THROWS_AS((void)script.expression("exit(1)"), InputError);
    CHECK_THROWS_AS((void)script.expression("s1; quit"), InputError);
    CHECK(script.comment("a\nquit;\\") == "// a?quit;?\n");
    CHECK(AlgebraScript(AlgebraSystem::mathematica, {}).comment("*)x(*)") == "(* * )x( * ) *)\n");
}

TEST_CASE("LaTeX shows text as text, and different names differently") {
    CHECK(latex_escaped("\\input{a_b} 5%\n") == "\\textbackslash{}input\\{a\\_b\\} 5\\%?");
    const LatexNames names({"s1", "s_1", "t_2", "left_end"});
    CHECK(names.expression("s1 + s_1 - t_2*left_end") ==
          "s_{1} + \\mathit{s\\_1} - t_{2} \\mathit{left\\_end}");
    CHECK(names.expression("-(a - b)*2/((a - c)*(b - c)^2)") ==
          "-\\frac{(a - b) \\cdot 2}{(a - c) (b - c)^{2}}");
    CHECK(names.expression("a/b*c/d") == "\\frac{a c}{b d}");
    CHECK(names.expression("a*-b") == "a (-b)");
    for (const std::string& malformed :
         {std::string("a +"), std::string("(a"), std::string("a b"), std::string(9999, '(')}) {
        CHECK_THROWS_AS((void)names.expression(malformed), InputError);
    }
}

}  // namespace tmesh::test
