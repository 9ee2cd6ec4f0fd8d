#include <limits>

#include "command.hpp"
#include "format_option.hpp"
#include "symbol_flags.hpp"
#include "tmesh/symbolic_matrix.hpp"

namespace tmesh::cli {
namespace {

class MatrixCommand : public Command {
public:
    [[nodiscard]] Synopsis synopsis() const override {
        return {
            .name = "matrix",
            .summary = "One of the paper's matrices, exact and labelled",
            .example = "tmesh matrix examples/pinwheel.tmesh --which K --references s4=t7,t3,t6,t5",
            .details =
                "M is the conformality matrix of all T l-edges and M1 that of the CNDC; Mmult is M1 without "
                "its mono-vertices; K1, K2, Z and K = K2 Z are those of the decoupled system. The labels are "
                "those of analyze and draw."};
    }

    void declare(Options& options) override {
        options.choice("--which", which_, choices_of<MatrixName>(), "The matrix");
        format_.declare(options);
        options.texts("--references", "EDGE=NODES", references_,
                      "The d+1 reference nodes of an edge of the CNDC, with commas between them");
        options.flag("--integers", integers_, "Scale each row to integers, which keeps the rank");
        options.integer("--modulus", modulus_, 2, std::numeric_limits<Count>::max(),
                        "For the format sms: write residues modulo this prime");
        options.flag("--symbolic", symbolic_, "Write the entries as formulas in the coordinates");
        symbols_.declare(options);
    }

    void prepare() override {
        if (symbols_.given() && !symbolic_) {
            throw InputError("--free and --aligned need --symbolic");
        }
        for (const std::string& text : references_) {
            choices_.push_back(parse_reference_choice(text));
        }
        name_ = parse_name<MatrixName>(which_);
    }

    [[nodiscard]] Answer answer(const Job& job) const override {
        const DocumentFormat& format = format_.chosen(job);
        const std::string_view kind = format.name;
        if (symbolic_ && (integers_ || kind == "sms")) {
            throw InputError("--symbolic goes with neither --integers nor the format sms");
        }
        if (modulus_ && kind != "sms") {
            throw InputError("--modulus needs the format sms");
        }
        if (symbolic_) {
            return written(symbolic_matrix(job.space(), name_, choices_, symbols_.chosen(), job.control),
                           format, job);
        }
        ExactMatrix matrix = exact_matrix(job.space(), name_, choices_, job.control);
        if (integers_) {
            matrix = with_integer_rows(std::move(matrix));
        }
        if (kind == "sms") {
            return {.text = modulus_ ? to_sms_modulo(matrix, *modulus_) : to_sms(matrix), .document = true};
        }
        if (kind == "text") {
            return {job.json ? to_json(matrix, job.control) : to_text(matrix, job.control)};
        }
        return written(as_formulas(matrix), format, job);
    }

private:
    static Answer written(const FormulaMatrix& matrix, const DocumentFormat& format, const Job& job) {
        if (format.name == "text") {
            return {job.json ? to_json(matrix) : to_text(matrix)};
        }
        return {.text = format.system ? to_script(matrix, *format.system) : to_latex(matrix),
                .document = true};
    }

    std::string which_ = "K";
    FormatOption format_{std::vector<DocumentFormat>{{"sms", ".sms"}}};
    SymbolFlags symbols_;
    bool symbolic_ = false;
    std::vector<std::string> references_;
    bool integers_ = false;
    std::optional<Count> modulus_;
    MatrixName name_ = MatrixName::k;
    std::vector<ReferenceChoice> choices_;
};

const Registration matrix_registration{make_command<MatrixCommand>};

}  // namespace
}  // namespace tmesh::cli
