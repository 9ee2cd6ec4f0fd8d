#include <fmt/format.h>
#include <fmt/ranges.h>

#include <iterator>

#include "io/write/statements.hpp"
#include "tmesh/write.hpp"

namespace tmesh {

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
    return text;
}

}  // namespace tmesh
