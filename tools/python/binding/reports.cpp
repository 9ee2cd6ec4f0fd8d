// Results as text. The package finds each by the name of the function and that of the result's class.
#include "offer.hpp"
#include "tmesh/function_shading.hpp"
#include "tmesh/symbols.hpp"
#include "tmesh/write.hpp"

namespace tmesh::python {
namespace {

/// Picks one of the overloads.
template <class Result, class... Context>
void offer_report(nb::module_& module, const std::string& name,
                  std::string (*write)(const Result&, Context...)) {
    offer(module, (name + "_of_" + python_name<Result>).c_str(), write);
}

template <class Result, class... Context>
void offer_text_and_json(nb::module_& module) {
    offer_report<Result, Context...>(module, "to_text", to_text);
    offer_report<Result, Context...>(module, "to_json", to_json);
}

template <class Result>
void offer_formulas(nb::module_& module) {
    offer_text_and_json<Result>(module);
    offer_report<Result>(module, "to_latex", to_latex);
    offer_report<Result, AlgebraSystem>(module, "to_script", to_script);
}

std::string picture_of(const Mesh& mesh, const std::optional<SplineSpace>& space, PictureFormat format,
                       PictureLabels labels, bool legend, bool even_spacing, int size,
                       const std::optional<Stability>& verdict, std::optional<Index> function,
                       std::span<const int> lowering, const Control& control) {
    DrawOptions options{format, labels, legend, even_spacing, size};
    if (function && !space) {
        throw InputError("a function can be shaded only on a SplineSpace");
    }
    if (function) {
        options.shading = function_shading(basis(*space, control), *function, control);
    }
    if (!lowering.empty()) {
        options.shading = lowering_shading(lowering);
    }
    if (verdict) {
        options.highlights = highlights_of(*verdict);
    }
    return space ? draw(*space, options) : draw(mesh, options);
}

}  // namespace

void offer_reports(nb::module_& module) {
    offer_text_and_json<Dimension, const SplineSpace&>(module);
    offer_text_and_json<Stability, const SplineSpace&>(module);
    offer_text_and_json<Shrinking, const SplineSpace&>(module);
    offer_text_and_json<Stabilization, const SplineSpace&>(module);
    offer_text_and_json<Audit, std::span<const ListedFunction>>(module);
    offer_text_and_json<Evaluation>(module);
    offer_text_and_json<Certificate>(module);
    offer_formulas<Determinants>(module);
    offer_formulas<DeterminantSteps>(module);
    offer_formulas<FormulaMatrix>(module);
    offer_report(
        module, "to_text", +[](const Analysis& result) { return to_text(result); });
    offer_report(
        module, "to_json", +[](const Analysis& result) { return to_json(result, no_index); });
    offer_report(
        module, "to_text", +[](const ExactMatrix& matrix) { return to_text(matrix); });
    offer_report(
        module, "to_json", +[](const ExactMatrix& matrix) { return to_json(matrix); });
    offer_report(
        module, "to_latex", +[](const ExactMatrix& matrix) { return to_latex(as_formulas(matrix)); });
    offer_report(
        module, "to_script", +[](const ExactMatrix& matrix, AlgebraSystem system) {
            return to_script(as_formulas(matrix), system);
        });
    offer_report(
        module, "to_text",
        +[](const Verification& result, const SplineSpace& /*space*/) { return to_text(result); });
    offer_report<Verification, const SplineSpace&>(module, "to_json", to_json);
    offer_report<Certificate>(module, "to_latex", to_latex);
    offer_report<Patch>(module, "to_json", to_json);
    offer_report<Patch>(module, "to_tmesh", to_tmesh);

    offer(module, "to_sms", to_sms);
    offer(module, "to_sms_modulo", to_sms_modulo);
    offer(module, "formula_to_latex", formula_to_latex);
    offer(module, "write_basis", write_basis);
    offer(module, "warnings_of", warnings_of);
    offer(
        module, "describe", +[](const Basis& basis, Index function) { return describe(basis, function); });
    offer(module, "draw", picture_of);
}

}  // namespace tmesh::python
