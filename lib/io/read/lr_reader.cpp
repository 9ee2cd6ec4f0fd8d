// The .lr format of LRsplines and IFEM: a header, then functions, mesh lines and elements, one a line.
#include <fmt/format.h>

#include "io/read/sketch.hpp"
#include "io/read/text.hpp"
#include "tmesh/limits.hpp"

namespace tmesh::reading {
namespace {

enum class LrRecord : std::uint8_t { header, function, mesh_line, element, end };

/// Takes one record apart. Throws InputError, with the expected form, where it differs.
class LrFields {
public:
    LrFields(std::string_view record, const char* form) : record_(record), rest_(record), form_(form) {}

    /// What precedes the next `mark`, which is passed.
    std::string_view before(char mark) {
        const std::string_view field = take_while(rest_, [&](char c) { return lower_case(c) != mark; });
        require(!rest_.empty());
        rest_.remove_prefix(1);
        return trimmed(field);
    }

    void expect(char mark) { require(before(mark).empty()); }
    void finish() const { require(trimmed(rest_).empty()); }

private:
    void require(bool holds) const {
        if (!holds) {
            throw InputError(fmt::format("expected {}, not {}", form_, in_quotes(record_)));
        }
    }

    std::string_view record_;
    std::string_view rest_;
    const char* form_;
};

class LrReader {
public:
    explicit LrReader(const Source& source)
        : source_(source), rest_(source.text), line_(source.options.first_line - 1) {}

    std::vector<Patch> read() {
        std::vector<Patch> patches;
        try {
            for (advance(); kind_ != LrRecord::end;) {
                patches.push_back(read_patch());
            }
        } catch (const InputError& error) {
            throw error.located({}, line_);
        }
        return patches;
    }

private:
    void advance() {
        while (!rest_.empty()) {
            ++line_;
            const std::string_view whole = take_line(rest_);
            record_ = trimmed(whole.substr(0, whole.find('#')));
            if (!record_.empty()) {
                kind_ = kind_of_record();
                return;
            }
            if (mentions(whole, "LRSPLINE VOLUME")) {
                throw InputError(
                    "this is an LRSPLINE VOLUME, which is three-dimensional: tmesh reads surfaces");
            }
        }
        kind_ = LrRecord::end;
    }

    /// The layout of elements has changed over time, but they alone hold two parentheses or a brace.
    [[nodiscard]] LrRecord kind_of_record() const {
        const auto count = [&](char c) { return std::count(record_.begin(), record_.end(), c); };
        if (count('{') > 0 || count('(') > 1) {
            return LrRecord::element;
        }
        if (count(':') > 0 || count('[') > 1) {
            return LrRecord::function;
        }
        return count('[') + count('(') > 0 ? LrRecord::mesh_line : LrRecord::header;
    }

    /// Reads as many records as there are, so that a wrong count takes no memory and is named as such.
    template <class ReadRecord>
    void read_section(LrRecord kind, const char* what, Count promised, ReadRecord read_record) {
        Count found = 0;
        for (; kind_ == kind; advance()) {
            read_record();
            ++found;
        }
        if (found != promised) {
            throw InputError(fmt::format("the header promises {} {}, but {} {}", promised, what,
                                         kind_ == LrRecord::end && found < promised
                                             ? "the file ends after"
                                             : "their list ends here with",
                                         found));
        }
    }

    Patch read_patch() {
        std::vector<std::string_view> header;
        for (std::string_view rest = record_; !trimmed(rest).empty() && header.size() <= 8;) {
            header.push_back(take_word(rest));
        }
        if (kind_ == LrRecord::header && header.size() == 8) {
            throw InputError("a header with three orders is that of an LR volume: tmesh reads surfaces");
        }
        if (kind_ != LrRecord::header || header.size() != 7) {
            throw InputError(
                fmt::format("expected the header `p1 p2 functions lines elements dim rational`, not {}",
                            in_quotes(record_)));
        }
        const auto degree_of = [](std::string_view order) {
            return static_cast<int>(parse_integer(order, "an order (degree + 1)", 1, limits::degree + 1)) - 1;
        };
        const auto count_of = [](std::string_view word) {
            return parse_integer(word, "a count", 0, no_index);
        };
        const Degree degree{degree_of(header[0]), degree_of(header[1])};
        const Count function_count = count_of(header[2]);
        const Count line_count = count_of(header[3]);
        const Count element_count = count_of(header[4]);

        Sketch sketch(source_, line_);
        std::vector<ListedFunction> functions;
        advance();
        read_section(LrRecord::function, "functions", function_count, [&] {
            ListedFunction function = read_function(sketch, degree);
            if (source_.options.functions || line_count == 0) {
                functions.push_back(std::move(function));
            }
        });
        read_section(LrRecord::mesh_line, "mesh lines", line_count, [&] { read_mesh_line(sketch); });
        read_section(LrRecord::element, "elements", element_count, [&] {
            if (mentions(record_, "{") && !mentions(record_, "}")) {
                throw InputError("the element's list of functions is cut off");
            }
        });

        Patch patch = sketch.finish(std::move(functions));
        patch.degree = degree;
        if (element_count != 0 && element_count != std::ssize(patch.mesh.cells())) {
            source_.note(patch.line,
                         fmt::format("warning: the file lists {} elements, but its lines make {} cells",
                                     element_count, patch.mesh.cells().size()));
        }
        return patch;
    }

    ListedFunction read_function(Sketch& sketch, Degree degree) const {
        sketch.at_line(line_);
        LrFields fields(record_, "a function `id: [knots] x [knots] coefficients (weight)`");
        const auto knots = [&] {
            fields.expect('[');
            std::vector<Number> numbers;
            for (std::string_view list = fields.before(']'); !list.empty();) {
                numbers.push_back(sketch.number(take_word(list)));
            }
            return numbers;
        };
        const std::string_view id = fields.before(':');
        const std::vector<Number> x = knots();
        fields.expect('x');
        return sketch.function(std::string(id), x, knots(), degree, line_);
    }

    void read_mesh_line(Sketch& sketch) const {
        sketch.at_line(line_);
        LrFields fields(record_, "a mesh line `u x [v0, v1] (m)` or `[u0, u1] x v (m)`");
        const bool horizontal = record_.starts_with('[');
        std::string_view position = horizontal ? std::string_view{} : fields.before('x');
        fields.expect('[');
        const std::string_view from = fields.before(',');
        const std::string_view to = fields.before(']');
        if (horizontal) {
            fields.expect('x');
            position = fields.before('(');
        } else {
            fields.expect('(');
        }
        const int multiplicity = parse_multiplicity(fields.before(')'));
        fields.finish();
        sketch.segment(horizontal ? Orientation::horizontal : Orientation::vertical, sketch.number(position),
                       sketch.number(from), sketch.number(to), multiplicity);
    }

    const Source& source_;
    std::string_view rest_;
    SourceLine line_;
    std::string_view record_;
    LrRecord kind_ = LrRecord::end;
};

}  // namespace

std::vector<Patch> read_lr(const Source& source) {
    return LrReader(source).read();
}

}  // namespace tmesh::reading
