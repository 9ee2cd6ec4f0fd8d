// tmesh._core. The package gives its functions their keywords, defaults and documentation.
#include "offer.hpp"
#include "tmesh/symbolic_matrix.hpp"

namespace tmesh::python {
namespace {

void raise_in_python(const std::exception_ptr& failure, void* /*payload*/) {
    const auto raise = [](const nb::object& error) { PyErr_SetObject(error.type().ptr(), error.ptr()); };
    try {
        std::rethrow_exception(failure);
    } catch (const InputError& error) {
        raise(from_package("InputError")(to_python<std::string>(error.what()), to_python(error.cause()),
                                         error.line(), to_python(error.file())));
    } catch (const OutOfBudget& error) {
        raise(from_package("OutOfBudget")(to_python<std::string>(error.what())));
    } catch (const Error& error) {
        raise(from_package("Error")(to_python<std::string>(error.what())));
    }
}

void offer_answers(nb::module_& module) {
    offer(module, "dimension", dimension);
    offer(module, "check_rounding", check_rounding);
    offer(module, "analyze", analyze);
    offer(module, "bounds", bounds);
    offer(module, "complete_partition", complete_partition);
    offer(module, "is_paper_space", is_paper_space);

    offer(module, "exact_matrix", exact_matrix);
    offer(module, "symbolic_matrix", symbolic_matrix);
    offer(module, "with_integer_rows", with_integer_rows);
    offer(
        module, "rank",
        +[](const ExactMatrix& matrix, const Control& control) { return rank(matrix, control); });
    offer(
        module, "determinant", +[](const ExactMatrix& matrix) { return determinant(matrix); });

    offer(module, "determinants", determinants);
    offer(
        module, "is_finished", +[](const Determinants& result) { return result.finished(); });
    offer(module, "determinant_steps", determinant_steps);
    offer(module, "evaluate_formula", evaluate_formula);
    offer(module, "stability", stability);
    offer(module, "verify", verify);
    offer(module, "shrink", shrink);
    offer(module, "stabilize", stabilize);

    offer(module, "certified_dimension", certified_dimension);
    offer(module, "certified_stability", certified_stability);
    offer(module, "certified_audit", certified_audit);
    offer(
        module, "claim", +[](const Certificate& certificate) { return certificate.claim(); });
    offer(
        module, "certified_space", +[](const Certificate& certificate) { return certificate.space(); });
}

void offer_bases(nb::module_& module) {
    offer(module, "basis", basis);
    offer(module, "audit", audit);
    offer(module, "evaluate_basis", evaluate_basis);
    offer(
        module, "basis_space", +[](const Basis& basis) { return basis.space(); });
    offer(
        module, "basis_counts", +[](const Basis& basis) {
            return std::vector{basis.size(), basis.bsplines(), basis.extras()};
        });
    offer(
        module, "bspline", +[](const Basis& basis, Index function) { return basis.bspline(function); });
    offer(
        module, "is_extra", +[](const Basis& basis, Index function) { return basis.is_extra(function); });
    offer(
        module, "bounding_box",
        +[](const Basis& basis, Index function) { return basis.bounding_box(function); });
    offer(
        module, "pieces", +[](const Basis& basis, Index function) { return basis.pieces(function); });
    offer(
        module, "evaluate",
        +[](const Basis& basis, const Rational& x, const Rational& y, Derivative derivative,
            const Control& control) { return basis.evaluate(x, y, derivative, control); });
}

}  // namespace
}  // namespace tmesh::python

NB_MODULE(_core, module) {  // NOLINT: the macro names the function.
    using namespace tmesh;
    using namespace tmesh::python;
    module.attr("version") = TMESH_VERSION;
    nb::register_exception_translator(raise_in_python);
    const nb::class_<Mesh> mesh(module, "MeshValue");
    const nb::class_<SplineSpace> space(module, "SplineSpaceValue");
    const nb::class_<Basis> functions(module, "BasisValue");
    const nb::class_<Certificate> certificate(module, "CertificateValue");
    offer_meshes(module);
    offer_answers(module);
    offer_bases(module);
    offer_reports(module);
    offer_volumes(module);
}
