#include "tmesh/basis.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <atomic>
#include <utility>

#include "basis/completion.hpp"
#include "basis/extra_splines.hpp"
#include "basis/filled_space.hpp"
#include "basis/minimal_bsplines.hpp"
#include "basis/pieces.hpp"
#include "support/memory.hpp"
#include "support/parallel.hpp"
#include "tmesh/dimension.hpp"

namespace tmesh {

struct Basis::Data {
    explicit Data(const SplineSpace& space) : table(space), factors(space.mesh()) {}

    CofactorTable table;
    UnivariateBSplines factors;
    std::vector<TensorBSpline> bsplines;
    std::vector<CofactorVector<Rational>> others;
    Index extras = 0;
    std::vector<Cell> boxes;  ///< Of all functions.

    void check(Index function) const {
        if (boxes.empty()) {
            throw InputError("the space holds no function but zero");
        }
        if (function >= boxes.size()) {
            throw InputError(fmt::format("there is no function {}: the basis has functions 0 to {}", function,
                                         boxes.size() - 1));
        }
    }
};

namespace {

void choose_bsplines(Basis::Data& data, ModularSpan& span, Index dimension, const PrimeField& field,
                     const Control& control) {
    data.bsplines.clear();
    const auto offer = [&](const TensorBSpline& spline) {
        control.checkpoint({"choosing B-splines", span.rank(), dimension});
        if (span.rank() < dimension && span.insert(modular_cofactors(data.table, spline, field))) {
            data.bsplines.push_back(spline);
        }
    };
    std::ranges::for_each(minimal_bsplines(data.table, data.factors, control), offer);
    if (const auto filled = span.rank() < dimension ? filled_space(data.table) : std::nullopt) {
        std::vector<std::pair<Index, TensorBSpline>> cut_off;
        for (const TensorBSpline& spline : minimal_bsplines(CofactorTable(*filled), data.factors, control)) {
            if (!is_carried(data.table, spline)) {
                cut_off.emplace_back(data.table.tree().hull(spline.box()).count, spline);
            }
        }
        std::ranges::stable_sort(cut_off, {}, [](const auto& entry) { return entry.first; });
        for (const auto& [cells, spline] : cut_off) {
            offer(spline);
        }
    }
    std::ranges::sort(data.bsplines, [](const TensorBSpline& a, const TensorBSpline& b) {
        return a.x != b.x ? *a.x < *b.x : *a.y < *b.y;
    });
}

/// What a spline's rationals take: their limbs, and the allocator's share.
std::size_t bytes_of(const CofactorVector<Rational>& spline) {
    std::size_t bytes = 0;
    for (const auto& entry : spline) {
        const auto* const value = entry.value.backend().data();
        bytes += 3 * sizeof(Rational) +
                 sizeof(mp_limb_t) * (mpz_size(mpq_numref(value)) + mpz_size(mpq_denref(value)));
    }
    return bytes;
}

void lift_others(Basis::Data& data, std::span<const ModularVector> found, const std::vector<bool>& extra,
                 const Control& control) {
    std::vector<const ModularVector*> ordered;
    for (const bool wanted : {false, true}) {
        for (std::size_t i = 0; i < found.size(); ++i) {
            if (extra[i] == wanted) {
                ordered.push_back(&found[i]);
            }
        }
    }
    data.extras = static_cast<Index>(std::count(extra.begin(), extra.end(), true));
    data.others.assign(found.size(), {});
    std::atomic<std::size_t> done = 0;
    MemoryWatch watch("the basis");
    parallel_for(ordered.size(), control, [&](std::size_t i) {
        control.checkpoint({"lifting splines to Q", done++, ordered.size()});
        data.others[i] = lift_spline(data.table, *ordered[i], control);
        watch.add(bytes_of(data.others[i]));
    });
}

}  // namespace

// The functions are exact splines, independent modulo a prime, and as many as the proved dimension.
Basis basis(const SplineSpace& space, const Control& control) {
    const Dimension proved = dimension(space, Method::automatic, control);
    const Index size = to_index(static_cast<std::size_t>(proved.value));
    const auto data = std::make_shared<Basis::Data>(space);
    const Degree degree = space.degree();
    require_memory(size, static_cast<std::size_t>((degree.x + 2) * (degree.y + 2)) * 2 * sizeof(Word),
                   "the basis");
    for (PrimeField field;; field = field.next()) {
        try {
            ModularSpan span(data->table.size(), field);
            choose_bsplines(*data, span, size, field, control);
            const std::vector<ModularVector> found = complete_span(data->table, span, size, field, control);
            lift_others(*data, found, extra_splines(data->table, found, proved, field, control), control);
            break;
        } catch (const UnluckyPrime&) {
            continue;
        }
    }
    for (const TensorBSpline& spline : data->bsplines) {
        data->boxes.push_back(data->table.tree().hull(spline.box()).box);
    }
    for (const CofactorVector<Rational>& spline : data->others) {
        data->boxes.push_back(box_of_cofactors(data->table, cofactors_of(spline)));
    }
    return Basis(data);
}

const SplineSpace& Basis::space() const {
    return data_->table.space();
}

Index Basis::size() const {
    return static_cast<Index>(data_->boxes.size());
}

Index Basis::bsplines() const {
    return static_cast<Index>(data_->bsplines.size());
}

Index Basis::extras() const {
    return data_->extras;
}

std::optional<BSpline> Basis::bspline(Index function) const {
    data_->check(function);
    if (function >= bsplines()) {
        return std::nullopt;
    }
    return BSpline{data_->bsplines[function].x->knots(), data_->bsplines[function].y->knots()};
}

bool Basis::is_extra(Index function) const {
    data_->check(function);
    return function >= size() - extras();
}

Cell Basis::bounding_box(Index function) const {
    data_->check(function);
    return data_->boxes[function];
}

std::vector<BernsteinPiece> Basis::pieces(Index function) const {
    const Cell box = bounding_box(function);
    return function < bsplines() ? bspline_pieces(space().mesh(), data_->bsplines[function],
                                                  data_->table.tree().overlapping(box))
                                 : cofactor_pieces(data_->table, data_->others[function - bsplines()]);
}

std::optional<BernsteinPiece> Basis::piece(Index function, Index cell) const {
    const Mesh& mesh = space().mesh();
    if (cell >= mesh.cells().size()) {
        throw InputError(
            fmt::format("there is no cell {}: the mesh has cells 0 to {}", cell, mesh.cells().size() - 1));
    }
    if (!boxes_overlap(bounding_box(function), mesh.cells()[cell])) {
        return std::nullopt;
    }
    // Only a B-spline's scale is known without its other pieces.
    std::vector<BernsteinPiece> found = function < bsplines()
                                            ? bspline_pieces(mesh, data_->bsplines[function], {&cell, 1})
                                            : pieces(function);
    const auto match = std::ranges::find(found, cell, &BernsteinPiece::cell);
    return match == found.end() ? std::nullopt : std::optional(std::move(*match));
}

}  // namespace tmesh
