#include "io/draw/picture_shading.hpp"

#include <algorithm>
#include <cmath>

#include "tmesh/error.hpp"

namespace tmesh {
namespace {

constexpr std::size_t shade_levels = 33;

/// From pale yellow to blue. Lightness falls all the way, so the scale reads the same in grey.
Colour shade_colour(std::size_t level) {
    constexpr std::array<Colour, 3> stops{0xfff6c0, 0x8fd0b8, 0x3a78b8};
    constexpr std::size_t half = shade_levels / 2;
    const std::size_t stop = level < half ? 0 : 1;
    const std::size_t part = level - stop * half;
    Colour colour = 0;
    for (const int shift : {0, 8, 16}) {
        const auto channel = [&](std::size_t i) { return (stops[i] >> shift) & 0xff; };
        colour |= static_cast<Colour>((channel(stop) * (half - part) + channel(stop + 1) * part) / half)
                  << shift;
    }
    return colour;
}

/// The values' range, with zero in it.
std::pair<Rational, Rational> shading_range(const Mesh& mesh, const Shading& shading) {
    Rational least = 0;
    Rational most = 0;
    for (const ShadedCell& cell : shading.cells) {
        if (cell.cell >= mesh.cells().size() || cell.values.size() != std::size_t{cell.tiles} * cell.tiles) {
            throw InputError("a shaded cell must be one of the mesh, with a value for each tile");
        }
        for (const Rational& value : cell.values) {
            least = std::min(least, value);
            most = std::max(most, value);
        }
    }
    return {least, most == least ? Rational(1) : most};
}

}  // namespace

void add_shading(const Mesh& mesh, const Shading& shading, const PictureLayout& layout, Scene& scene,
                 PictureLegend* legend) {
    const auto [least, most] = shading_range(mesh, shading);
    const Rational step = (most - least) / (shade_levels - 1);
    std::vector<std::vector<SceneSpan>> tiles(shade_levels);
    for (const ShadedCell& cell : shading.cells) {
        const SceneSpan box = layout.box(mesh.cells()[cell.cell]);
        const auto corner = [&](Index i, Index j) {
            const double parts = cell.tiles;
            return ScenePoint{std::lerp(box.from.x, box.to.x, i / parts),
                              std::lerp(box.from.y, box.to.y, j / parts)};
        };
        for (Index k = 0; k < cell.values.size(); ++k) {
            const long level = std::lround(Rational((cell.values[k] - least) / step).convert_to<double>());
            const Index i = k / cell.tiles;
            const Index j = k % cell.tiles;
            tiles.at(static_cast<std::size_t>(level)).push_back({corner(i, j), corner(i + 1, j + 1)});
        }
    }
    if (legend != nullptr) {
        legend->new_row();
        legend->add(shading.title, 0);
        legend->new_row();
        for (std::size_t level = 0; level < shade_levels; level += shade_levels / 4) {
            const boost::multiprecision::mpf_float_50 value(Rational(least + step * level));
            const SceneSpan sample = legend->add(value.str(3), 12);
            tiles[level].push_back({{sample.from.x, sample.from.y - 4}, {sample.to.x, sample.to.y + 4}});
        }
    }
    for (std::size_t level = 0; level < shade_levels; ++level) {
        if (!tiles[level].empty()) {
            scene.fills.push_back({shade_colour(level), std::move(tiles[level])});
        }
    }
}

}  // namespace tmesh
