#include <fmt/format.h>

#include "io/text/json.hpp"
#include "tmesh/report.hpp"

namespace tmesh {
namespace {

Json matrix_json(const FormulaMatrix& matrix) {
    Json entries = Json::array();
    for (const auto& [row, column, value] : matrix.entries) {
        entries.push_back(Json::array({row, column, value}));
    }
    Json json{{"which", to_string(matrix.name)},
              {"rows", matrix.rows.size()},
              {"cols", matrix.columns.size()},
              {"row_labels", labels_json(matrix.rows)},
              {"col_labels", labels_json(matrix.columns)},
              {"entries", std::move(entries)}};
    for (const NamedCoordinate& symbol : matrix.symbols) {
        json["symbols"][symbol.name] = to_string(symbol.value);
    }
    return json;
}

/// A large matrix is for another program, and should not wait for its rank.
bool is_shown_with_rank(const ExactMatrix& matrix) {
    constexpr std::size_t largest = 200;
    return matrix.rows.size() <= largest && matrix.columns.size() <= largest;
}

}  // namespace

std::string to_json(const FormulaMatrix& matrix) {
    return json_line(matrix_json(matrix));
}

std::string to_text(const ExactMatrix& matrix, const Control& control) {
    std::string text = to_text(as_formulas(matrix));
    if (is_shown_with_rank(matrix)) {
        const std::optional<Rational> value = determinant(matrix);
        text += fmt::format("rank {}{}\n", rank(matrix, control),
                            value ? ", determinant " + to_string(*value) : "");
    }
    return text;
}

std::string to_json(const ExactMatrix& matrix, const Control& control) {
    Json json = matrix_json(as_formulas(matrix));
    if (is_shown_with_rank(matrix)) {
        json["rank"] = rank(matrix, control);
        if (const std::optional<Rational> value = determinant(matrix)) {
            json["determinant"] = to_string(*value);
        }
    }
    return json_line(json);
}

}  // namespace tmesh
