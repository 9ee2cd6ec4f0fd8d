// Written as text, since a tree for a long proof is large. Nothing in a proof needs an escape.
#include <fmt/format.h>
#include <fmt/ranges.h>

#include <numeric>

#include "certificate/contents.hpp"
#include "tmesh/text.hpp"
#include "tmesh/write.hpp"

namespace tmesh {
namespace {

constexpr int certificate_version = 1;

template <class Items, class Write>
std::string list_json(const Items& items, Write write, std::string_view separator = ",") {
    std::string text = "[";
    for (const auto& item : items) {
        text += text.size() > 1 ? separator : "";
        text += write(item);
    }
    return text + ']';
}

template <class Items>
std::string integers_json(const Items& items) {
    return fmt::format("[{}]", fmt::join(items, ","));
}

std::string pairs_json(const std::vector<std::array<Index, 2>>& pairs) {
    return list_json(pairs, integers_json<std::array<Index, 2>>);
}

/// A string, unless every JSON reader takes it exactly as a number.
std::string number_json(const Rational& value) {
    constexpr std::size_t exact_digits = 15;
    const std::string text = to_string(value);
    return denominator(value) == 1 && text.size() <= exact_digits ? text : '"' + text + '"';
}

std::string algebraic_json(const proof::Number& number) {
    return number.size() > 1 ? list_json(number, number_json)
                             : number_json(number.empty() ? Rational(0) : number[0]);
}

class ProofWriter {
public:
    explicit ProofWriter(const Certificate::Data& data)
        : system_(data.space), symbols_(data.space.mesh(), data.symbol_options()) {}

    /// Without the braces. At a point, the checker merges symbols with equal values, so no step may name one.
    [[nodiscard]] std::string bounds(const proof::Bounds& own) const {
        return fmt::format("\"steps\":{},\n\"lower\":{},\n\"upper\":{}", steps(own.steps), steps(own.lower),
                           steps(own.upper));
    }

    [[nodiscard]] std::string point(const PointProof& own) const {
        std::vector<Index> lines(system_.mesh().lines().size());
        std::iota(lines.begin(), lines.end(), 0);
        const std::string root = own.polynomial.empty()
                                     ? ""
                                     : fmt::format(R"("root":{{"polynomial":{},"interval":[{},{}]}},)",
                                                   list_json(own.polynomial, number_json),
                                                   number_json(own.root.low), number_json(own.root.high));
        return fmt::format(
            "{{{}\"coordinates\":{},\n{}}}", root,
            list_json(lines,
                      [&](Index line) { return algebraic_json(own.coordinates[symbols_.of_line(line)]); }),
            bounds(own.bounds));
    }

private:
    template <class Steps>
    [[nodiscard]] std::string steps(const Steps& list) const {
        return list_json(
            list,
            [&](const auto& own) { return std::visit([&](const auto& kind) { return step(kind); }, own); },
            ",\n");
    }

    static std::string start(std::string_view kind, const std::vector<Index>& layers) {
        return fmt::format(R"({{"step":"{}","layers":{})", kind, integers_json(layers));
    }
    static std::string start(Rule rule, const std::vector<Index>& layers) {
        return start(rule == Rule::pin ? "pin" : "remove", layers);
    }

    [[nodiscard]] std::string symbol(Index own) const { return std::to_string(symbols_.first_line(own)); }
    [[nodiscard]] std::string symbols(const std::vector<Index>& own) const {
        return list_json(own, [&](Index each) { return symbol(each); });
    }
    [[nodiscard]] std::string place(const proof::Place& own) const {
        return fmt::format("[{},{}]", symbol(own.first), own.second);
    }

    [[nodiscard]] std::string met(const proof::Conditions& own) const {
        return list_json(own.conditions, [&](const Condition& condition) {
            return std::to_string(system_.layer_met(own.layer, condition.vertex, condition.order));
        });
    }

    [[nodiscard]] std::string equations(const Subsystem& part) const {
        std::vector<std::string> rows;
        for (const Block& block : part.blocks) {
            for (const Condition& condition : part.conditions_of(block)) {
                if (condition.is_mono() || block.orientation == Orientation::horizontal) {
                    rows.push_back(
                        fmt::format(R"([{},{},"{}"])", block.layer,
                                    system_.layer_met(block.layer, condition.vertex, condition.order),
                                    condition.is_mono() ? "root" : "crossing"));
                }
            }
        }
        return list_json(rows, std::identity());
    }

    [[nodiscard]] std::string charts(const std::vector<proof::Chart>& list) const {
        return list_json(list, [&](const proof::Chart& chart) {
            return fmt::format(R"({{"order":{}{}{}}})", symbols(chart.order),
                               chart.infinite == no_index ? "" : R"(,"infinite":)" + symbol(chart.infinite),
                               chart.unit == no_index ? "" : fmt::format(R"(,"unit":{})", chart.unit));
        });
    }

    [[nodiscard]] std::string charts_key(const proof::Atlas& atlas) const {
        return atlas[0].empty() ? ""
                                : fmt::format(R"(,"charts":[{},{}])", charts(atlas[0]), charts(atlas[1]));
    }

    [[nodiscard]] std::string formula(const std::vector<Term>& terms) const {
        return list_json(terms, [&](const Term& term) {
            std::string text = '[' + number_json(term.coefficient);
            for (const auto& [base, exponent] : term.monomial) {
                text += fmt::format(",[{},{},{}]", symbol(base.high), symbol(base.low), exponent);
            }
            return text + ']';
        });
    }

    [[nodiscard]] std::string reduction(const proof::Reduction& own) const {
        const auto operation = [](const proof::RowOperation& each) {
            return fmt::format(R"({{"row":{},"times":{},"minus":{},"common":{},"result":{}}})", each.row,
                               integers_json(each.times), pairs_json(each.minus), integers_json(each.common),
                               pairs_json(each.result));
        };
        const auto entry = [](const proof::DiagonalEntry& each) {
            return fmt::format("[{},{},{}]", each.row, each.column, integers_json(each.factors));
        };
        const auto sign = [&](const proof::Sign& each) {
            return fmt::format(R"({{"formula":{}{}{}}})", each.formula,
                               each.times == no_index ? "" : fmt::format(R"(,"times":{})", each.times),
                               charts_key(each.charts));
        };
        return fmt::format(
            "{{{}{},\n\"formulas\":{},\n\"operations\":{},\n\"diagonal\":{},\"signs\":{}}}",
            own.chart.empty()
                ? R"("nodes":)" + list_json(own.nodes, [&](const auto& nodes) { return symbols(nodes); })
                : R"("chart":)" + charts(own.chart),
            own.transposed ? R"(,"transposed":true)" : "",
            list_json(
                own.formulas, [&](const auto& terms) { return formula(terms); }, ",\n"),
            list_json(own.operations, operation, ",\n"), list_json(own.diagonal, entry),
            list_json(own.signs, sign));
    }

    [[nodiscard]] std::string rank(const proof::Piece& piece) const {
        if (const auto* const own = std::get_if<proof::Pivots>(&piece.rank)) {
            return fmt::format(R"({{"by":"pivots","prime":{},"pivots":{}}})", own->prime,
                               pairs_json(own->pivots));
        }
        if (const auto* const own = std::get_if<proof::Assignments>(&piece.rank)) {
            return fmt::format(R"({{"by":"assignments"{}}})", charts_key(own->charts));
        }
        return fmt::format(
            R"({{"by":"rows","cases":{}}})",
            list_json(
                std::get<proof::Cases>(piece.rank), [&](const auto& own) { return reduction(own); }, ",\n"));
    }

    [[nodiscard]] static std::string step(const proof::Singles& own) {
        return start(own.rule, own.layers) + '}';
    }
    [[nodiscard]] static std::string step(const proof::Polynomials& own) {
        return start("polynomials", own.layers) + '}';
    }

    [[nodiscard]] std::string step(const proof::Piece& own) const {
        return fmt::format(R"({},"equations":{},"rank":{}}})", start(own.rule, proof::layers_of(own.system)),
                           equations(own.system), rank(own));
    }

    [[nodiscard]] std::string step(const proof::Drops& own) const {
        std::vector<std::string> each;
        for (const auto& [first, second] : own.grids) {
            each.push_back(fmt::format(R"({{"step":"drop","crossing":[{},{}],"grid":[{},{}]}})", first.layer,
                                       second.layer, met(first), met(second)));
        }
        return fmt::format("{}", fmt::join(each, ",\n"));
    }

    [[nodiscard]] std::string step(const proof::Implied& own) const {
        const auto condition = [&](const std::pair<Index, Condition>& each) {
            return fmt::format("[{},{}]", each.first, system_.layer_met(each.first, each.second.vertex, 0));
        };
        const auto member = [](const ClusterMember& each) {
            return std::to_string(each.layer == no_index ? -1 - Count{each.line} : Count{each.layer});
        };
        return fmt::format(
            "{{\"step\":\"clusters\",\"implied\":{},\n\"clusters\":{}}}",
            list_json(own.conditions, condition),
            list_json(own.clusters, [&](const auto& members) { return list_json(members, member); }));
    }

    [[nodiscard]] std::string step(const proof::RootLine& own) const {
        return fmt::format(R"({{"line":{},"layers":{}}})", place(own.line), integers_json(own.layers));
    }

    [[nodiscard]] std::string step(const proof::Interpolation& own) const {
        return fmt::format("{},\"lines\":{},\"seeds\":{},\n\"steps\":{}}}", start("interpolate", own.layers),
                           list_json(own.lines, [&](const proof::Place& line) { return place(line); }),
                           list_json(own.seeds,
                                     [&](const proof::Conditions& seed) {
                                         return fmt::format("[{},{}]", seed.layer, met(seed));
                                     }),
                           steps(own.steps));
    }

    [[nodiscard]] std::string step(const proof::Solutions& own) const {
        const auto polynomial = [](const proof::LayerPolynomial& each) {
            return fmt::format("[{},{}]", each.layer, list_json(each.coefficients, algebraic_json));
        };
        return fmt::format(
            "{},\"leads\":{},\n\"vectors\":{}}}", start("solutions", own.layers), pairs_json(own.leads),
            list_json(
                own.vectors, [&](const auto& vector) { return list_json(vector, polynomial); }, ",\n"));
    }

    [[nodiscard]] std::string step(const proof::Dependent& own) const {
        return fmt::format(R"({},"equations":{},"rows":{}}})",
                           start("dependent", proof::layers_of(own.system)), equations(own.system),
                           reduction(own.rows));
    }

    LayerSystem system_;
    Symbols symbols_;
};

std::string claim_json(const Claim& claim) {
    if (claim.verdict) {
        return fmt::format(R"({{"verdict":"{}","generic_dimension":{},"range":[{},{}],"aligned":{}}})",
                           to_string(*claim.verdict),
                           claim.generic_dimension ? std::to_string(*claim.generic_dimension) : "null",
                           claim.lower, claim.upper, claim.aligned);
    }
    return claim.functions && claim.rank ? fmt::format(R"({{"functions":{},"rank":{},"dimension":{}}})",
                                                       *claim.functions, *claim.rank, claim.lower)
                                         : fmt::format(R"({{"dimension":{}}})", claim.lower);
}

std::string functions_proof_json(const FunctionsProof& own) {
    const auto pivot = [](const FunctionsProof::Pivot& each) {
        return fmt::format("[{},[{},{}]]", each.function, each.horizontal, each.vertical);
    };
    const auto term = [](const DependenceTerm& each) {
        return fmt::format("[{},{}]", each.function, number_json(each.coefficient));
    };
    return fmt::format(
        ",\n\"prime\":{},\"pivots\":{},\n\"dependences\":{}", own.prime, list_json(own.pivots, pivot),
        list_json(
            own.dependences, [&](const Dependence& each) { return list_json(each, term); }, ",\n"));
}

}  // namespace

std::string to_json(const Certificate& certificate) {
    const Certificate::Data& data = certificate.data();
    const ProofWriter writer(data);
    Patch patch = patch_of(data.space);
    std::string proof = fmt::format("\"{}\":{{\n{}}}", data.claim.verdict ? "everywhere" : "here",
                                    writer.bounds(data.bounds));
    if (data.claim.verdict) {
        proof += ",\n\"points\":" +
                 list_json(
                     data.points, [&](const PointProof& own) { return writer.point(own); }, ",\n");
    }
    if (data.functions) {
        patch.functions = data.functions->functions;
        proof += functions_proof_json(*data.functions);
    }
    return fmt::format(
        "{{\"format\":\"tmesh-certificate\",\"version\":{},\n\"claim\":{},\n\"mesh\":{},\n\"proof\":{{{}}}}}"
        "\n",
        certificate_version, claim_json(data.claim), to_json(patch), proof);
}

std::string with_certificate_keys(std::string answer_json, const std::string& shortfall,
                                  const std::optional<std::string>& explanation) {
    answer_json.erase(answer_json.rfind('}'));
    return fmt::format(R"({},"uncertified":{}{}}})", answer_json,
                       shortfall.empty() ? "null" : json_string(shortfall),
                       explanation ? R"(,"explanation":)" + json_string(*explanation) : "");
}

}  // namespace tmesh
