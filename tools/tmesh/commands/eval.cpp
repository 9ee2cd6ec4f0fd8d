#include <fmt/core.h>

#include <algorithm>
#include <array>

#include "command.hpp"
#include "tmesh/basis.hpp"
#include "tmesh/limits.hpp"

namespace tmesh::cli {
namespace {

using NumberPair = std::array<Rational, 2>;

NumberPair parse_number_pair(std::string_view option, std::string_view text) {
    const std::size_t comma = text.find(',');
    if (comma == std::string_view::npos || text.rfind(',') != comma) {
        throw InputError(
            fmt::format("{} takes two numbers with one comma between them, not '{}'", option, text));
    }
    const auto number = [&](std::string_view part) {
        part.remove_prefix(std::min(part.find_first_not_of(' '), part.size()));
        try {
            return parse_rational(part.substr(0, part.find_last_not_of(' ') + 1));
        } catch (const InputError& error) {
            throw InputError(fmt::format("{}: {}", option, error.cause()));
        }
    };
    return {number(text.substr(0, comma)), number(text.substr(comma + 1))};
}

class EvalCommand : public Command {
public:
    [[nodiscard]] Synopsis synopsis() const override {
        return {.name = "eval",
                .summary = "Exact values and derivatives of the basis functions at rational points",
                .example = "tmesh eval examples/pinwheel.tmesh --function 56 --at 5/2,1.5",
                .details =
                    "The functions are those of tmesh basis; without --function, all that are not zero "
                    "on the point's cell. On a mesh line, the cell to the right and above counts."};
    }

    void declare(Options& options) override {
        options.texts("--at", "X,Y", at_, "A point; may be given several times");
        options.text("--derivative", "I,J", orders_, "Differentiate I times in x and J times in y");
        options.integer("--function", function_, 0, no_index - 1, "Evaluate only this function");
    }

    void prepare() override {
        if (at_.empty()) {
            throw InputError("eval needs a point: give --at X,Y");
        }
        for (const std::string& text : at_) {
            points_.push_back(parse_number_pair("--at", text));
        }
        const NumberPair orders = parse_number_pair("--derivative", orders_.value_or("0,0"));
        for (const Rational& order : orders) {
            if (denominator(order) != 1 || order < 0 || order > limits::degree) {
                throw InputError(
                    fmt::format("--derivative takes whole numbers from 0 to {}", limits::degree));
            }
        }
        derivative_ = {orders[0].convert_to<int>(), orders[1].convert_to<int>()};
    }

    [[nodiscard]] Answer answer(const Job& job) const override {
        // A point outside is refused before the long work.
        std::vector<Index> cells;
        cells.reserve(points_.size());
        for (const auto& [x, y] : points_) {
            cells.push_back(cell_at(job.patch.mesh, x, y));
        }
        const Basis functions = basis(job.space(), job.control);
        Answer answer{.json = {{"derivative", {derivative_.x, derivative_.y}}, {"points", Json::array()}}};
        for (std::size_t i = 0; i < points_.size(); ++i) {
            const auto& [x, y] = points_[i];
            if (derivative_.x + derivative_.y > 0) {
                answer.text += fmt::format("derivative {},{} ", derivative_.x, derivative_.y);
            }
            answer.text += fmt::format("at ({}, {}), in cell {}\n", to_string(x), to_string(y), cells[i]);
            Json values = Json::object();
            for (const auto& [function, value] : values_at(functions, points_[i], cells[i], job.control)) {
                answer.text += fmt::format("  function {}: {}\n", function, to_string(value));
                values[std::to_string(function)] = to_string(value);
            }
            answer.json["points"].push_back({{"x", to_string(x)},
                                             {"y", to_string(y)},
                                             {"cell", cells[i]},
                                             {"values", std::move(values)}});
        }
        return job.json ? Answer{.json = std::move(answer.json)} : Answer{.text = std::move(answer.text)};
    }

private:
    [[nodiscard]] std::vector<FunctionValue> values_at(const Basis& functions, const NumberPair& point,
                                                       Index cell, const Control& control) const {
        if (!function_) {
            return functions.evaluate(point[0], point[1], derivative_, control);
        }
        const auto function = static_cast<Index>(*function_);
        const std::optional<BernsteinPiece> piece = functions.piece(function, cell);
        return {{function, piece ? evaluate(functions.space(), *piece, point[0], point[1], derivative_) : 0}};
    }

    std::vector<std::string> at_;
    std::optional<std::string> orders_;
    std::optional<Count> function_;
    std::vector<NumberPair> points_;
    Derivative derivative_;
};

const Registration eval_registration{make_command<EvalCommand>};

}  // namespace
}  // namespace tmesh::cli
