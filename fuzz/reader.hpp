// A reader either throws InputError, or gives patches that survive being written and read again.
#pragma once

#include <cstdint>
#include <cstdlib>
#include <string>

#include "io/read/decode.hpp"
#include "io/read/formats.hpp"
#include "tmesh/limits.hpp"
#include "tmesh/write.hpp"
#include "tmesh/write_volume.hpp"

namespace tmesh::fuzz {

/// Small allowances keep each run short. The length decides on snapping, so that seeds stay plain files.
inline ReadOptions options_for(std::size_t size) {
    return {.snap = size % 4 == 0 ? std::optional(Rational(1, 100)) : std::nullopt,
            .on_note = [](const std::string& /*note*/) {},
            .most_cells = 2'000,
            .most_expansion = 20'000,
            .smoothness = size % 3 == 0 ? std::optional(Smoothness{0}) : std::nullopt};
}

inline std::vector<AnyPatch> patches_of(reading::Reader reader, std::string_view bytes) {
    const ReadOptions options = options_for(bytes.size());
    const std::string name = "input";
    try {
        std::string storage;
        const reading::Source source{reading::decode(bytes, storage, 1), name, options};
        return reader(source);
    } catch (const InputError&) {
        return {};
    }
}

template <class Own>
void require_round_trip(const Own& patch, std::string (*write)(const Own&)) {
    const std::string text = write(patch);
    // A number that was computed may be too long to be written in a file.
    if (text.size() < limits::digits && write(std::get<Own>(parse_any_patches(text, "copy").at(0))) != text) {
        std::abort();
    }
}

inline int try_reader(reading::Reader reader, const std::uint8_t* data, std::size_t size) {
    for (const AnyPatch& any : patches_of(reader, {reinterpret_cast<const char*>(data), size})) {
        std::visit(
            []<class Own>(const Own& patch) {
                require_round_trip<Own>(patch, to_tmesh);
                require_round_trip<Own>(patch, to_json);
            },
            any);
    }
    return 0;
}

}  // namespace tmesh::fuzz
