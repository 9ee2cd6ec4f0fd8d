#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <functional>
#include <numeric>

#include "io/text/latex.hpp"
#include "io/text/text_table.hpp"
#include "tmesh/error.hpp"
#include "tmesh/write_matrix.hpp"

namespace tmesh {
namespace {

using MatrixCells = std::vector<std::vector<std::string>>;

/// The labels are row 0 and column 0.
template <class Write>
MatrixCells bordered_cells(const FormulaMatrix& matrix, std::string Label::*form, Write write) {
    MatrixCells cells(matrix.rows.size() + 1, std::vector<std::string>(matrix.columns.size() + 1, "0"));
    cells[0][0].clear();
    for (std::size_t i = 0; i < matrix.rows.size(); ++i) {
        cells[i + 1][0] = matrix.rows[i].*form;
    }
    for (std::size_t j = 0; j < matrix.columns.size(); ++j) {
        cells[0][j + 1] = matrix.columns[j].*form;
    }
    for (const auto& [row, column, value] : matrix.entries) {
        cells.at(row + 1).at(column + 1) = write(value);
    }
    return cells;
}

bool fits_in_columns(const FormulaMatrix& matrix) {
    constexpr std::size_t widest = 400;
    std::vector<std::size_t> widths;
    widths.reserve(matrix.columns.size());
    for (const Label& label : matrix.columns) {
        widths.push_back(label.text.size());
    }
    for (const auto& entry : matrix.entries) {
        widths.at(entry.column) = std::max(widths.at(entry.column), entry.value.size());
    }
    // Formulas are long, and easier to read one below the other.
    return std::accumulate(widths.begin(), widths.end(), 2 * widths.size()) <=
           (matrix.symbols.empty() ? widest : widest / 2);
}

std::string_view latex_matrix_name(MatrixName name) {
    constexpr std::array<std::string_view, 7> names{"M", "M_1", "M_1^{\\mathrm{mult}}", "K_1", "K_2",
                                                    "Z", "K"};
    return names.at(static_cast<std::size_t>(name));
}

}  // namespace

std::string to_text(const FormulaMatrix& matrix) {
    std::string text =
        fmt::format("{}: {} x {}\n", to_string(matrix.name), matrix.rows.size(), matrix.columns.size());
    if (matrix.rows.empty() || matrix.columns.empty()) {
        return text;
    }
    if (fits_in_columns(matrix)) {
        return text + text_table(bordered_cells(matrix, &Label::text, std::identity()), 1, "  ");
    }
    text += "  nonzero entries, by [row, column]:\n";
    for (const auto& [row, column, value] : matrix.entries) {
        text +=
            fmt::format("  [{}, {}] = {}\n", matrix.rows.at(row).text, matrix.columns[column].text, value);
    }
    return text;
}

std::string to_latex(const FormulaMatrix& matrix) {
    constexpr std::size_t largest = 100;
    const std::size_t rows = matrix.rows.size();
    const std::size_t columns = matrix.columns.size();
    if (rows > largest || columns > largest) {
        throw InputError(fmt::format("{} is {} x {}, and LaTeX is written for up to {} rows and columns",
                                     to_string(matrix.name), rows, columns, largest));
    }
    if (rows == 0 || columns == 0) {
        return fmt::format("\\[\n{} = (\\,)_{{{} \\times {}}}\n\\]\n", latex_matrix_name(matrix.name), rows,
                           columns);
    }
    const LatexNames names(matrix.symbol_names());
    MatrixCells cells = bordered_cells(matrix, &Label::latex,
                                       [&](const std::string& value) { return names.expression(value); });
    for (std::vector<std::string>& row : cells) {
        std::for_each(row.begin() + 1, row.end(), [](std::string& cell) { cell.insert(0, "& "); });
        row.emplace_back("\\cr");
    }
    return fmt::format("\\[\n{} = \\bordermatrix{{\n{}}}\n\\]\n", latex_matrix_name(matrix.name),
                       text_table(cells, columns + 1, "  "));
}

}  // namespace tmesh
