// The definitions of a TeX document, with their scopes, and their expansion within a budget.
#pragma once

#include <functional>
#include <map>
#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "io/read/allowance.hpp"
#include "io/read/tikz/math.hpp"

namespace tmesh::reading::tikz {

/// In characters of expansion: the price of a drawn line, or of work of that size.
inline constexpr std::size_t cost_of_line = 100;

struct Macro {
    std::string body;
    std::size_t parameters = 0;
    /// Makes the first parameter optional.
    std::optional<std::string> first_default{};

    /// The body with #1, #2, ... replaced.
    [[nodiscard]] std::string with(const std::vector<std::string_view>& arguments,
                                   Allowance& allowance) const;
};

/// Commands go by their names, and styles and colours by theirs after "style " and "colour ".
class Macros {
public:
    Macros(std::size_t text_size, std::size_t most_expansion);

    /// Counts one level of nesting while it lives. Throws InputError beyond read_limits::nesting.
    class Nested {
    public:
        explicit Nested(Macros& macros);
        Nested(const Nested&) = delete;
        Nested& operator=(const Nested&) = delete;
        ~Nested() { --macros_.depth_; }

    private:
        Macros& macros_;
    };

    /// Also undoes the definitions that were made while it lived.
    class Group {
    public:
        explicit Group(Macros& macros) : nested_(macros), macros_(macros), mark_(macros.mark()) {}
        Group(const Group&) = delete;
        Group& operator=(const Group&) = delete;
        ~Group() { macros_.restore(mark_); }

    private:
        Nested nested_;
        Macros& macros_;
        std::size_t mark_;
    };

    [[nodiscard]] std::size_t mark() const { return replaced_.size(); }
    void restore(std::size_t mark);

    /// Without a macro, the name has a meaning that tmesh cannot follow.
    void define(std::string_view name, std::optional<Macro> macro, bool global = false);
    /// As \pgfmathsetmacro does. A value that cannot be worked out does harm only where it is used.
    void define_by_value(std::string_view name, std::string_view expression);
    [[nodiscard]] bool is_defined(std::string_view name) const;
    /// Null also for a meaning that tmesh cannot follow.
    [[nodiscard]] std::shared_ptr<const Macro> find(std::string_view name) const;

    /// If `command` is \def, \newcommand, \pgfmathsetmacro or the like, takes and makes the definition.
    bool take_definition(std::string_view command, std::string_view& text);

    /// Takes the macro's arguments, and returns its body with them.
    std::string take_call(const Macro& macro, std::string_view& text);

    /// With all known macros replaced.
    std::string expand(std::string_view text);
    /// The same for a path, whose loops are unrolled and whose labels are left alone.
    std::string expand_path(std::string_view text);

    Allowance& allowance() { return allowance_; }

    /// Those that no picture has reported yet.
    Doubts doubts;

private:
    struct Meaning {
        bool defined = false;
        std::shared_ptr<const Macro> macro{};
        /// A global definition starts a new generation, which the ends of open groups leave alone.
        std::size_t generation = 0;
    };

    void expand_into(std::string& result, std::string_view text, bool path);
    void take_def(std::string_view command, std::string_view& text);
    void take_newcommand(std::string_view command, std::string_view& text);

    std::map<std::string, Meaning, std::less<>> meanings_;
    std::vector<std::pair<Meaning*, Meaning>> replaced_;
    Allowance allowance_;
    int depth_ = 0;
};

}  // namespace tmesh::reading::tikz
