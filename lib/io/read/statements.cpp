#include "io/read/statements.hpp"

#include <fmt/format.h>

#include "io/read/text.hpp"
#include "tmesh/limits.hpp"

namespace tmesh::reading {

void PatchStatements::at_line(SourceLine line) {
    line_ = line;
    volume_.at_line(line);
}

void PatchStatements::require_variables(std::size_t count, const char* what) {
    if (variables_ == 0) {
        variables_ = count;
        variables_line_ = line_;
    } else if (variables_ != count) {
        throw InputError(fmt::format("{} belongs to {}, but line {} makes this {}", what,
                                     count == 3 ? "a volume" : "a planar mesh", variables_line_,
                                     count == 3 ? "a planar mesh" : "a volume"));
    }
}

void PatchStatements::read_orders(Words words, std::optional<Triple>& target, const char* what, int least,
                                  int most) {
    Triple orders{};
    for (std::size_t axis = 0; axis < 3; ++axis) {
        orders[axis] =
            static_cast<int>(parse_integer(words[std::min(axis, words.size() - 1)], what, least, most));
    }
    if (target) {
        throw InputError(fmt::format("{} is given twice; a line `patch` starts another mesh", what));
    }
    if (words.size() > 1) {
        require_variables(words.size(), words.size() == 2 ? "a pair of numbers" : "a third number");
    }
    target = orders;
}

void PatchStatements::degree(Words words) {
    read_orders(words, degree_, "the degree", 0, limits::degree);
}

void PatchStatements::smoothness(Words words) {
    smoothness_line_ = line_;
    read_orders(words, smoothness_, "the smoothness", -1, limits::degree - 1);
}

void PatchStatements::boundary(std::string_view word) {
    if (boundary_ || (!same_word(word, "zero") && !same_word(word, "free"))) {
        throw InputError(boundary_ ? "the boundary is given twice"
                                   : "the boundary is `zero` or `free`, not " + in_quotes(word));
    }
    boundary_ = same_word(word, "zero") ? Boundary::zero : Boundary::free;
    if (boundary_ == Boundary::zero) {
        require_variables(2, "a zero boundary");
    }
}

void PatchStatements::define(std::size_t axis, std::string_view name, std::string_view value) {
    if (axis == 2) {
        require_variables(3, "a name for z");
    }
    sketch_.define(axis == 0 ? Axis::x : Axis::y, name, parse_number(value));
}

void PatchStatements::box(Words words) {
    require_variables(words.size() / 2, words.size() == 4 ? "a box of four numbers" : "a box of six numbers");
    std::array<Number, 6> corners{};
    for (std::size_t k = 0; k < words.size(); ++k) {
        corners[k] = sketch_.number_or_name(
            words[k], is_volume() ? std::nullopt : std::optional(k % 2 == 0 ? Axis::x : Axis::y));
    }
    if (is_volume()) {
        volume_.box(corners);
    } else {
        sketch_.box(corners[0], corners[1], corners[2], corners[3]);
    }
}

void PatchStatements::segment(Orientation orientation, Words words) {
    require_variables(2, "a segment");
    const Number position = sketch_.number_or_name(words[0], across(orientation));
    const Number from = sketch_.number_or_name(words[1], along(orientation));
    const Number to = sketch_.number_or_name(words[2], along(orientation));
    sketch_.segment(orientation, position, from, to, words.size() == 4 ? parse_multiplicity(words[3]) : 1);
}

void PatchStatements::wall(Words words) {
    require_variables(3, "a wall");
    const std::size_t axis = parse_axis(words[0]);
    const auto at = [&](std::size_t k) { return sketch_.number_or_name(words[k], std::nullopt); };
    const Number position = at(1);
    volume_.wall(axis, position, {at(2), at(3), at(4), at(5)},
                 words.size() == 7 ? parse_multiplicity(words[6]) : 1);
}

void PatchStatements::lower(Words words) {
    require_variables(2, "`lower`");
    const auto at = [&](std::size_t k) {
        return sketch_.number_or_name(words[k], k % 2 == 0 ? Axis::x : Axis::y);
    };
    sketch_.lower({at(0), at(1), at(2), at(3)},
                  static_cast<int>(parse_integer(words[4], "the amount of `lower`", 0, limits::degree + 1)));
}

void PatchStatements::function(std::string id, const std::array<std::vector<std::string_view>, 3>& knots) {
    if (!degree_) {
        throw InputError("a mesh with functions must state its degree");
    }
    require_variables(knots[2].empty() ? 2 : 3,
                      knots[2].empty() ? "a function without z" : "a function with z");
    std::array<std::vector<Number>, 3> numbers;
    for (std::size_t axis = 0; axis < 3; ++axis) {
        for (const std::string_view word : knots[axis]) {
            numbers[axis].push_back(sketch_.number_or_name(
                word, is_volume() ? std::nullopt : std::optional(static_cast<Axis>(axis))));
        }
    }
    if (is_volume()) {
        volume_functions_.push_back(volume_.function(std::move(id), numbers, *degree_, line_));
    } else {
        functions_.push_back(
            sketch_.function(std::move(id), numbers[0], numbers[1], {(*degree_)[0], (*degree_)[1]}, line_));
    }
}

AnyPatch PatchStatements::finish() {
    for (std::size_t axis = 0; axis < 3 && degree_ && smoothness_; ++axis) {
        try {
            validate(Smoothness{(*smoothness_)[axis]}, Degree{(*degree_)[axis]});
        } catch (const InputError& error) {
            throw error.located({}, smoothness_line_);
        }
    }
    if (is_volume()) {
        VolumePatch patch = volume_.finish(
            degree_, has_functions_ ? std::optional(std::move(volume_functions_)) : std::nullopt);
        patch.smoothness = smoothness_;
        return patch;
    }
    Patch patch = sketch_.finish(has_functions_ ? std::optional(std::move(functions_)) : std::nullopt);
    patch.degree = degree_ ? std::optional(Degree{(*degree_)[0], (*degree_)[1]}) : std::nullopt;
    patch.smoothness =
        smoothness_ ? std::optional(Smoothness{(*smoothness_)[0], (*smoothness_)[1]}) : std::nullopt;
    patch.boundary = boundary_.value_or(Boundary::free);
    return patch;
}

}  // namespace tmesh::reading
