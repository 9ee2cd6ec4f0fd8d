// The coordinates of a mesh as symbols.
#pragma once

#include <functional>
#include <map>
#include <string>
#include <string_view>
#include <vector>

#include "tmesh/mesh.hpp"
#include "tmesh/symbol_options.hpp"

namespace tmesh {

/// A value for each symbol that the user of it asks about.
using Placement = std::function<Rational(Index symbol)>;

/// One for each line, or with `aligned` for each knot. Those of x come first, each axis by increasing value:
/// so of two symbols that admissibility orders, the later one is the greater. For one thread at a time.
class Symbols {
public:
    /// Throws InputError for a free symbol that the mesh lacks.
    Symbols(Mesh mesh, const SymbolOptions& options);

    [[nodiscard]] const Mesh& mesh() const { return mesh_; }
    [[nodiscard]] Index size() const { return static_cast<Index>(first_lines_.size()); }
    [[nodiscard]] Index of_line(Index line) const { return of_line_[line]; }
    [[nodiscard]] Index first_line(Index symbol) const { return first_lines_[symbol]; }
    [[nodiscard]] Axis axis(Index symbol) const { return symbol < first_y_ ? Axis::x : Axis::y; }
    [[nodiscard]] Index knot(Index symbol) const { return mesh_.lines()[first_lines_[symbol]].position; }
    /// In the mesh.
    [[nodiscard]] const Rational& value(Index symbol) const { return mesh_.position(first_lines_[symbol]); }

    /// The mesh's own name, else s or t with the number of the knot. Later collinear lines add _2, _3, ...
    [[nodiscard]] const std::string& name(Index symbol) const;
    /// Also by another declared name of its knot, or by s_4 for s4. Throws InputError.
    [[nodiscard]] Index find(std::string_view name) const;
    /// The own name of each that find() gives, once.
    [[nodiscard]] std::vector<std::string> distinct_names(const std::vector<std::string>& given) const;
    [[nodiscard]] std::vector<NamedCoordinate> named(const Placement& placement) const;
    [[nodiscard]] std::vector<NamedCoordinate> named() const;

    /// Whether it stands for its value.
    [[nodiscard]] bool is_fixed(Index symbol) const { return !fixed_.empty() && fixed_[symbol]; }
    /// The first fixed symbol of this value, or no_index.
    [[nodiscard]] Index fixed_at(Axis axis, const Rational& value) const;

    /// Throws as move_lines() does.
    [[nodiscard]] Mesh moved(const Placement& placement) const;

private:
    void choose_names() const;
    /// The first symbol of this value, or no_index.
    [[nodiscard]] Index first_at(Axis axis, const Rational& value) const;

    Mesh mesh_;
    std::vector<Index> of_line_;
    std::vector<Index> first_lines_;
    Index first_y_ = 0;
    std::vector<bool> fixed_;
    /// Made on first use: a verdict on a big mesh needs none.
    mutable std::vector<std::string> names_;
    mutable std::map<std::string, Index, std::less<>> by_name_;
};

/// For names of other values: the letter, repeated until no symbol starts with it.
std::string unused_stem(char letter, const std::vector<NamedCoordinate>& symbols);

}  // namespace tmesh
