// The XML files of G+Smo: hierarchical and tensor-product bases in two or three variables.
#include <fmt/format.h>

#include <limits>
#include <pugixml.hpp>

#include "io/read/end_tags.hpp"
#include "io/read/hierarchy.hpp"
#include "io/read/text.hpp"
#include "io/read/volume_hierarchy.hpp"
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

/// 2 or 3 for a basis that is read, and else 0.
std::size_t variables_of(XmlNode basis) {
    const std::string_view type = attribute_of(basis, "type");
    const std::string_view family = type.substr(0, type.size() - 1);
    const bool known = same_word(family, "THBSplineBasis") || same_word(family, "HBSplineBasis") ||
                       same_word(family, "TensorBSplineBasis");
    return !known ? 0 : type.ends_with('2') ? 2 : type.ends_with('3') ? 3 : 0;
}

bool is_hierarchical(XmlNode basis) {
    return mentions(attribute_of(basis, "type"), "HBSpline");
}

/// Only the bases of the highest rank in a file are read. Beside a hierarchical one, a tensor-product one is
/// as a rule the geometry.
int rank_of_basis(XmlNode basis) {
    return variables_of(basis) == 0 ? 0
                                    : (variables_of(basis) == 2 ? 3 : 1) + (is_hierarchical(basis) ? 1 : 0);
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

std::string why_unread(XmlNode basis, int best_rank) {
    const char* const cause =
        variables_of(basis) == 0 ? "is not supported: tmesh reads THBSplineBasis, HBSplineBasis and "
                                   "TensorBSplineBasis, each with 2 or 3"
        : variables_of(basis) == 3 && best_rank > 2 ? "is a volume, and stands beside surfaces"
                                                    : "stands beside hierarchical ones";
    return fmt::format("the basis {} {}", in_quotes(attribute_of(basis, "type")), cause);
}

class GismoReader {
public:
    explicit GismoReader(const Source& source)
        : source_(source), lines_(source.text, source.options.first_line) {}

    std::vector<AnyPatch> read() {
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
        const int best = rank_of_basis(std::ranges::max(bases, {}, rank_of_basis));
        if (best == 0) {
            throw InputError(why_unread(bases.front(), best), visit(bases.front()));
        }
        std::vector<AnyPatch> patches;
        try {
            for (const XmlNode basis : bases) {
                if (rank_of_basis(basis) == best) {
                    patches.push_back(read_basis(basis));
                } else {
                    source_.note(visit(basis), "skipped: " + why_unread(basis, best));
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

    AnyPatch read_basis(XmlNode basis) {
        const SourceLine first_line = visit(basis);
        const std::string_view manual = attribute_of(basis, "manualLevels");
        if (!manual.empty() && !same_word(manual, "false") && manual != "0") {
            throw InputError(
                "manualLevels=\"true\" is not supported: tmesh reads levels that halve every span");
        }
        Sketch sketch(source_, first_line);
        const XmlNode tensor = is_hierarchical(basis) ? parts_of(basis, "Basis", 1).front() : basis;
        const std::size_t variables = variables_of(basis);
        const std::vector<XmlNode> directions = parts_of(tensor, "Basis", variables);
        std::array<std::vector<Count>, 3> merged;
        std::array<KnotVector, 3> knots{};
        for (std::size_t axis = 0; axis < variables; ++axis) {
            KnotVector& own = knots[axis] =
                read_knots(sketch, parts_of(directions[axis], "KnotVector", 1).front(), merged[axis]);
            if (const std::optional<Smoothness>& smoothness = source_.options.smoothness) {
                const Triple orders{smoothness->x, smoothness->y,
                                    source_.options.smoothness_in_z.value_or(smoothness->x)};
                own.new_multiplicity = std::clamp(own.degree - orders[axis], 1, own.degree + 1);
            }
        }

        std::vector<LevelBox> boxes;
        for (const XmlNode child : basis) {
            if (has_tag(child, "box")) {
                read_box(child, std::span(knots).first(variables), merged, boxes);
            } else if (!has_tag(child, "Basis")) {
                source_.note(visit(child),
                             fmt::format("warning: {} in a basis is no <box>, and is ignored",
                                         in_quotes(trimmed(std::string(child.name()) + child.value()))));
            }
        }

        sketch.at_line(visit(basis));
        return variables == 2 ? AnyPatch(surface_of(basis, sketch, std::move(knots), boxes))
                              : volume_of(basis, sketch, std::move(knots), boxes);
    }

    Patch surface_of(XmlNode basis, Sketch& sketch, std::array<KnotVector, 3> knots,
                     std::span<const LevelBox> boxes) {
        const Degree degree{knots[0].degree, knots[1].degree};
        std::vector<std::vector<Block>> blocks;
        for (const auto& [level, low, high] : boxes) {
            blocks.resize(std::max(blocks.size(), static_cast<std::size_t>(level) + 1));
            blocks[static_cast<std::size_t>(level)].push_back({low[0], low[1], high[0], high[1]});
        }
        Hierarchy hierarchy(sketch, {std::move(knots[0]), std::move(knots[1])}, std::move(blocks), cells_);
        hierarchy.draw();
        Patch patch = sketch.finish();
        patch.degree = degree;
        if (source_.options.functions) {
            patch.functions = hierarchy.active_functions(function_knots_, line_);
        }
        check_coefficients(basis, [&] {
            return patch.functions ? patch.functions->size()
                                   : hierarchy.count_active_functions(function_knots_);
        });
        return patch;
    }

    VolumePatch volume_of(XmlNode basis, Sketch& sketch, std::array<KnotVector, 3> knots,
                          std::span<const LevelBox> boxes) {
        const Triple degree{knots[0].degree, knots[1].degree, knots[2].degree};
        VolumeSketch volume(sketch, source_, line_);
        VolumeHierarchy hierarchy(sketch, std::move(knots), boxes, cells_);
        hierarchy.draw(volume);
        VolumePatch patch = volume.finish(degree);
        if (source_.options.functions) {
            patch.functions = hierarchy.active_functions(function_knots_, line_);
        }
        check_coefficients(basis, [&] {
            return patch.functions ? patch.functions->size()
                                   : hierarchy.active_functions(function_knots_, line_).size();
        });
        return patch;
    }

    /// A geometry has some numbers for each function, so they tell whether the boxes were read as they were
    /// meant.
    void check_coefficients(XmlNode basis, const std::function<std::size_t()>& count_functions) {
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
            const std::size_t functions = count_functions();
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

    void read_box(XmlNode node, std::span<const KnotVector> knots,
                  const std::array<std::vector<Count>, 3>& merged, std::vector<LevelBox>& boxes) {
        visit(node);
        const auto level = static_cast<int>(
            parse_integer(attribute_of(node, "level"), "the level of a box", 0, read_limits::level));
        std::vector<Count> corners;
        for (const std::string_view word : words_of(node)) {
            corners.push_back(parse_integer(word, "an index of a box", std::numeric_limits<Count>::min(),
                                            std::numeric_limits<Count>::max()));
        }
        const std::size_t variables = knots.size();
        if (corners.size() != 2 * variables) {
            throw InputError(fmt::format("a box holds the {} indices `{}`, not {}", 2 * variables,
                                         variables == 2 ? "i0 j0 i1 j1" : "i0 j0 k0 i1 j1 k1",
                                         corners.size()));
        }
        if (!std::equal(corners.begin(), corners.begin() + std::ssize(knots),
                        corners.begin() + std::ssize(knots), std::less_equal())) {
            throw InputError(
                "the corners of the box are reversed, so G+Smo would ignore it: "
                "write the lower corner first, or remove the box");
        }
        const auto inside = [&](std::size_t i) {
            const std::vector<Count>& gone = merged[i % variables];
            const Count index = std::max<Count>(corners[i], 0);
            const auto next = std::ranges::lower_bound(gone, index >> level);
            const Count kept = next != gone.end() && *next == index >> level ? *next << level : index;
            return std::min(kept - ((next - gone.begin()) << level), knots[i % variables].spans(level));
        };
        LevelBox box{level, {}, {}};
        std::size_t split = 1;
        for (std::size_t axis = 0; axis < variables; ++axis) {
            box.low[axis] = inside(axis);
            box.high[axis] = inside(axis + variables);
            if (box.low[axis] == box.high[axis]) {
                source_.note(line_, "warning: the box covers no cell of the domain");
                return;
            }
        }
        for (std::size_t axis = 0; axis < variables; ++axis) {
            const auto parents = static_cast<std::size_t>((box.high[axis] + 1) / 2 - box.low[axis] / 2);
            cells_.require(split, parents);
            split *= parents;
        }
        boxes.push_back(box);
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

std::vector<AnyPatch> read_gismo(const Source& source) {
    return GismoReader(source).read();
}

}  // namespace tmesh::reading
