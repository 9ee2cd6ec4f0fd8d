// A program written against the headers of release d24eb90. It must compile and pass unchanged for ever, so
// add a file for a later release and leave this one as it is.
#include <doctest/doctest.h>

#include <tmesh/algebra_system.hpp>
#include <tmesh/analysis.hpp>
#include <tmesh/audit.hpp>
#include <tmesh/basis.hpp>
#include <tmesh/bounds.hpp>
#include <tmesh/bspline.hpp>
#include <tmesh/control.hpp>
#include <tmesh/determinants.hpp>
#include <tmesh/dimension.hpp>
#include <tmesh/draw.hpp>
#include <tmesh/error.hpp>
#include <tmesh/families.hpp>
#include <tmesh/function_shading.hpp>
#include <tmesh/index.hpp>
#include <tmesh/label.hpp>
#include <tmesh/limits.hpp>
#include <tmesh/matrix.hpp>
#include <tmesh/mesh.hpp>
#include <tmesh/mesh_builder.hpp>
#include <tmesh/partition.hpp>
#include <tmesh/rational.hpp>
#include <tmesh/read.hpp>
#include <tmesh/spline_space.hpp>
#include <tmesh/stability.hpp>
#include <tmesh/symbol_options.hpp>
#include <tmesh/symbolic_matrix.hpp>
#include <tmesh/verify.hpp>
#include <tmesh/witness.hpp>
#include <tmesh/write.hpp>
#include <tmesh/write_basis.hpp>
#include <tmesh/write_determinants.hpp>
#include <tmesh/write_matrix.hpp>

namespace {

using namespace tmesh;

SplineSpace released_pinwheel() {
    return {read_mesh("examples/pinwheel.tmesh"), Degree{3}};
}

TEST_CASE("release d24eb90: building, reading and writing meshes") {
    MeshBuilder builder;
    const Coordinate middle = builder.coordinate(Axis::x, "a", parse_rational("0.5"));
    builder.at_line(3).box(0, 0, 1, 1).horizontal(Rational(1, 3), 0, 1, 2);
    builder.segment(Orientation::vertical, middle, builder.coordinate(0), builder.coordinate(1));
    const Mesh mesh = builder.build();
    CHECK(mesh.cells().size() == 4);
    CHECK(mesh.vertices().size() == 9);
    CHECK(mesh.l_edges()[0].kind == LEdgeKind::cross_cut);
    CHECK(mesh.holes() == 0);
    const Index line = mesh.find_line(Orientation::vertical, mesh.find_knot(Axis::x, Rational(1, 2)), 0);
    CHECK(mesh.name(line) == "a");
    CHECK(to_string(mesh.position(line)) == "1/2");
    CHECK(mesh.find_vertex(1, 1) == mesh.vertices_on(line)[1]);
    CHECK(along(mesh.lines()[line].orientation) == Axis::y);

    const std::vector<Rational> positions{0, 1, 2, 0, 1, 2};
    CHECK(move_lines(mesh, positions).knots(Axis::x).back() == 2);
    // Braces, and a function's bare name, stop compiling if a later release adds an overload here.
    const auto writer = to_json;
    for (const std::string& text : {to_tmesh({mesh, Degree{2}}), writer({mesh, Degree{2}})}) {
        const SplineSpace space = space_of(parse_patches(text, "text", {.functions = false}).at(0));
        CHECK(space.smoothness() == Smoothness{1});
        CHECK(dimension(space).value == 4 * 5);
    }
    CHECK(generate_mesh(Family::tensor, {4, Degree{2}, Spacing::even, std::nullopt, 1}).cells().size() == 16);
    CHECK(static_cast<int>(Family::random) == 9);
}

TEST_CASE("release d24eb90: errors and control") {
    try {
        parse_patches("degree 3\nbox 0 0 1", "short");
        FAIL("a box of three numbers was read");
    } catch (const InputError& error) {
        CHECK(error.file() == "short");
        CHECK(error.line() == 2);
        CHECK_FALSE(error.cause().empty());
    }
    CHECK_THROWS_AS(validate(Degree{limits::degree + 1}), Error);
    const Control stopped{1, std::nullopt, [](const Progress& /*progress*/) {}, [] { return true; }};
    CHECK_THROWS_AS(dimension(released_pinwheel(), Method::automatic, stopped), Cancelled);
    CHECK_THROWS_AS(Control{.deadline = Control::Clock::time_point{}}.checkpoint(), OutOfBudget);
}

TEST_CASE("release d24eb90: dimension, bounds and matrices") {
    const SplineSpace space = released_pinwheel();
    for (const Method method : {Method::automatic, Method::decoupled, Method::multi_vertex, Method::cndc,
                                Method::conformality, Method::definition}) {
        const Dimension result = dimension(space, method);
        CHECK(result.value == 57);
        CHECK(result.base + result.homology == 57);
        CHECK_FALSE(result.proof.empty());
    }
    const Analysis analysis = analyze(space, {{OrderingMethod::subsets, 1000}, true});
    CHECK(analysis.coupling_rank() == 3);
    CHECK(analysis.mourrain.combinatorial() == mourrain_terms(space).combinatorial());
    CHECK(to_text(analysis, 5).find("57") != std::string::npos);
    CHECK(bounds(space).lower == 56);
    CHECK(bounds(space).upper == 57);
    CHECK(complete_partition(space).cndc_edges == 4);
    CHECK(is_paper_space(space));

    const ExactMatrix k = exact_matrix(space, MatrixName::k, {parse_reference_choice("s4=t7,t3,t6,t5")});
    CHECK(rank(k) == 3);
    CHECK(determinant(k) == Rational(0));
    const auto sms = to_sms;
    CHECK(sms(with_integer_rows(k)).starts_with("4 4 M\n"));
    CHECK(to_text(as_formulas(k)).starts_with("K: 4 x 4"));
    const FormulaMatrix formulas = symbolic_matrix(space, MatrixName::k, {}, {false, {"s7"}});
    CHECK(to_string(formulas.name) == "K");
    CHECK(to_latex(formulas).find("bordermatrix") != std::string::npos);
    CHECK(to_script(formulas, AlgebraSystem::pari).find("K = ") != std::string::npos);
}

TEST_CASE("release d24eb90: formulas and stability") {
    const SplineSpace space = released_pinwheel();
    const Determinants formulas = determinants(space);
    REQUIRE(formulas.finished());
    const ComponentDeterminant& component = formulas.components.at(0);
    CHECK(component.edges.at(0).text == "l1");
    CHECK(component.generic_rank == component.rows);
    CHECK(component.generators.empty());
    const InstabilityCondition& condition = component.conditions.at(0);
    CHECK(condition.cross_ratios);
    CHECK_FALSE(condition.never_zero);
    CHECK(evaluate_formula(condition.polynomial, formulas.symbols) == Rational(0));
    CHECK(to_text(formulas).find("F1") != std::string::npos);
    CHECK(to_latex(formulas).find("\\det") != std::string::npos);
    CHECK(to_script(formulas, AlgebraSystem::singular).find("conditions1") != std::string::npos);
    const DimensionProfile profile =
        determinants(space, {.free = {"s7"}}).profile.value_or(DimensionProfile{});
    CHECK(profile.generic_dimension == 56);
    CHECK(profile.jumps.at(0).value.low == 5);

    const Stability verdict = stability(space, StabilityOptions{false}, Control{});
    CHECK(to_string(verdict.verdict) == "unstable");
    CHECK(verdict.generic_dimension_proved);
    CHECK(verdict.lower == verdict.witnesses.at(0).dimension);
    CHECK(verdict.upper == dimension({verdict.witnesses.at(1).mesh, space.degree()}).value);
    CHECK_FALSE(verdict.irrational_witness);
    CHECK(Stability{Verdict::stable, "why", 1, true, 2, 3}.upper == 3);
    CHECK(IrrationalWitness{{}, "s1", {"s1^2 - 2", 1, 2}}.value.high == 2);

    CHECK(to_string(verify(space, condition.polynomial).relation) == "equivalent");
    const Verification other = verify(space, "s7 = 5", {.aligned = true});
    CHECK(other.relation == Relation::different);
    CHECK(other.counterexample.value_or(Witness{space.mesh()}).dimension ==
          (other.condition_holds ? 56 : 57));
}

TEST_CASE("release d24eb90: bases, audits and pictures") {
    const SplineSpace space = released_pinwheel();
    const Basis functions = basis(space);
    CHECK(functions.size() == 57);
    CHECK(functions.is_extra(56));
    const Index cell = cell_at(space.mesh(), -1, -1);
    CHECK(evaluate(space, functions.pieces(0).at(0), -1, -1, Derivative{0, 0}) == 1);
    CHECK(functions.piece(0, cell));
    CHECK(functions.evaluate(-1, -1).at(0).value == 1);
    CHECK(describe(functions, 0).starts_with("B-spline"));
    CHECK(write_basis(functions, BasisFormat::json, 0).starts_with("{"));
    const DrawOptions options{
        PictureFormat::svg, PictureLabels::all, true, false, 110, function_shading(functions, 56)};
    CHECK(draw(space, options).find("<svg") != std::string::npos);
    CHECK(draw(space.mesh(), {.format = PictureFormat::tikz}).find("tikzpicture") != std::string::npos);

    const ListedFunction first{"first", functions.bspline(0).value_or(BSpline{}), 1};
    const Audit twice = audit(space, std::vector{first, first});
    CHECK(twice.rank == 1);
    CHECK_FALSE(twice.independent());
    CHECK_FALSE(twice.complete());
    CHECK(twice.dependences.at(0).at(1).coefficient == -1);
}

}  // namespace
