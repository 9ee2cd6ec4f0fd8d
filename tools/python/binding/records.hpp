// The types that cross into Python.
#pragma once

#include "convert.hpp"
#include "tmesh/certificate.hpp"
#include "tmesh/report.hpp"
#include "tmesh/rounding.hpp"

// NOLINTBEGIN(bugprone-macro-parentheses): the arguments are types and names.
#define TMESH_NAMED(Type) \
    template <>           \
    inline constexpr const char* python_name<Type> = #Type;

#define TMESH_WRAPPED(Type) \
    TMESH_NAMED(Type)       \
    template <>             \
    struct Convert<Type> : ConvertWrapped<Type> {};

/// The names are those in Python, in the order of the members. If a struct gains a member, this stops
/// compiling.
#define TMESH_RECORD(Type, ...)                            \
    TMESH_NAMED(Type)                                      \
    template <>                                            \
    struct Members<Type> {                                 \
        static constexpr const char* names = #__VA_ARGS__; \
        static auto members(const Type& record) {          \
            const auto& [__VA_ARGS__] = record;            \
            return std::tie(__VA_ARGS__);                  \
        }                                                  \
    };
// NOLINTEND(bugprone-macro-parentheses)

namespace tmesh::python {

TMESH_NAMED(AlgebraSystem)
TMESH_NAMED(Argument)
TMESH_NAMED(Axis)
TMESH_NAMED(BasisFormat)
TMESH_NAMED(Boundary)
TMESH_NAMED(Equivalence)
TMESH_NAMED(Family)
TMESH_NAMED(LEdgeKind)
TMESH_NAMED(MatrixName)
TMESH_NAMED(Method)
TMESH_NAMED(OrderingMethod)
TMESH_NAMED(Orientation)
TMESH_NAMED(PeelingRule)
TMESH_NAMED(PictureFormat)
TMESH_NAMED(PictureLabels)
TMESH_NAMED(Relation)
TMESH_NAMED(Spacing)
TMESH_NAMED(Verdict)
TMESH_NAMED(VertexPlace)
TMESH_NAMED(VtkFormat)

TMESH_WRAPPED(Basis)
TMESH_WRAPPED(Certificate)
TMESH_WRAPPED(Mesh)
TMESH_WRAPPED(SplineSpace)

/// A tuple.
template <class Entry>
requires std::same_as<Entry, ExactMatrix::Entry> || std::same_as<Entry, FormulaMatrix::Entry>
struct Convert<Entry> {
    static nb::object to(const Entry& entry) {
        return nb::make_tuple(entry.row, entry.column, to_python(entry.value));
    }
    static Entry from(nb::handle value) {
        return {from_python<Index>(value[0]), from_python<Index>(value[1]),
                from_python<decltype(Entry::value)>(value[2])};
    }
};

/// Patch::unsnapped, which in Python is the mesh itself.
template <>
struct Convert<std::function<std::optional<Mesh>()>> {
    using Function = std::function<std::optional<Mesh>()>;
    static nb::object to(const Function& read) { return to_python(read ? read() : std::nullopt); }
    static Function from(nb::handle value) {
        return value.is_none() ? Function()
                               : [mesh = from_python<Mesh>(value)] { return std::optional(mesh); };
    }
};

template <class Answer>
struct Convert<Certified<Answer>> {
    static nb::object to(const Certified<Answer>& result) {
        return from_package("Certified")(to_python(result.answer), to_python(result.certificate),
                                         to_python(result.shortfall));
    }
};

TMESH_RECORD(Line, orientation, position, from_, to)
TMESH_RECORD(LEdge, line, from_, to, kind)
TMESH_RECORD(Vertex, x, y, horizontal, vertical, place)
TMESH_RECORD(Cell, x0, y0, x1, y1)
TMESH_RECORD(BSpline, x, y)
TMESH_RECORD(ListedFunction, id, spline, line)
TMESH_RECORD(Label, text, latex)
TMESH_RECORD(Dimension, value, base, homology, proof, has_core)
TMESH_RECORD(NearbyMesh, mesh, dimension, snap)
TMESH_RECORD(Rounding, nearby, unsnapped_dimension, unfinished)
TMESH_RECORD(TEdge, label, line, first_vertex, last_vertex, order, vertices, multi_vertices, vanishable,
             in_cndc)
TMESH_RECORD(CndcVertex, label, vertex, edge, crossing)
TMESH_RECORD(ReasonableStep, edge, remaining)
TMESH_RECORD(Partition, cross_cuts, rays, t_edges, interior_vertices, vanishable, vanishable_homology,
             cndc_edges, cndc_equations, multi_vertices, edges, cndc_vertices, reasonable_order)
TMESH_RECORD(OrderedEdge, edge, weight, defect)
TMESH_RECORD(Bounds, base, lower, lower_by_mmult, best_lower, upper, upper_is_optimal, tau_max,
             directional_upper, directional_tau, ordering)
TMESH_RECORD(MourrainTerms, cells, horizontal_edges, vertical_edges, vertices, cell_term, edge_term,
             vertex_term)
TMESH_RECORD(Analysis, space, partition, mourrain, bounds, dimension, unfinished)
TMESH_RECORD(AlgebraicNumber, minimal_polynomial, low, high)
TMESH_RECORD(Witness, mesh, dimension, coordinates)
TMESH_RECORD(DependentCoordinate, symbol, formula, low, high)
TMESH_RECORD(IrrationalWitness, coordinates, symbol, value, dependent)
TMESH_RECORD(Edge, label, line, first_vertex, last_vertex, order)
TMESH_RECORD(PeelingStep, rule, edges)
TMESH_RECORD(ComponentEvidence, edges, least, most, argument, jumps)
TMESH_RECORD(StabilityEvidence, settled, components, steps)
TMESH_RECORD(Stability, verdict, reason, generic_dimension, generic_dimension_proved, lower, upper, witnesses,
             irrational_witness, evidence)
TMESH_RECORD(Verification, relation, reason, generic_dimension, generic_dimension_proved, counterexample,
             irrational_counterexample, condition_holds, equivalence)
TMESH_RECORD(Shrinking, stability, mesh, undecided_steps)
TMESH_RECORD(Extension, orientation, position, from_, to, multiplicity)
TMESH_RECORD(Stabilization, mesh, extensions, stability, dimension_before, dimension_after, fewest_possible)
TMESH_RECORD(Equation, left, right)
TMESH_RECORD(InstabilityCondition, polynomial, cross_ratios, never_zero)
TMESH_RECORD(ComponentDeterminant, edges, rows, columns, generic_rank, determinant, conditions, generators,
             unfinished)
TMESH_RECORD(Jump, value, dimension)
TMESH_RECORD(DimensionProfile, symbol, low, high, generic_dimension, jumps)
TMESH_RECORD(Determinants, symbols, free, components, profile)
TMESH_RECORD(NamedFormula, name, formula)
TMESH_RECORD(ComponentSteps, edges, steps, columns, rows, unfinished)
TMESH_RECORD(DeterminantSteps, symbols, free, offset, components)
TMESH_RECORD(ExactMatrix, name, rows, columns, entries, symbols)
TMESH_RECORD(FormulaMatrix, name, rows, columns, entries, symbols)
TMESH_RECORD(BernsteinPiece, cell, coefficients)
TMESH_RECORD(Derivative, x, y)
TMESH_RECORD(FunctionValue, function, value)
TMESH_RECORD(PointValues, x, y, cell, values)
TMESH_RECORD(Evaluation, derivative, points)
TMESH_RECORD(DependenceTerm, function, coefficient)
TMESH_RECORD(Audit, functions, rank, dimension, dependences)
TMESH_RECORD(Claim, lower, upper, verdict, generic_dimension, aligned, functions, rank)
TMESH_RECORD(Patch, mesh, degree, smoothness, functions, line, unsnapped, snap_merges, boundary, lowering)

// Options come as tuples.
TMESH_RECORD(BoundsOptions, method, budget)
TMESH_RECORD(AnalysisOptions, bounds, dimension)
TMESH_RECORD(StabilityOptions, aligned)
TMESH_RECORD(SymbolOptions, aligned, free)
TMESH_RECORD(FamilyOptions, size, degree, spacing, digits, seed)
TMESH_RECORD(EvaluationOptions, derivative, function)
TMESH_RECORD(ReferenceChoice, edge, nodes)

}  // namespace tmesh::python
