#include <doctest/doctest.h>

#include <algorithm>
#include <map>

#include "common/meshes.hpp"
#include "tmesh/error.hpp"
#include "tmesh/matrix.hpp"
#include "tmesh/partition.hpp"

namespace tmesh::test {
namespace {

/// Nonzero entries by the labels of their row and column.
using EntriesByLabel = std::map<std::pair<std::string, std::string>, Rational>;

EntriesByLabel entries_by_label(const ExactMatrix& matrix) {
    EntriesByLabel entries;
    for (const auto& [row, column, value] : matrix.entries) {
        entries[{matrix.rows.at(row).text, matrix.columns.at(column).text}] = value;
    }
    return entries;
}

EntriesByLabel product_by_label(const EntriesByLabel& left, const EntriesByLabel& right) {
    EntriesByLabel product;
    for (const auto& [place, a] : left) {
        for (auto b = right.lower_bound({place.second, ""});
             b != right.end() && b->first.first == place.second; ++b) {
            product[{place.first, b->first.second}] += a * b->second;
        }
    }
    std::erase_if(product, [](const auto& entry) { return entry.second == 0; });
    return product;
}

std::vector<ReferenceChoice> parsed_choices(const std::vector<std::string>& texts) {
    std::vector<ReferenceChoice> choices;
    choices.reserve(texts.size());
    for (const std::string& text : texts) {
        choices.push_back(parse_reference_choice(text));
    }
    return choices;
}

}  // namespace

TEST_CASE("the paper's reference nodes give its values of g and of det K") {
    const std::vector<ReferenceChoice> choices =
        parsed_choices({"s4=t7,t3,t6,t5", "t5=s4,s2,s3,s6", "s5=t5,t2,t3,t6", "t4=s5,s3,s6,s7"});
    for (const int s7 : {5, 6}) {
        const SplineSpace space{paper_mesh(s7), Degree{3}};
        // Z holds -g. The paper's v11, v12, v13 and v14 are v14, v13, v20 and v19.
        const EntriesByLabel z = entries_by_label(exact_matrix(space, MatrixName::z, choices));
        CHECK(z.at({"v14^v", "l3:v13"}) == Rational(-3, 2));
        CHECK(z.at({"v20^v", "l4:v19"}) == Rational(-2, 3));
        CHECK(z.at({"v14^h", "l2:v20"}) == Rational(-3, 2));
        CHECK(z.at({"v19^h", "l1:v13"}) == (s7 == 5 ? Rational(-3, 2) : Rational(-4, 3)));
        const ExactMatrix k = exact_matrix(space, MatrixName::k, choices);
        CHECK(determinant(k) == (s7 == 5 ? Rational(0) : Rational(1, 6)));
        CHECK(rank(k) == s7 - 2);
        CHECK(rank(exact_matrix(space, MatrixName::m1)) == s7 + 10);
    }
}

TEST_CASE("edges and nodes may be given by label, name or value, and need not include the mono-vertices") {
    const SplineSpace space{paper_mesh(), Degree{3}};
    const auto k = [&](const std::string& text) {
        return exact_matrix(space, MatrixName::k, parsed_choices({text}));
    };
    CHECK(entries_by_label(k("s4=t7,t3,t6,t5")) == entries_by_label(k(" l3 = v16, 1, 8/2 ,3.0")));
    CHECK(k("s4=t3,t4,t5,t6").columns[2].text == "l3:v16");
    CHECK(rank(k("s4=t3,t4,t5,t6")) == 3);
}

TEST_CASE("a choice of reference nodes that does not fit is refused with the cause") {
    const SplineSpace space{paper_mesh(), Degree{3}};
    const auto refuses = [&](MatrixName name, const std::vector<std::string>& texts, const char* cause) {
        CHECK_THROWS_WITH_AS(exact_matrix(space, name, parsed_choices(texts)), doctest::Contains(cause),
                             InputError);
    };
    refuses(MatrixName::k, {"s4"}, "expected EDGE=NODE");
    refuses(MatrixName::k, {"s6=t2,t3,t4,t5"}, "not an edge of the CNDC");
    refuses(MatrixName::k, {"s4=t3,t4,t5"}, "takes 4");
    refuses(MatrixName::k, {"s4=t2,t3,t4,t5"}, "'t2' is not a vertex of s4");
    refuses(MatrixName::k, {"s4=t3,t3,t4,t5"}, "too often");
    refuses(MatrixName::k, {"s4=t3,t4,t5,t6", "l3=t3,t4,t5,t6"}, "given twice");
    refuses(MatrixName::m_mult, {"s4=t3,t4,t5,t6"}, "mono-vertex v16");
    refuses(MatrixName::m1, {"s4=t3,t4,t5,t6"}, "no reference nodes");
}

TEST_CASE("the matrices fit together by their labels, in every kind of space") {
    Random random(61);
    for (int round = 0; round < trials(60); ++round) {
        CAPTURE(round);
        const SplineSpace space = round % 2 == 0 ? random_space(random) : random_tangled_space(random, 3);
        std::map<MatrixName, ExactMatrix> matrices;
        for (const MatrixName name : {MatrixName::m, MatrixName::m1, MatrixName::m_mult, MatrixName::k1,
                                      MatrixName::k2, MatrixName::z, MatrixName::k}) {
            const ExactMatrix& matrix = matrices[name] = exact_matrix(space, name);
            CHECK(entries_by_label(matrix).size() == matrix.entries.size());
            CHECK(rank(with_integer_rows(matrix)) == rank(matrix));
        }
        const auto entries = [&](MatrixName name) { return entries_by_label(matrices[name]); };
        CHECK(product_by_label(entries(MatrixName::k2), entries(MatrixName::z)) == entries(MatrixName::k));

        // Giving both copies of a multi-vertex one column again turns K1 into M1, which is a part of M.
        EntriesByLabel joined;
        for (const auto& [place, value] : entries(MatrixName::k1)) {
            joined[{place.first, place.second.substr(0, place.second.find('^'))}] = value;
        }
        CHECK(joined == entries(MatrixName::m1));
        const EntriesByLabel whole = entries(MatrixName::m);
        CHECK(std::includes(whole.begin(), whole.end(), joined.begin(), joined.end()));

        const Partition partition = complete_partition(space);
        const std::vector<Label>& columns = matrices[MatrixName::m1].columns;
        CHECK(std::equal(
            columns.begin(), columns.end(), partition.cndc_vertices.begin(), partition.cndc_vertices.end(),
            [](const Label& label, const CndcVertex& vertex) { return label.text == vertex.label; }));
        CHECK(static_cast<Count>(matrices[MatrixName::m_mult].rows.size()) ==
              partition.cndc_equations - static_cast<Count>(columns.size()) + partition.multi_vertices);
    }
}

}  // namespace tmesh::test
