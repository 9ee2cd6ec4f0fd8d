#include <fmt/format.h>

#include <algorithm>

#include "io/text/json.hpp"
#include "tmesh/report.hpp"
#include "tmesh/text.hpp"

namespace tmesh {
namespace {

/// The text stays short; JSON has them all.
constexpr std::size_t shown_dependences = 5;

template <class Function>
std::string dependence_text(const Dependence& dependence, std::span<const Function> functions) {
    std::string text;
    for (const auto& [function, coefficient] : dependence) {
        const Integer size = abs(coefficient);
        if (!text.empty()) {
            text += coefficient < 0 ? " - " : " + ";
        }
        text += fmt::format("{}B[{}]", size == 1 ? "" : size.str() + ' ', printable(functions[function].id));
    }
    return text + " = 0";
}

template <class Function>
std::string audit_text(const Audit& result, std::span<const Function> functions) {
    const std::string verdict =
        result.independent()
            ? (result.complete() ? "a basis" : "independent, but not complete")
            : (result.complete() ? "complete, but dependent" : "dependent, and not complete");
    std::string text = fmt::format("{}\n  functions {}, rank {}, dimension {}\n", verdict, result.functions,
                                   result.rank, result.dimension);
    if (!result.complete()) {
        text +=
            fmt::format("  it takes {} more to span the space{}\n", result.dimension - result.rank,
                        std::is_same_v<Function, ListedFunction> ? "; tmesh basis gives a whole basis" : "");
    }
    const std::size_t count = result.dependences.size();
    if (count > 0) {
        text += fmt::format("  {} {} among the B-splines, taken without the file's weights:\n", count,
                            count == 1 ? "dependence" : "dependences");
    }
    for (std::size_t i = 0; i < std::min(count, shown_dependences); ++i) {
        text += fmt::format("    {}\n", dependence_text(result.dependences[i], functions));
    }
    if (count > shown_dependences) {
        text += fmt::format("    and {} more, which --json lists\n", count - shown_dependences);
    }
    return text;
}

template <class Function>
std::string audit_json(const Audit& result, std::span<const Function> functions) {
    Json dependences = Json::array();
    for (const Dependence& dependence : result.dependences) {
        Json terms = Json::array();
        for (const auto& [function, coefficient] : dependence) {
            terms.push_back({{"id", functions[function].id}, {"coefficient", coefficient.str()}});
        }
        dependences.push_back(std::move(terms));
    }
    return json_line({{"functions", result.functions},
                      {"rank", result.rank},
                      {"dimension", result.dimension},
                      {"independent", result.independent()},
                      {"complete", result.complete()},
                      {"dependences", std::move(dependences)}});
}

}  // namespace

std::string to_text(const Audit& result, std::span<const ListedFunction> functions) {
    return audit_text(result, functions);
}

std::string to_json(const Audit& result, std::span<const ListedFunction> functions) {
    return audit_json(result, functions);
}

std::string to_text(const Audit& result, const VolumeSpace& /*space*/,
                    std::span<const VolumeFunction> functions) {
    return audit_text(result, functions);
}

std::string to_json(const Audit& result, const VolumeSpace& /*space*/,
                    std::span<const VolumeFunction> functions) {
    return audit_json(result, functions);
}

}  // namespace tmesh
