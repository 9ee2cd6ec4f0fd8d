// The .g2 format of GoTools, of which the classes 293 and 793 are read: a stream of words, in which each
// vector follows its length.
#include <fmt/format.h>
#include <fmt/ranges.h>

#include "io/read/text.hpp"
#include "io/read/volume_sketch.hpp"
#include "tmesh/limits.hpp"

namespace tmesh::reading {
namespace {

constexpr Count lr_surface_class = 293;
constexpr Count lr_volume_class = 793;
constexpr Count trimmed_surface_class = 210;

std::string why_not_read(Count class_number) {
    return fmt::format("GoTools class {}{} is not an LR spline surface or volume, class 293 or 793",
                       class_number,
                       class_number == 200   ? " (a tensor-product surface)"
                       : class_number == 700 ? " (a tensor-product volume)"
                                             : "");
}

/// A class, the version 1 0, and none or four colour values. GoTools writes them on a line of their own.
bool is_g2_header(std::string_view line) {
    if (!is_gotools_class(take_word(line)) || take_word(line) != "1" || take_word(line) != "0") {
        return false;
    }
    const std::string_view colours = take_word(line);
    int words = 0;
    while (!take_word(line).empty()) {
        ++words;
    }
    return (colours == "0" && words == 0) || (colours == "4" && words == 4);
}

using KnotLists = std::array<std::vector<Number>, 3>;

class G2Reader {
public:
    explicit G2Reader(const Source& source)
        : source_(source), rest_(trimmed(source.text)), lines_(source.text, source.options.first_line) {}

    std::vector<AnyPatch> read() {
        std::vector<AnyPatch> patches;
        try {
            while (!trimmed(rest_).empty()) {
                const std::string_view first = word("a class number");
                if (!patches.empty() && first.size() != 3) {
                    throw InputError(
                        fmt::format("{} follows the last function, but starts no GoTools object: "
                                    "is the number of functions right?",
                                    in_quotes(first)));
                }
                read_object(parse_integer(first, "a class number", 0, no_index), patches);
            }
        } catch (const InputError& error) {
            throw error.located({}, line());
        }
        if (patches.empty() && !skipped_.empty()) {
            throw InputError(why_not_read(skipped_[0].first), skipped_[0].second);
        }
        constexpr std::size_t most_notes = 20;
        for (const auto& [class_number, first_line] :
             std::span(skipped_).first(std::min(most_notes, skipped_.size()))) {
            source_.note(first_line, "skipped: " + why_not_read(class_number));
        }
        if (skipped_.size() > most_notes) {
            source_.note(skipped_[most_notes].second,
                         fmt::format("skipped {} more objects", skipped_.size() - most_notes));
        }
        return patches;
    }

private:
    void read_object(Count class_number, std::vector<AnyPatch>& patches) {
        const SourceLine first_line = line();
        if (!is_gotools_class(std::to_string(class_number))) {
            throw InputError(
                fmt::format("GoTools has no class {}; an LR spline surface has class 293", class_number));
        }
        if (integer("the major version", 0, no_index) != 1 ||
            integer("the minor version", 0, no_index) != 0) {
            throw InputError("tmesh reads version 1 0 of GoTools objects, and this is another");
        }
        skip(length("the number of colour values"), "a colour value");
        if (class_number == lr_surface_class || class_number == lr_volume_class) {
            patches.push_back(class_number == lr_volume_class ? AnyPatch(read_volume(first_line))
                                                              : read_surface(first_line));
            return;
        }
        if (std::string_view body = rest_;
            class_number == trimmed_surface_class && take_word(body) == std::to_string(lr_surface_class)) {
            rest_ = body;
            patches.push_back(read_surface(first_line));
            source_.note(first_line,
                         "warning: the surface is trimmed, but the space is that on its whole rectangle");
        } else {
            skipped_.emplace_back(class_number, first_line);
        }
        for (std::string_view after = rest_; !after.empty() && !is_g2_header(take_line(after));) {
            rest_ = after;
        }
    }

    SourceLine line() { return lines_.at(static_cast<std::size_t>(rest_.data() - source_.text.data())); }

    std::string_view word(const char* what) {
        if (rest_.empty()) {
            throw InputError(fmt::format("the file ends where {} should follow", what));
        }
        return take_word(rest_);
    }

    Count integer(const char* what, Count least, Count most) {
        return parse_integer(word(what), what, least, most);
    }

    Count length(const char* what, Count least = 0) {
        const Count count = integer(what, least, no_index);
        if (count > std::ssize(rest_) / 2) {
            throw InputError(fmt::format("{} is {}, but the file ends before so many", what, count));
        }
        return count;
    }

    void skip(Count words, const char* what) {
        for (; words > 0; --words) {
            word(what);
        }
    }

    Patch read_surface(SourceLine start) {
        Sketch sketch(source_, start);
        integer("the flag for a rational surface", 0, 1);
        word("the tolerance");
        const std::vector<Number> x = read_knots(sketch, "the number of x knots");
        const std::vector<Number> y = read_knots(sketch, "the number of y knots");
        sketch.box(x.front(), y.front(), x.back(), y.back());
        read_lines(sketch, Orientation::vertical, x, y);
        read_lines(sketch, Orientation::horizontal, y, x);

        std::vector<ListedFunction> functions;
        const std::optional<Triple> degree = read_functions({x, y, {}}, [&](std::string id,
                                                                            const KnotLists& own,
                                                                            Triple of_all, SourceLine at) {
            functions.push_back(sketch.function(std::move(id), own[0], own[1], {of_all[0], of_all[1]}, at));
        });
        Patch patch = sketch.finish(std::move(functions));
        patch.degree = degree ? std::optional(Degree{(*degree)[0], (*degree)[1]}) : std::nullopt;
        return patch;
    }

    VolumePatch read_volume(SourceLine start) {
        Sketch sketch(source_, start);
        VolumeSketch volume(sketch, source_, start);
        integer("the flag for a rational volume", 0, 1);
        word("the tolerance");
        const KnotLists knots{read_knots(sketch, "the number of x knots"),
                              read_knots(sketch, "the number of y knots"),
                              read_knots(sketch, "the number of z knots")};
        volume.box({knots[0].front(), knots[1].front(), knots[2].front(), knots[0].back(), knots[1].back(),
                    knots[2].back()});
        for (std::size_t axis = 0; axis < 3; ++axis) {
            read_walls(volume, axis, knots);
        }
        std::vector<VolumeFunction> functions;
        const std::optional<Triple> degree =
            read_functions(knots, [&](std::string id, const KnotLists& own, Triple of_all, SourceLine at) {
                functions.push_back(volume.function(std::move(id), own, of_all, at));
            });
        return volume.finish(degree, std::move(functions));
    }

    /// GoTools takes the other two axes in cyclic order.
    void read_walls(VolumeSketch& volume, std::size_t axis, const KnotLists& knots) {
        if (const Count count = length("the number of lists of rectangles");
            count != std::ssize(knots[axis])) {
            throw InputError(
                fmt::format("there are {} lists of rectangles for {} knots", count, knots[axis].size()));
        }
        for (const Number position : knots[axis]) {
            for (Count count = length("the number of rectangles in a plane"); count > 0; --count) {
                std::array<Number, 4> corners{};
                for (std::size_t k = 0; k < 4; ++k) {
                    const std::vector<Number>& own = knots[(axis + 1 + k % 2) % 3];
                    corners[axis == 1 ? k ^ 1U : k] = own[static_cast<std::size_t>(
                        integer("a corner of a rectangle", 0, std::ssize(own) - 1))];
                }
                const auto multiplicity = static_cast<int>(integer("a multiplicity", 0, limits::degree + 1));
                volume.at_line(line());
                if (multiplicity > 0) {
                    volume.wall(axis, position, corners, multiplicity);
                }
            }
        }
    }

    /// Gives their degree. In the plane, the third list of knots is empty.
    std::optional<Triple> read_functions(
        const KnotLists& knots,
        const std::function<void(std::string, const KnotLists&, Triple, SourceLine)>& add) {
        const std::size_t variables = knots[2].empty() ? 2 : 3;
        std::optional<Triple> degree;
        KnotLists chosen;
        for (Count id = 0, count = length("the number of functions"); id < count; ++id) {
            const Count coefficients = length("a function's number of coefficients");
            const SourceLine first_line = line();
            integer("the flag for a rational function", 0, 1);
            skip(coefficients + 2, "a coefficient");
            Triple own{};
            for (std::size_t axis = 0; axis < variables; ++axis) {
                read_indices(knots[axis], chosen[axis]);
                own[axis] = static_cast<int>(chosen[axis].size()) - 2;
            }
            degree = degree.value_or(own);
            if (own != *degree) {
                throw InputError(fmt::format("function {} has degree {}, but the first has {}", id,
                                             fmt::join(std::span(own).first(variables), ","),
                                             fmt::join(std::span(*degree).first(variables), ",")));
            }
            if (source_.options.functions) {
                add(std::to_string(id), chosen, own, first_line);
            }
        }
        return degree;
    }

    std::vector<Number> read_knots(Sketch& sketch, const char* what) {
        std::vector<Number> knots;
        Rational last;
        for (const Count count = length(what, 2); std::ssize(knots) < count;) {
            const std::string_view written = word("a knot");
            Rational value = parse_number(written);
            if (!knots.empty() && value <= last) {
                throw InputError(fmt::format("the knots must increase, but {} follows {}: is {} right?",
                                             in_quotes(written), readable(last), what));
            }
            sketch.at_line(line());
            knots.push_back(sketch.number(value));
            last = std::move(value);
        }
        return knots;
    }

    void read_lines(Sketch& sketch, Orientation orientation, const std::vector<Number>& positions,
                    const std::vector<Number>& ends) {
        if (const Count count = length("the number of lists of lines"); count != std::ssize(positions)) {
            throw InputError(
                fmt::format("there are {} lists of lines for {} knots", count, positions.size()));
        }
        for (const Number position : positions) {
            Count start = -1;
            int multiplicity = 0;
            const auto close_run = [&](Count end) {
                if (multiplicity > 0 && start < end) {
                    sketch.segment(orientation, position, ends[static_cast<std::size_t>(start)],
                                   ends[static_cast<std::size_t>(end)], multiplicity);
                }
                start = end;
            };
            for (Count runs = length("the number of runs on a line"); runs > 0; --runs) {
                close_run(integer("the start of a run", std::max<Count>(start, 0), std::ssize(ends) - 1));
                multiplicity = static_cast<int>(integer("a multiplicity", 0, limits::degree + 1));
                sketch.at_line(line());
            }
            close_run(std::ssize(ends) - 1);
        }
    }

    void read_indices(const std::vector<Number>& knots, std::vector<Number>& chosen) {
        chosen.clear();
        Count index = 0;
        for (Count count = integer("a function's number of knots", 2, limits::degree + 2); count > 0;
             --count) {
            index = integer("the index of a function's knot", index, std::ssize(knots) - 1);
            chosen.push_back(knots[static_cast<std::size_t>(index)]);
        }
    }

    const Source& source_;
    std::string_view rest_;
    LineFinder lines_;
    std::vector<std::pair<Count, SourceLine>> skipped_;
};

}  // namespace

bool is_gotools_class(std::string_view word) {
    constexpr std::string_view classes =
        "100 110 111 112 120 130 140 150 160 170 200 210 211 212 220 230 240 241 250 260 261 270 280 290 291 "
        "292 293 294 "
        "300 310 320 330 340 350 360 400 410 500 510 700 710 720 721 722 723 724 793";
    return word.size() == 3 && std::ranges::all_of(word, is_digit) &&
           classes.find(word) != std::string_view::npos;
}

std::vector<AnyPatch> read_g2(const Source& source) {
    return G2Reader(source).read();
}

}  // namespace tmesh::reading
