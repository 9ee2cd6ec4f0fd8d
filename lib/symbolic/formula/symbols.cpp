#include "symbolic/formula/symbols.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <set>

#include "tmesh/error.hpp"

namespace tmesh {

Symbols::Symbols(Mesh mesh, const SymbolOptions& options)
    : mesh_(std::move(mesh)), of_line_(mesh_.lines().size()) {
    const std::span<const Line> lines = mesh_.lines();
    for (const Orientation orientation : {Orientation::vertical, Orientation::horizontal}) {
        first_y_ = size();
        for (Index line = 0; line < lines.size(); ++line) {
            if (lines[line].orientation != orientation) {
                continue;
            }
            if (!options.aligned || size() == first_y_ || knot(size() - 1) != lines[line].position) {
                first_lines_.push_back(line);
            }
            of_line_[line] = size() - 1;
        }
    }
    fixed_.assign(options.free.empty() ? 0 : size(), true);
    for (const std::string& free : options.free) {
        fixed_[find(free)] = false;
    }
}

void Symbols::choose_names() const {
    if (!names_.empty()) {
        return;
    }
    std::set<std::string_view> declared;
    for (const Axis axis : {Axis::x, Axis::y}) {
        for (const NamedCoordinate& coordinate : mesh_.names(axis)) {
            declared.insert(coordinate.name);
        }
    }
    std::map<std::string, int> repeats;
    for (Index symbol = 0; symbol < size(); ++symbol) {
        const std::string_view own = mesh_.name(first_lines_[symbol]);
        const std::string stem =
            own.empty() ? fmt::format("{}{}", axis(symbol) == Axis::x ? 's' : 't', knot(symbol) + 1)
                        : std::string(own);
        std::string name = stem;
        while ((name != own && declared.contains(name)) || !by_name_.try_emplace(name, symbol).second) {
            name = fmt::format("{}_{}", stem, ++repeats[stem] + 1);
        }
        names_.push_back(std::move(name));
    }
}

const std::string& Symbols::name(Index symbol) const {
    choose_names();
    return names_[symbol];
}

Index Symbols::find(std::string_view name) const {
    choose_names();
    std::string joined(name);
    if (const std::size_t bar = joined.find('_');
        bar != std::string::npos && bar < joined.find_first_of("0123456789")) {
        joined.erase(bar, 1);
    }
    for (const std::string_view spelling : {name, std::string_view(joined)}) {
        if (const auto found = by_name_.find(spelling); found != by_name_.end()) {
            return found->second;
        }
        for (const Axis axis : {Axis::x, Axis::y}) {
            const std::span<const NamedCoordinate> declared = mesh_.names(axis);
            const auto other = std::ranges::find(declared, spelling, &NamedCoordinate::name);
            if (other == declared.end()) {
                continue;
            }
            if (const Index symbol = first_at(axis, other->value); symbol != no_index) {
                return symbol;
            }
            throw InputError(fmt::format("no line of the mesh lies at '{}'", name));
        }
    }
    throw InputError(
        fmt::format("the mesh has no coordinate '{}'; its names run from {} to {} and from {} to {}", name,
                    names_.front(), names_[first_y_ - 1], names_[first_y_], names_.back()));
}

std::vector<NamedCoordinate> Symbols::named(const Placement& placement) const {
    std::vector<NamedCoordinate> result;
    result.reserve(size());
    for (Index symbol = 0; symbol < size(); ++symbol) {
        result.push_back({name(symbol), placement(symbol)});
    }
    return result;
}

std::vector<NamedCoordinate> Symbols::named() const {
    return named([&](Index symbol) { return value(symbol); });
}

Index Symbols::first_at(Axis axis, const Rational& value) const {
    const Index wanted = mesh_.find_knot(axis, value);
    if (wanted == no_index) {
        return no_index;
    }
    const auto middle = first_lines_.begin() + first_y_;
    const auto found = std::partition_point(
        axis == Axis::x ? first_lines_.begin() : middle, axis == Axis::x ? middle : first_lines_.end(),
        [&](Index line) { return mesh_.lines()[line].position < wanted; });
    return static_cast<Index>(found - first_lines_.begin());
}

Index Symbols::fixed_at(Axis axis, const Rational& value) const {
    for (Index symbol = first_at(axis, value);
         symbol < size() && this->axis(symbol) == axis && this->value(symbol) == value; ++symbol) {
        if (is_fixed(symbol)) {
            return symbol;
        }
    }
    return no_index;
}

Mesh Symbols::moved(const Placement& placement) const {
    std::vector<Rational> positions;
    positions.reserve(of_line_.size());
    for (const Index symbol : of_line_) {
        positions.push_back(placement(symbol));
    }
    return move_lines(mesh_, positions);
}

std::vector<std::string> Symbols::distinct_names(const std::vector<std::string>& given) const {
    std::vector<std::string> names;
    for (const std::string& typed : given) {
        if (const std::string& own = name(find(typed)); std::ranges::count(names, own) == 0) {
            names.push_back(own);
        }
    }
    return names;
}

std::string unused_stem(char letter, const std::vector<NamedCoordinate>& symbols) {
    std::string stem(1, letter);
    while (std::ranges::any_of(
        symbols, [&](const NamedCoordinate& symbol) { return symbol.name.starts_with(stem); })) {
        stem += letter;
    }
    return stem;
}

}  // namespace tmesh
