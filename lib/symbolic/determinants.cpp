#include "tmesh/determinants.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <map>
#include <numeric>
#include <set>
#include <tuple>

#include "cofactor/labels.hpp"
#include "symbolic/admissible/samples.hpp"
#include "symbolic/component_formulas.hpp"
#include "symbolic/formula/expression.hpp"
#include "tmesh/error.hpp"

namespace tmesh {
namespace {

/// Gathers the messages of send_component_formulas().
class DeterminantCollector {
public:
    DeterminantCollector(const LayerSystem& system, const Core& core, Determinants& result)
        : core_(core), components_(result.components), generic_dimension_(core.settled) {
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

    void receive(std::size_t i, const Message& message) {
        ComponentDeterminant& entry = components_[i];
        const std::string& tag = message[0];
        if (tag == "generic") {
            entry.generic_rank = entry.rows - std::stoll(message[1]);
            generic_dimension_ += std::stoll(message[1]);
        } else if (tag == "jump") {
            excess_[{Rational(message[2]), Rational(message[3]), message[1]}] += std::stoll(message[4]);
        } else if (tag == "all-jumps") {
            ++profiled_;
        } else if (tag == "determinant") {
            entry.determinant = message[1];
        } else if (tag == "condition") {
            entry.conditions.push_back(
                {message[1],
                 message[2].empty() ? std::nullopt : std::optional(Equation{message[2], message[3]}),
                 !message[4].empty()});
        } else if (tag == "generator") {
            entry.generators.push_back(message[1]);
        } else {
            entry.unfinished.clear();
        }
    }

    [[nodiscard]] std::optional<DimensionProfile> profile(const SymbolOrder& whole, Index symbol) const {
        if (profiled_ < core_.components.size()) {
            return std::nullopt;
        }
        const OpenInterval interval = whole.interval_of(given_point(whole), symbol);
        DimensionProfile result{whole.symbols().name(symbol), interval.low, interval.high,
                                generic_dimension_};
        for (const auto& [value, excess] : excess_) {
            const auto& [low, high, polynomial] = value;
            result.jumps.push_back({{polynomial, low, high}, generic_dimension_ + excess});
        }
        return result;
    }

private:
    const Core& core_;
    std::vector<ComponentDeterminant>& components_;
    Count generic_dimension_;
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
    const Symbols symbols(space.mesh(), options);
    const SymbolOrder whole(symbols);
    const LayerSystem system(space);
    const Core core = examine_core(system, symbols, control);
    Determinants result{symbols.named()};
    std::set<Index> free;
    for (const std::string& name : options.free) {
        if (const Index symbol = symbols.find(name); free.insert(symbol).second) {
            result.free.push_back(symbols.name(symbol));
        }
    }
    DeterminantCollector collector(system, core, result);

    // Small components first, so that a large one cannot use up their time.
    std::vector<std::size_t> order(core.components.size());
    std::iota(order.begin(), order.end(), 0);
    std::ranges::stable_sort(order, {}, [&](std::size_t i) { return result.components[i].rows; });
    run_isolated({order.size(),
                  [&](std::size_t task, const Control& inner, const SendMessage& send) {
                      inner.checkpoint({"components", task, order.size()});
                      send_component_formulas(core.components[order[task]], whole, inner, send);
                  },
                  [&](std::size_t task, const Message& message) {
                      collector.receive(order[task], message);
                      return true;
                  },
                  [&](std::size_t task, const std::string& cause) {
                      result.components[order[task]].unfinished = cause;
                  }},
                 control);
    if (free.size() == 1) {
        result.profile = collector.profile(whole, *free.begin());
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
