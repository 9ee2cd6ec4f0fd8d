#include "tmesh/certificate.hpp"

#include <doctest/doctest.h>

#include "certificate/contents.hpp"
#include "certificate/counting_steps.hpp"
#include "certificate/formula_proofs.hpp"
#include "certificate/formula_rows.hpp"
#include "common/meshes.hpp"
#include "common/referee.hpp"
#include "symbolic/pieces/gap_elimination.hpp"
#include "symbolic/study.hpp"
#include "tmesh/error.hpp"
#include "tmesh/families.hpp"
#include "tmesh/read.hpp"

namespace tmesh::test {
namespace {

SplineSpace case_space(const std::string& path) {
    return space_of(read_patches("tests/cases/" + path + ".tmesh").front());
}

/// Small cores of every kind, each with one component.
std::vector<SplineSpace> single_cores(int count) {
    Random random(12);
    std::vector<SplineSpace> spaces{case_space("verdicts/two-orders")};
    while (std::ssize(spaces) < count) {
        const auto seed = static_cast<std::uint64_t>(uniform(random, 1, 1'000'000));
        const SplineSpace space =
            spaces.size() % 3 == 0 ? random_space(random)
            : spaces.size() % 3 == 1
                ? random_tangled_space(random, 2)
                : SplineSpace{generate_mesh(Family::tangle, {.size = 5, .degree = {2}, .seed = seed}),
                              Degree{2}};
        const LayerSystem system(space);
        const std::vector<Subsystem> parts = active_components(system, peel_to_core(system));
        if (parts.size() == 1 && parts[0].blocks.size() <= 8) {
            spaces.push_back(space);
        }
    }
    return spaces;
}

/// Claims that the only component has this h everywhere, by these reductions.
Certificate by_reductions(const Study& study, Count homology, proof::Reduction lower, proof::Cases upper) {
    const Subsystem& part = study.component(0).system;
    proof::Bounds bounds = peeling_steps(study.system(), peel_to_core(study.system()));
    bounds.lower = {proof::Dependent{part, std::move(lower), homology}};
    bounds.upper = {proof::Piece{Rule::pin, part, std::move(upper)}};
    const Count value = bounds.least = bounds.most = study.core().settled + homology;
    return Certificate(std::make_shared<const Certificate::Data>(Certificate::Data{
        study.system().space(), {value, value, Verdict::stable, value}, std::move(bounds)}));
}

// The search takes the cheapest proof, so the others are seldom reached.
TEST_CASE("each way of eliminating gives a proof that the checker accepts") {
    Referee referee;
    const Control control;
    int several_orders = 0;
    int by_formulas = 0;
    for (const SplineSpace& space : single_cores(trials(36))) {
        const Study study(space, {}, control);
        CoreComponent component = study.component(0);
        Work work(100'000'000, control);
        std::vector<GapLog> logs;
        const std::optional<Count> homology =
            constant_homology(component.system, study.whole(), 100'000'000, work, &logs);
        if (!homology) {
            continue;
        }
        proof::Cases cases;
        std::ranges::for_each(logs,
                              [&](const GapLog& log) { cases.push_back(log.writer().for_independence()); });
        const Certificate in_gaps = by_reductions(study, *homology, logs[0].writer().for_dependence(), cases);
        referee.add(in_gaps);
        CHECK(to_text(in_gaps).find("gaps") != std::string::npos);
        several_orders += logs.size() > 1 ? 1 : 0;

        component.least = component.generic_at_most = *homology;
        const Factoring factoring(study.symbols(), slight_effort);
        const Cone cone(study.whole(), component.symbols);
        FormulaMatrixRows columns(component, factoring, cone, control, std::nullopt, true);
        REQUIRE(
            columns.pivot_up_to(component.system.excess() + component.system.cofactors() - *homology, false));
        if (const auto upper = independence_by_formulas(component, study.whole(), slight_effort, control)) {
            referee.add(by_reductions(study, *homology, columns.writer().for_dependence(), {*upper}));
            ++by_formulas;
        }
    }
    CHECK(several_orders > 0);
    CHECK(by_formulas > 10);
    referee.check();
}

TEST_CASE("minors without a common zero, and long pivots, are certified") {
    Referee referee;
    for (const char* const name :
         {"verdicts/no-common-zero", "small/smoothness-111", "small/tangle-100100"}) {
        CHECK(referee.stability(case_space(name)).verdict == Verdict::stable);
    }
    referee.check();
}

TEST_CASE("clusters give the lower bounds of quadtrees, at a point and everywhere") {
    Referee referee;
    int with_clusters = 0;
    for (std::uint64_t seed = 1; seed <= 6; ++seed) {
        const SplineSpace space(generate_mesh(Family::deep_quadtree, {.size = 70, .seed = seed}),
                                Degree{3, seed % 3 == 0 ? 2 : 3});
        referee.dimension(space);
        const Stability result = referee.stability(space, {.aligned = seed % 2 == 0});
        CHECK(result.verdict == Verdict::stable);
        with_clusters +=
            to_json(certified_stability(space).certificate).find("clusters") != std::string::npos ? 1 : 0;
    }
    CHECK(with_clusters >= 4);
    referee.check();
}

TEST_CASE("an undecided verdict has a proved range") {
    Referee referee;
    const Control brief{.deadline = Control::Clock::now() + std::chrono::seconds(1)};
    const Certified<Stability> result = certified_stability(case_space("small/weave-19-moved"), {}, brief);
    CHECK(result.certificate.claim().verdict == Verdict::undecided);
    CHECK(result.certificate.claim().lower < result.certificate.claim().upper);
    referee.add(result.certificate);
    referee.check();
}

TEST_CASE("a certificate is the same on any number of threads, and needs time") {
    const SplineSpace space{generate_mesh(Family::quadtree, {.size = 40}), Degree{3}};
    CHECK(to_json(certified_dimension(space, Method::automatic, {.threads = 1}).certificate) ==
          to_json(certified_dimension(space).certificate));
    CHECK_THROWS_AS(certified_dimension(space, Method::automatic, {.deadline = Control::Clock::now()}),
                    OutOfBudget);
}

TEST_CASE("the explanation has the formula of a piece, its sign, and the witness") {
    const std::string unstable = to_text(certified_stability({paper_mesh(), Degree{3}}).certificate);
    for (const char* const words :
         {"D = (s4 - s2)*(s7 - s5)*(t5 - t2)*(t7 - t4) - (s5 - s2)*(s7 - s4)*(t4 - t2)*(t7 - t5)\n",
          "(z - 1)*(z - 2)*(z - 5)"}) {
        CHECK(unstable.find(words) != std::string::npos);
    }
    // (t6 - t3)(t8 - t5) - (t5 - t3)(t8 - t6) = (t6 - t5)(t8 - t3), and t3 goes to infinity.
    const std::string stable = to_text(certified_stability(case_space("verdicts/one-piece")).certificate);
    CHECK(stable.find("G = b1\n") != std::string::npos);
}

TEST_CASE("names stay text in an explanation") {
    const Patch patch =
        parse_patches(R"({"degree": 0, "x": {"h": 0, "S_x": 1}, "boxes": [["h", 0, "S_x", 1]], "functions":
        [{"id": "\\input{a}$", "x": [0, 1], "y": [0, 1]}, {"id": "\u001b", "x": [0, 1], "y": [0, 1]}]})",
                      "names")
            .front();
    const Certificate certificate =
        certified_audit(space_of(patch), patch.functions.value_or(std::vector<ListedFunction>())).certificate;
    CHECK(to_latex(certificate).find("\\input") == std::string::npos);
    CHECK(to_text(certificate).find("B[\\input{a}$] - B[\\x1b] = 0") != std::string::npos);
    CHECK(to_text(certificate).find("dim SS = 1") != std::string::npos);
}

}  // namespace
}  // namespace tmesh::test
