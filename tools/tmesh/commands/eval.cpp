#include <fmt/format.h>

#include <algorithm>
#include <array>

#include "command.hpp"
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
        options_.derivative = {orders[0].convert_to<int>(), orders[1].convert_to<int>()};
        if (function_) {
            options_.function = static_cast<Index>(*function_);
        }
    }

    [[nodiscard]] Answer answer(const Job& job) const override {
        const Evaluation result = evaluate_basis(job.space(), points_, options_, job.control);
        return {job.json ? to_json(result) : to_text(result)};
    }

private:
    std::vector<std::string> at_;
    std::optional<std::string> orders_;
    std::optional<Count> function_;
    std::vector<NumberPair> points_;
    EvaluationOptions options_;
};

const Registration eval_registration{make_command<EvalCommand>};

}  // namespace
}  // namespace tmesh::cli
