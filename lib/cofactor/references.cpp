#include "cofactor/references.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "tmesh/error.hpp"

namespace tmesh {
namespace {

std::string without_blanks_around(std::string_view text) {
    const std::size_t first = text.find_first_not_of(" \t");
    return first == std::string_view::npos
               ? std::string()
               : std::string(text.substr(first, text.find_last_not_of(" \t") - first + 1));
}

Index find_chosen_edge(const Mesh& mesh, const Labels& labels, const Subsystem& cndc,
                       const std::string& edge) {
    std::vector<Index> named;
    for (Index i = 0; i < cndc.blocks.size(); ++i) {
        if (labels.layer(cndc.blocks[i].layer).text == edge) {
            return i;
        }
        if (!edge.empty() && mesh.name(cndc.blocks[i].line) == edge) {
            named.push_back(i);
        }
    }
    if (named.size() != 1) {
        throw InputError(
            named.empty()
                ? fmt::format("reference nodes: '{}' is not an edge of the CNDC", edge)
                : fmt::format("reference nodes: {} edges of the CNDC lie at '{}'; give a label, such as {}",
                              named.size(), edge, labels.layer(cndc.blocks[named.front()].layer).text));
    }
    return named.front();
}

/// The value of a name on this axis or of a number, else none.
std::optional<Rational> chosen_coordinate(const Mesh& mesh, Axis axis, const std::string& node) {
    for (const NamedCoordinate& named : mesh.names(axis)) {
        if (named.name == node) {
            return named.value;
        }
    }
    if (node.find_first_of("+-.0123456789") == 0) {
        return parse_rational(node);
    }
    return std::nullopt;
}

void choose_on_block(const Mesh& mesh, const Labels& labels, const Subsystem& cndc, const Block& block,
                     const ReferenceChoice& choice, References& references) {
    const Index wanted = std::min(block.size, block.coefficients());
    if (choice.nodes.size() != wanted) {
        throw InputError(fmt::format("reference nodes: {} takes {}, and {} are given", choice.edge, wanted,
                                     choice.nodes.size()));
    }
    const Index end = block.first + block.size;
    std::fill(references.begin() + block.first, references.begin() + end, false);
    for (const std::string& node : choice.nodes) {
        const std::optional<Rational> value = chosen_coordinate(mesh, along(block.orientation), node);
        const auto is_node = [&](Index i) {
            const Condition& condition = cndc.conditions[i];
            return value ? mesh.position(condition.line) == *value
                         : labels.vertex(condition.vertex).text == node;
        };
        // Taking the lowest order that is left keeps the orders at a vertex an unbroken run.
        bool found = false;
        Index i = block.first;
        for (; i < end && (!is_node(i) || references[i]); ++i) {
            found = found || is_node(i);
        }
        if (i == end) {
            throw InputError(fmt::format("reference nodes: '{}' is {} {}", node,
                                         found ? "given too often for" : "not a vertex of", choice.edge));
        }
        references[i] = true;
    }
}

}  // namespace

ReferenceChoice parse_reference_choice(std::string_view text) {
    const std::size_t equals = text.find('=');
    if (equals == std::string_view::npos) {
        throw InputError(fmt::format("reference nodes: expected EDGE=NODE,NODE,... and found '{}'", text));
    }
    ReferenceChoice choice{without_blanks_around(text.substr(0, equals)), {}};
    for (std::size_t start = equals + 1; start <= text.size();) {
        const std::size_t comma = std::min(text.find(',', start), text.size());
        choice.nodes.push_back(without_blanks_around(text.substr(start, comma - start)));
        start = comma + 1;
    }
    return choice;
}

References chosen_references(const LayerSystem& system, const Subsystem& cndc,
                             const std::vector<ReferenceChoice>& choices) {
    References references = default_references(cndc);
    if (choices.empty()) {
        return references;
    }
    const Labels labels(system);
    std::vector<bool> chosen(cndc.blocks.size());
    for (const ReferenceChoice& choice : choices) {
        const Index block = find_chosen_edge(system.mesh(), labels, cndc, choice.edge);
        if (chosen[block]) {
            throw InputError(fmt::format("reference nodes: {} is given twice", choice.edge));
        }
        chosen[block] = true;
        choose_on_block(system.mesh(), labels, cndc, cndc.blocks[block], choice, references);
    }
    return references;
}

}  // namespace tmesh
