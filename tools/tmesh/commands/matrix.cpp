#include <fmt/core.h>

#include <algorithm>
#include <array>

#include "command.hpp"
#include "format_option.hpp"
#include "symbol_flags.hpp"
#include "tmesh/error.hpp"
#include "tmesh/symbolic_matrix.hpp"
#include "tmesh/write_matrix.hpp"

namespace tmesh::cli {
namespace {

constexpr std::array<MatrixName, 7> matrix_names{MatrixName::m,  MatrixName::m1, MatrixName::m_mult,
                                                 MatrixName::k1, MatrixName::k2, MatrixName::z,
                                                 MatrixName::k};

Json matrix_json(const FormulaMatrix& matrix) {
    const auto labels = [](const std::vector<Label>& list) {
        Json texts = Json::array();
        for (const Label& label : list) {
            texts.push_back(label.text);
        }
        return texts;
    };
    Json entries = Json::array();
    for (const auto& [row, column, value] : matrix.entries) {
        entries.push_back(Json::array({row, column, value}));
    }
    Json json{{"which", to_string(matrix.name)},      {"rows", matrix.rows.size()},
              {"cols", matrix.columns.size()},        {"row_labels", labels(matrix.rows)},
              {"col_labels", labels(matrix.columns)}, {"entries", std::move(entries)}};
    for (const NamedCoordinate& symbol : matrix.symbols) {
        json["symbols"][symbol.name] = to_string(symbol.value);
    }
    return json;
}

/// A large matrix is for another program, and should not wait for its rank.
void add_rank_and_determinant(const ExactMatrix& matrix, const Job& job, Answer& answer) {
    constexpr std::size_t largest = 200;
    if (matrix.rows.size() > largest || matrix.columns.size() > largest) {
        return;
    }
    const Count found = rank(matrix, job.control);
    const std::optional<Rational> value = determinant(matrix);
    if (!job.json) {
        answer.text += fmt::format("rank {}{}\n", found, value ? ", determinant " + to_string(*value) : "");
        return;
    }
    answer.json["rank"] = found;
    if (value) {
        answer.json["determinant"] = to_string(*value);
    }
}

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
        std::vector<std::string> names;
        names.reserve(matrix_names.size());
        for (const MatrixName name : matrix_names) {
            names.emplace_back(to_string(name));
        }
        options.choice("--which", which_, names, "The matrix");
        format_.declare(options);
        options.texts("--references", "EDGE=NODES", references_,
                      "The d+1 reference nodes of an edge of the CNDC, with commas between them");
        options.flag("--integers", integers_, "Scale each row to integers, which keeps the rank");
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
        name_ = *std::find_if(matrix_names.begin(), matrix_names.end(),
                              [&](MatrixName name) { return to_string(name) == which_; });
    }

    [[nodiscard]] Answer answer(const Job& job) const override {
        const DocumentFormat& format = format_.chosen(job);
        const std::string_view kind = format.name;
        if (symbolic_ && (integers_ || kind == "sms")) {
            throw InputError("--symbolic goes with neither --integers nor the format sms");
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
            return {.text = to_sms(matrix), .document = true};
        }
        Answer result = written(as_formulas(matrix), format, job);
        if (kind == "text") {
            add_rank_and_determinant(matrix, job, result);
        }
        return result;
    }

private:
    static Answer written(const FormulaMatrix& matrix, const DocumentFormat& format, const Job& job) {
        if (job.json) {
            return {.json = matrix_json(matrix)};
        }
        if (std::string_view(format.name) == "text") {
            return {.text = to_text(matrix)};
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
    MatrixName name_ = MatrixName::k;
    std::vector<ReferenceChoice> choices_;
};

const Registration matrix_registration{make_command<MatrixCommand>};

}  // namespace
}  // namespace tmesh::cli
