#include "tmesh/determinants.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <map>
#include <numeric>
#include <tuple>

#include "cofactor/labels.hpp"
#include "symbolic/component_formulas.hpp"
#include "symbolic/formula/expression.hpp"
#include "tmesh/error.hpp"

namespace tmesh {
namespace {

/// Gathers the findings of report_component_formulas().
class DeterminantCollector {
public:
    DeterminantCollector(const LayerSystem& system, const Core& core, Determinants& result)
        : core_(core), components_(result.components) {
        const Labels labels(system);
        for (const CoreComponent& component : core.components) {
            ComponentDeterminant entry{.rows = static_cast<Count>(component.system.multis.size()),
                                       .unfinished = "the time ran out"};
            for (const Block& block : component.system.blocks) {
                entry.edges.push_back(labels.layer(block.layer));
                entry.columns += block.size - block.coefficients();
            }
            if (component.knows_generic()) {
                entry.generic_rank = entry.rows - component.least;
            }
            components_.push_back(std::move(entry));
        }
    }

    void receive(std::size_t i, const Finding& finding) {
        ComponentDeterminant& entry = components_[i];
        if (const auto* const generic = std::get_if<finding::GenericHomology>(&finding)) {
            entry.generic_rank = entry.rows - generic->homology;
        } else if (const auto* const all = std::get_if<finding::AllJumps>(&finding)) {
            ++profiled_;
            for (const auto& [value, excess] : all->jumps) {
                excess_[{value.low, value.high, value.minimal_polynomial}] += excess;
            }
        } else if (const auto* const determinant = std::get_if<finding::Determinant>(&finding)) {
            entry.determinant = determinant->formula;
        } else if (const auto* const condition = std::get_if<InstabilityCondition>(&finding)) {
            entry.conditions.push_back(*condition);
        } else if (const auto* const generator = std::get_if<finding::Generator>(&finding)) {
            entry.generators.push_back(generator->polynomial);
        } else if (std::holds_alternative<finding::Finished>(finding)) {
            entry.unfinished.clear();
        }
    }

    [[nodiscard]] std::optional<DimensionProfile> profile(const SymbolOrder& whole, Index symbol) const {
        if (profiled_ < core_.components.size()) {
            return std::nullopt;
        }
        const OpenInterval interval = whole.ranges()[symbol];
        DimensionProfile result{whole.symbols().name(symbol), interval.low, interval.high,
                                core_.least_dimension()};
        for (const auto& [value, excess] : excess_) {
            const auto& [low, high, polynomial] = value;
            result.jumps.push_back({{polynomial, low, high}, result.generic_dimension + excess});
        }
        return result;
    }

private:
    const Core& core_;
    std::vector<ComponentDeterminant>& components_;
    std::size_t profiled_ = 0;
    /// Components that jump at one value enclose it alike.
    std::map<std::tuple<Rational, Rational, std::string>, Count> excess_;
};

}  // namespace

bool Determinants::finished() const {
    return std::ranges::all_of(
        components, [](const ComponentDeterminant& component) { return component.unfinished.empty(); });
}

Determinants determinants(const SplineSpace& space, const SymbolOptions& options, const Control& control) {
    Study study(space, options, control);
    const Symbols& symbols = study.symbols();
    Determinants result{symbols.named(), symbols.distinct_names(options.free)};
    DeterminantCollector collector(study.system(), study.core(), result);

    // Small components first, so that a large one cannot use up their time.
    std::vector<std::size_t> order(result.components.size());
    std::iota(order.begin(), order.end(), 0);
    std::ranges::stable_sort(order, {}, [&](std::size_t i) { return result.components[i].rows; });
    study.run({order.size(),
               [&](std::size_t task, const Control& inner, const Report& report) {
                   inner.checkpoint({"components", task, order.size()});
                   report_component_formulas(study, order[task], inner, report);
               },
               [&](std::size_t task, const Finding& finding) {
                   collector.receive(order[task], finding);
                   return true;
               },
               [&](std::size_t task, const std::string& cause) {
                   result.components[order[task]].unfinished = cause;
               }});
    if (result.free.size() == 1) {
        result.profile = collector.profile(study.whole(), symbols.find(result.free[0]));
    }
    return result;
}

std::optional<Rational> evaluate_formula(std::string_view formula, std::span<const NamedCoordinate> symbols) {
    constexpr std::size_t size_limit = 100'000'000;
    std::map<std::string_view, const Rational*> values;
    for (const NamedCoordinate& symbol : symbols) {
        values.emplace(symbol.name, &symbol.value);
    }
    return evaluate(parse_condition(formula, size_limit), [&](const std::string& name) {
        const auto found = values.find(name);
        return found != values.end()
                   ? *found->second
                   : throw InputError(fmt::format("the formula has no value for '{}'", name));
    });
}

}  // namespace tmesh
