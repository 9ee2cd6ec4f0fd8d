#include "cofactor/named_matrix.hpp"

#include <fmt/format.h>

#include "cofactor/references.hpp"
#include "tmesh/error.hpp"

namespace tmesh {
namespace {

/// Two labels as one: the power or the vertex that a row or a column has on its edge.
Label on_edge(const Label& edge, const Label& item) {
    return {edge.text + ':' + item.text, edge.latex + "{:}" + item.latex};
}

Label decoupled_label(const Label& vertex, Orientation orientation) {
    const char side = orientation == Orientation::horizontal ? 'h' : 'v';
    return {fmt::format("{}^{}", vertex.text, side), fmt::format("{}^{{{}}}", vertex.latex, side)};
}

std::vector<Label> power_labels(const Labels& labels, const Subsystem& part) {
    std::vector<Label> result;
    for (const Block& block : part.blocks) {
        const char variable = block.orientation == Orientation::horizontal ? 'x' : 'y';
        for (int k = 0; k <= block.degree; ++k) {
            result.push_back(on_edge(labels.layer(block.layer), {fmt::format("{}^{}", variable, k),
                                                                 fmt::format("{}^{{{}}}", variable, k)}));
        }
    }
    return result;
}

std::vector<Label> multi_vertex_labels(const Labels& labels, const Subsystem& part) {
    std::vector<Label> result;
    result.reserve(part.multis.size());
    for (const MultiVertex& multi : part.multis) {
        result.push_back(labels.cofactor(part, multi));
    }
    return result;
}

std::vector<Label> decoupled_labels(const Labels& labels, const Subsystem& part) {
    std::vector<Label> result;
    for (const Orientation side : {Orientation::horizontal, Orientation::vertical}) {
        for (const MultiVertex& multi : part.multis) {
            result.push_back(decoupled_label(labels.cofactor(part, multi), side));
        }
    }
    return result;
}

std::vector<Label> parameter_labels(const Labels& labels, const Subsystem& part,
                                    const References& references) {
    std::vector<Label> result;
    for (const Block& block : part.blocks) {
        for (const Condition& parameter : split_block(part, block, references).free) {
            result.push_back(on_edge(labels.layer(block.layer), labels.cofactor(block, parameter)));
        }
    }
    return result;
}

std::vector<Label> pivot_labels(const Labels& labels, const Subsystem& part, const References& references) {
    std::vector<Label> result;
    for (const Block& block : part.blocks) {
        const Label edge = labels.layer(block.layer);
        for (const Condition& reference : split_block(part, block, references).references) {
            if (!reference.is_mono()) {
                result.push_back(on_edge(edge, labels.cofactor(block, reference)));
            }
        }
        for (Index i = block.size; i < block.coefficients(); ++i) {
            const Index zero = i - block.size + 1;
            result.push_back(on_edge(edge, {fmt::format("zero{}", zero), fmt::format("0_{{{}}}", zero)}));
        }
    }
    return result;
}

}  // namespace

NamedMatrix::NamedMatrix(const LayerSystem& system, MatrixName name,
                         const std::vector<ReferenceChoice>& choices)
    : name_(name),
      labels_(system),
      part_(active_subsystem(system, name == MatrixName::m ? pin_anchored(system) : peel_to_cndc(system))) {
    if (name != MatrixName::k && name != MatrixName::z && name != MatrixName::m_mult) {
        if (!choices.empty()) {
            throw InputError(fmt::format("{} has no reference nodes; K, Z and Mmult have", to_string(name)));
        }
        return;
    }
    references_ = chosen_references(system, part_, choices);
    for (const Block& block : part_.blocks) {
        for (Index i = block.first; name == MatrixName::m_mult && i < block.first + block.size; ++i) {
            if (part_.conditions[i].is_mono() && !references_[i]) {
                throw InputError(fmt::format(
                    "reference nodes: Mmult needs the mono-vertex {} of {} among them",
                    labels_.vertex(part_.conditions[i].vertex).text, labels_.layer(block.layer).text));
            }
        }
    }
}

std::vector<Index> NamedMatrix::vandermonde_columns() const {
    if (name_ != MatrixName::k1) {
        return cofactor_columns(part_);
    }
    std::vector<Index> columns(part_.conditions.size());
    std::iota(columns.begin(), columns.end(), 0);
    return columns;
}

std::vector<Label> NamedMatrix::row_labels() const {
    if (name_ == MatrixName::k || name_ == MatrixName::k2) {
        return multi_vertex_labels(labels_, part_);
    }
    if (name_ == MatrixName::z) {
        return decoupled_labels(labels_, part_);
    }
    return name_ == MatrixName::m_mult ? pivot_labels(labels_, part_, references_)
                                       : power_labels(labels_, part_);
}

std::vector<Label> NamedMatrix::column_labels() const {
    if (name_ == MatrixName::k || name_ == MatrixName::z) {
        return parameter_labels(labels_, part_, references_);
    }
    if (name_ == MatrixName::k2) {
        return decoupled_labels(labels_, part_);
    }
    if (name_ == MatrixName::m_mult) {
        return multi_vertex_labels(labels_, part_);
    }
    const std::vector<Index> columns = vandermonde_columns();
    std::vector<Label> result;
    for (const Block& block : part_.blocks) {
        for (Index i = block.first; i < block.first + block.size; ++i) {
            // Columns are numbered by first appearance.
            if (columns[i] == result.size()) {
                const Label label = labels_.cofactor(block, part_.conditions[i]);
                const bool split = name_ == MatrixName::k1 && !part_.conditions[i].is_mono();
                result.push_back(split ? decoupled_label(label, block.orientation) : label);
            }
        }
    }
    return result;
}

}  // namespace tmesh
