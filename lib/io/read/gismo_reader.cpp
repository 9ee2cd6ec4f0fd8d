// The XML files of G+Smo: hierarchical and tensor-product bases in two variables.
#include <fmt/format.h>

#include <limits>
#include <pugixml.hpp>

#include "io/read/end_tags.hpp"
#include "io/read/hierarchy.hpp"
#include "io/read/text.hpp"
#include "tmesh/limits.hpp"

namespace tmesh::reading {
namespace {

using XmlNode = pugi::xml_node;

bool has_tag(XmlNode node, std::string_view tag) {
    return node.type() == pugi::node_element && same_word(node.name(), tag);
}

std::vector<XmlNode> children_with_tag(XmlNode node, std::string_view tag) {
    std::vector<XmlNode> found;
    std::copy_if(node.begin(), node.end(), std::back_inserter(found),
                 [&](XmlNode child) { return has_tag(child, tag); });
    return found;
}

/// Empty when there is none.
std::string_view attribute_of(XmlNode node, std::string_view name) {
    return trimmed(
        node.find_attribute([&](pugi::xml_attribute attribute) { return same_word(attribute.name(), name); })
            .value());
}

/// Comments may cut an element's text into parts.
std::vector<std::string_view> words_of(XmlNode node) {
    const std::string_view format = attribute_of(node, "format");
    if (!format.empty() && !same_word(format, "ascii")) {
        throw InputError(
            fmt::format("format={} (base64) is not supported: save the file as text", in_quotes(format)));
    }
    std::vector<std::string_view> words;
    for (const XmlNode part : node) {
        if (part.type() == pugi::node_element) {
            throw InputError(fmt::format("expected numbers, not the element {}", in_quotes(part.name())));
        }
        for (std::string_view text = trimmed(part.value()); !text.empty();) {
            words.push_back(take_word(text));
        }
    }
    return words;
}

bool is_hierarchical(XmlNode basis) {
    const std::string_view type = attribute_of(basis, "type");
    return same_word(type, "THBSplineBasis2") || same_word(type, "HBSplineBasis2");
}

bool is_tensor_product(XmlNode basis) {
    return same_word(attribute_of(basis, "type"), "TensorBSplineBasis2");
}

/// The outermost bases. A rational basis only adds weights to the one inside it.
std::vector<XmlNode> bases_in(XmlNode root) {
    std::vector<XmlNode> bases;
    // Without recursion, so that depth does no harm.
    for (XmlNode node = root; !node.empty();) {
        const bool found = has_tag(node, "Basis") && children_with_tag(node, "weights").empty();
        if (found) {
            bases.push_back(node);
        }
        if (!found && !node.first_child().empty()) {
            node = node.first_child();
            continue;
        }
        while (!node.empty() && node.next_sibling().empty()) {
            node = node.parent();
        }
        node = node.next_sibling();
    }
    return bases;
}

std::string why_unread(XmlNode basis) {
    const std::string_view type = attribute_of(basis, "type");
    const char* cause =
        "is not supported: tmesh reads THBSplineBasis2, HBSplineBasis2 and TensorBSplineBasis2";
    if (type.ends_with('3')) {
        cause = "is a volume, which is three-dimensional: tmesh reads surfaces";
    } else if (is_tensor_product(basis)) {
        cause = "stands beside hierarchical ones";
    }
    return fmt::format("the basis {} {}", in_quotes(type), cause);
}

class GismoReader {
public:
    explicit GismoReader(const Source& source)
        : source_(source), lines_(source.text, source.options.first_line) {}

    std::vector<Patch> read() {
        pugi::xml_document document;
        const auto load = [&](std::string_view text) {
            lines_ = {text, source_.options.first_line};
            return document.load_buffer(text.data(), text.size(), pugi::parse_default, pugi::encoding_utf8);
        };
        pugi::xml_parse_result parsed = load(source_.text);
        if (parsed.status == pugi::status_end_element_mismatch) {
            parsed = load(mended_ = with_matching_end_tags(source_));
        }
        if (!parsed) {
            throw InputError(fmt::format("the XML is damaged or cut off: {}", parsed.description()),
                             lines_.at(static_cast<std::size_t>(parsed.offset)));
        }
        const std::vector<XmlNode> bases = bases_in(document);
        if (bases.empty()) {
            throw InputError("the XML holds no <Basis> of G+Smo");
        }
        // Beside a hierarchical basis, a tensor-product one is as a rule the geometry, not a space.
        const auto wanted =
            std::any_of(bases.begin(), bases.end(), is_hierarchical) ? is_hierarchical : is_tensor_product;
        if (std::none_of(bases.begin(), bases.end(), wanted)) {
            throw InputError(why_unread(bases.front()), visit(bases.front()));
        }
        std::vector<Patch> patches;
        try {
            for (const XmlNode basis : bases) {
                if (wanted(basis)) {
                    patches.push_back(read_basis(basis));
                } else {
                    source_.note(visit(basis), "skipped: " + why_unread(basis));
                }
            }
        } catch (const InputError& error) {
            throw error.located({}, line_);
        }
        return patches;
    }

private:
    /// Errors from now on name the node's line.
    SourceLine visit(XmlNode node) {
        return line_ = lines_.at(static_cast<std::size_t>(node.offset_debug()));
    }

    std::vector<XmlNode> parts_of(XmlNode node, const char* tag, std::size_t count) {
        std::vector<XmlNode> parts = children_with_tag(node, tag);
        if (parts.size() != count) {
            throw InputError(fmt::format("the basis {} must hold {} <{}>, but holds {}",
                                         in_quotes(attribute_of(node, "type")), count, tag, parts.size()),
                             visit(node));
        }
        return parts;
    }

    Patch read_basis(XmlNode basis) {
        const SourceLine first_line = visit(basis);
        const std::string_view manual = attribute_of(basis, "manualLevels");
        if (!manual.empty() && !same_word(manual, "false") && manual != "0") {
            throw InputError(
                "manualLevels=\"true\" is not supported: tmesh reads levels that halve every span");
        }
        Sketch sketch(source_, first_line);
        const XmlNode tensor = is_hierarchical(basis) ? parts_of(basis, "Basis", 1).front() : basis;
        const std::vector<XmlNode> directions = parts_of(tensor, "Basis", 2);
        std::array<std::vector<Count>, 2> merged;
        std::array<KnotVector, 2> knots{
            read_knots(sketch, parts_of(directions[0], "KnotVector", 1).front(), merged[0]),
            read_knots(sketch, parts_of(directions[1], "KnotVector", 1).front(), merged[1])};
        if (const std::optional<Smoothness>& smoothness = source_.options.smoothness) {
            knots[0].new_multiplicity = std::clamp(knots[0].degree - smoothness->x, 1, knots[0].degree + 1);
            knots[1].new_multiplicity = std::clamp(knots[1].degree - smoothness->y, 1, knots[1].degree + 1);
        }
        const Degree degree{knots[0].degree, knots[1].degree};

        std::vector<std::vector<Block>> boxes;
        for (const XmlNode child : basis) {
            if (has_tag(child, "box")) {
                read_box(child, knots, merged, boxes);
            } else if (!has_tag(child, "Basis")) {
                source_.note(visit(child),
                             fmt::format("warning: {} in a basis is no <box>, and is ignored",
                                         in_quotes(trimmed(std::string(child.name()) + child.value()))));
            }
        }

        sketch.at_line(visit(basis));
        Hierarchy hierarchy(sketch, std::move(knots), std::move(boxes), cells_);
        hierarchy.draw();
        Patch patch = sketch.finish();
        patch.degree = degree;
        if (source_.options.functions) {
            patch.functions = hierarchy.active_functions(function_knots_, first_line);
        }
        check_coefficients(basis, patch, hierarchy);
        return patch;
    }

    /// A geometry has some numbers for each function, so they tell whether the boxes were read as they were
    /// meant.
    void check_coefficients(XmlNode basis, const Patch& patch, const Hierarchy& hierarchy) {
        const XmlNode owner = has_tag(basis.parent(), "Basis") ? basis.parent().parent() : basis.parent();
        const std::vector<XmlNode> lists =
            has_tag(owner, "Geometry") ? children_with_tag(owner, "coefs") : std::vector<XmlNode>();
        if (lists.empty() || !source_.options.on_note) {
            return;
        }
        try {
            const auto each = static_cast<std::size_t>(
                parse_integer(attribute_of(lists[0], "geoDim"), "geoDim", 1, no_index));
            const std::size_t numbers = words_of(lists[0]).size();
            const std::size_t functions =
                patch.functions ? patch.functions->size() : hierarchy.count_active_functions(function_knots_);
            if (numbers != each * functions) {
                source_.note(
                    visit(lists[0]),
                    fmt::format("warning: the geometry has {} coefficients, but its basis has {} functions",
                                readable(Rational(numbers) / each), functions));
            }
        } catch (const InputError&) {
            // The coefficients are not needed, so a fault in them stops nothing.
        }
    }

    /// With repeats, and not snapped.
    static std::vector<Rational> written_knots(XmlNode node) {
        std::vector<Rational> values;
        for (const std::string_view word : words_of(node)) {
            values.push_back(parse_number(word));
        }
        if (!std::is_sorted(values.begin(), values.end())) {
            throw InputError("the knots are out of order");
        }
        return values;
    }

    /// `merged` gets the spans of the domain, as the file counts them, that snapping shrinks to nothing.
    KnotVector read_knots(Sketch& sketch, XmlNode node, std::vector<Count>& merged) {
        sketch.at_line(visit(node));
        const auto degree = static_cast<int>(
            parse_integer(attribute_of(node, "degree"), "the attribute degree", 0, limits::degree));
        KnotVector knots{degree};
        const std::string_view mode = attribute_of(node, "mode");
        if (same_word(mode, "uniform")) {
            const Count spans =
                parse_integer(attribute_of(node, "csize"), "the attribute csize", degree + 1, most_uniform) -
                degree;
            cells_.require(static_cast<std::size_t>(spans));
            for (Count i = 0; i <= spans; ++i) {
                knots.distinct.push_back(sketch.derived(Rational(i) / spans));
                knots.multiplicities.push_back(i % spans == 0 ? degree + 1 : 1);
            }
            return knots;
        }
        if (!mode.empty() && !same_word(mode, "none") && !same_word(mode, "default")) {
            throw InputError(fmt::format("mode={} of a knot vector is not supported", in_quotes(mode)));
        }

        const std::vector<Rational> values = written_knots(node);
        const auto order = static_cast<std::size_t>(degree) + 1;
        if (values.size() < 2 * order || values[order - 1] == values[values.size() - order]) {
            throw InputError(
                "the knots leave no domain: it runs from knot degree + 1 to the same from the end");
        }
        const Rational& start = values[order - 1];
        const Rational& end = values[values.size() - order];
        Count span = -1;
        for (auto first = values.begin(); first != values.end();) {
            const auto next = std::upper_bound(first, values.end(), *first);
            const Number number = sketch.number(*first);
            if (next - first > degree + 1) {
                throw InputError(
                    fmt::format("the knot {} occurs more than degree + 1 times", readable(*first)));
            }
            const bool ends_a_span = start < *first && *first <= end;
            span += ends_a_span ? 1 : 0;
            if (knots.distinct.empty() || sketch.value(knots.distinct.back()) != sketch.value(number)) {
                knots.distinct.push_back(number);
                knots.multiplicities.push_back(0);
                knots.after += *first > end ? 1 : 0;
            } else if (ends_a_span) {
                merged.push_back(span);
            }
            knots.before = *first == start ? std::ssize(knots.distinct) - 1 : knots.before;
            knots.multiplicities.back() =
                std::min(knots.multiplicities.back() + static_cast<int>(next - first), degree + 1);
            first = next;
        }
        if (knots.spans(0) == 0) {
            throw InputError("snapping leaves no domain: choose a smaller tolerance");
        }
        return knots;
    }

    void read_box(XmlNode node, const std::array<KnotVector, 2>& knots,
                  const std::array<std::vector<Count>, 2>& merged, std::vector<std::vector<Block>>& boxes) {
        visit(node);
        const auto level = static_cast<int>(
            parse_integer(attribute_of(node, "level"), "the level of a box", 0, read_limits::level));
        std::vector<Count> corners;
        for (const std::string_view word : words_of(node)) {
            corners.push_back(parse_integer(word, "an index of a box", std::numeric_limits<Count>::min(),
                                            std::numeric_limits<Count>::max()));
        }
        if (corners.size() != 4) {
            throw InputError(fmt::format("a box holds the 4 indices `i0 j0 i1 j1`, not {}", corners.size()));
        }
        if (corners[0] > corners[2] || corners[1] > corners[3]) {
            throw InputError(
                "the corners of the box are reversed, so G+Smo would ignore it: "
                "write the lower corner first, or remove the box");
        }
        const auto inside = [&](std::size_t i) {
            const std::vector<Count>& gone = merged[i % 2];
            const Count index = std::max<Count>(corners[i], 0);
            const auto next = std::ranges::lower_bound(gone, index >> level);
            const Count kept = next != gone.end() && *next == index >> level ? *next << level : index;
            return std::min(kept - ((next - gone.begin()) << level), knots[i % 2].spans(level));
        };
        const Block block{inside(0), inside(1), inside(2), inside(3)};
        if (block.x0 == block.x1 || block.y0 == block.y1) {
            source_.note(line_, "warning: the box covers no cell of the domain");
            return;
        }
        const Block split = block.parents();
        cells_.require(static_cast<std::size_t>(split.x1 - split.x0),
                       static_cast<std::size_t>(split.y1 - split.y0));
        boxes.resize(std::max(boxes.size(), static_cast<std::size_t>(level) + 1));
        boxes[static_cast<std::size_t>(level)].push_back(block);
    }

    static constexpr Count most_uniform = 100'000;

    const Source& source_;
    std::string mended_;
    LineFinder lines_;
    SourceLine line_ = 0;
    Allowance cells_{source_.options.most_cells,
                     fmt::format("the knots and boxes imply more than {} cells", source_.options.most_cells)};
    Allowance function_knots_{
        4 * source_.options.most_cells,
        fmt::format("the active functions have more than {} knots in all", 4 * source_.options.most_cells)};
};

}  // namespace

std::vector<Patch> read_gismo(const Source& source) {
    return GismoReader(source).read();
}

}  // namespace tmesh::reading
