// What all scripts for algebra systems share: safe names, comments and the ring.
#pragma once

#include <map>
#include <string>
#include <string_view>
#include <vector>

#include "tmesh/algebra_system.hpp"
#include "tmesh/mesh.hpp"

namespace tmesh {

enum class ScriptRing { polynomials, fractions };

struct ScriptEntry {
    Index row;
    Index column;
    std::string_view formula;
};

/// A script calls each symbol by one small letter and perhaps digits, which none of the systems reserves.
/// Users' names of that form stay; the others are replaced. So a writer's own variables are safe if they
/// start with a capital or with two letters. P, R and T are taken by preamble().
class AlgebraScript {
public:
    AlgebraScript(AlgebraSystem system, const std::vector<std::string>& names);

    /// The safe name of names[symbol].
    [[nodiscard]] const std::string& symbol(std::size_t symbol) const { return symbols_[symbol]; }

    /// An expression in integers, the names and `+ - * / ^ ( )`, with safe names. Throws InputError if it
    /// holds anything else.
    [[nodiscard]] std::string expression(std::string_view text) const;

    /// Definitions, each with its newline. The names must be safe.
    [[nodiscard]] std::string integer(std::string_view name, Count value) const;
    [[nodiscard]] std::string matrix(std::string_view name, std::size_t rows, std::size_t columns,
                                     const std::vector<ScriptEntry>& entries) const;

    /// After the preamble: defines a value that later expressions may use. Its name is a capital, perhaps
    /// repeated, and a number.
    std::string step(const std::string& name, std::string_view formula);

    /// One line, with its newline. No text can end the comment early.
    [[nodiscard]] std::string comment(std::string_view text) const;

    /// A comment for each replaced name. Then, in the systems that have rings, the field R of fractions in
    /// the symbols; with `polynomials` also the polynomial ring P, to which the symbols then belong.
    [[nodiscard]] std::string preamble(ScriptRing ring) const;

private:
    AlgebraSystem system_;
    std::vector<std::string> names_;
    std::vector<std::string> symbols_;
    std::map<std::string, std::size_t, std::less<>> index_of_;
};

/// The free symbols, or all if none is listed.
std::vector<std::string> variable_names(const std::vector<NamedCoordinate>& symbols,
                                        const std::vector<std::string>& free);

}  // namespace tmesh
