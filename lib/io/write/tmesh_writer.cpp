#include <fmt/format.h>
#include <fmt/ranges.h>

#include <iterator>

#include "io/write/statements.hpp"
#include "tmesh/write.hpp"
#include "tmesh/write_volume.hpp"

namespace tmesh {
namespace {

RowSink statements_into(std::string& text, const char* keyword) {
    return [&text, keyword](std::span<const std::string> words, std::optional<int> integer) {
        text += fmt::format("{} {}{}\n", keyword, fmt::join(words, " "),
                            integer ? fmt::format(" {}", *integer) : "");
    };
}

}  // namespace

std::string to_tmesh(const Patch& patch) {
    std::string text;
    const auto out = std::back_inserter(text);
    const auto write_pair = [&](const char* keyword, const auto& pair) {
        if (pair) {
            fmt::format_to(out, "{} {}", keyword, pair->x);
            text += pair->x == pair->y ? "\n" : fmt::format(" {}\n", pair->y);
        }
    };
    write_pair("degree", patch.degree);
    write_pair("smoothness", patch.smoothness);
    text += patch.boundary == Boundary::zero ? "boundary zero\n" : "";

    constexpr std::size_t names_per_line = 12;
    for (const Axis axis : {Axis::x, Axis::y}) {
        const std::span<const NamedCoordinate> names = patch.mesh.names(axis);
        for (std::size_t i = 0; i < names.size(); ++i) {
            if (i % names_per_line == 0) {
                text += axis == Axis::x ? 'x' : 'y';
            }
            const bool last = (i + 1) % names_per_line == 0 || i + 1 == names.size();
            fmt::format_to(out, " {}={}{}", names[i].name, to_string(names[i].value), last ? "\n" : "");
        }
    }

    list_statements(patch.mesh,
                    {[&](const auto& box) { fmt::format_to(out, "box {}\n", fmt::join(box, " ")); },
                     [&](Orientation orientation, const auto& segment, int multiplicity) {
                         fmt::format_to(out, "{} {}", orientation == Orientation::horizontal ? 'h' : 'v',
                                        fmt::join(segment, " "));
                         text += multiplicity == 1 ? "\n" : fmt::format(" {}\n", multiplicity);
                     }});
    list_lowerings(patch, statements_into(text, "lower"));
    return text;
}

std::string to_tmesh(const VolumePatch& patch) {
    std::string text = patch.degree ? fmt::format("degree {}\n", fmt::join(*patch.degree, " ")) : "";
    text += patch.smoothness ? fmt::format("smoothness {}\n", fmt::join(*patch.smoothness, " ")) : "";
    list_boxes(patch.volume, statements_into(text, "box"));
    list_walls(patch.volume, statements_into(text, "wall"));
    return text;
}

}  // namespace tmesh
