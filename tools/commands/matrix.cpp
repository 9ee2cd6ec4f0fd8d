#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <filesystem>

#include "command.hpp"
#include "tmesh/error.hpp"
#include "tmesh/write_matrix.hpp"

namespace tmesh::cli {
namespace {

constexpr std::array<MatrixName, 7> matrix_names{MatrixName::m,  MatrixName::m1, MatrixName::m_mult,
                                                 MatrixName::k1, MatrixName::k2, MatrixName::z,
                                                 MatrixName::k};

struct MatrixFormat {
    const char* name;
    const char* ending;
    std::optional<AlgebraSystem> system{};
};

constexpr std::array<MatrixFormat, 8> matrix_formats{{{"text", ".txt"},
                                                      {"latex", ".tex"},
                                                      {"sms", ".sms"},
                                                      {"macaulay2", ".m2", AlgebraSystem::macaulay2},
                                                      {"singular", ".sing", AlgebraSystem::singular},
                                                      {"pari", ".gp", AlgebraSystem::pari},
                                                      {"sage", ".sage", AlgebraSystem::sage},
                                                      {"mathematica", ".wl", AlgebraSystem::mathematica}}};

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
    return {{"which", to_string(matrix.name)},      {"rows", matrix.rows.size()},
            {"cols", matrix.columns.size()},        {"row_labels", labels(matrix.rows)},
            {"col_labels", labels(matrix.columns)}, {"entries", std::move(entries)}};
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
        names = {"auto"};
        for (const MatrixFormat& format : matrix_formats) {
            names.emplace_back(format.name);
        }
        options.choice("--format", format_, names, "auto goes by the ending of --output, else text");
        options.texts("--references", "EDGE=NODES", references_,
                      "The d+1 reference nodes of an edge of the CNDC, with commas between them");
        options.flag("--integers", integers_, "Scale each row to integers, which keeps the rank");
    }

    void prepare() override {
        for (const std::string& text : references_) {
            choices_.push_back(parse_reference_choice(text));
        }
        name_ = *std::find_if(matrix_names.begin(), matrix_names.end(),
                              [&](MatrixName name) { return to_string(name) == which_; });
    }

    [[nodiscard]] Answer answer(const Job& job) const override {
        const MatrixFormat& format = format_for(job);
        const std::string_view kind = format.name;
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
    [[nodiscard]] const MatrixFormat& format_for(const Job& job) const {
        if (job.json && format_ != "auto") {
            throw InputError("--json and --format exclude each other");
        }
        const std::string ending = std::filesystem::path(job.output).extension().string();
        for (const MatrixFormat& format : matrix_formats) {
            if (format_ == format.name || (format_ == "auto" && !job.json && ending == format.ending)) {
                return format;
            }
        }
        return matrix_formats.front();
    }

    static Answer written(const FormulaMatrix& matrix, const MatrixFormat& format, const Job& job) {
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
    std::string format_ = "auto";
    std::vector<std::string> references_;
    bool integers_ = false;
    MatrixName name_ = MatrixName::k;
    std::vector<ReferenceChoice> choices_;
};

const Registration matrix_registration{make_command<MatrixCommand>};

}  // namespace
}  // namespace tmesh::cli
