#include "web/opening.hpp"

#include <fmt/format.h>

#include "tmesh/names.hpp"
#include "tmesh/read.hpp"
#include "web/embedded.hpp"
#include "web/sheet.hpp"

namespace tmesh::web {
namespace {

std::string opened(const Opening& opening,
                   const std::function<std::vector<Patch>(const ReadOptions&)>& read) {
    std::vector<std::string> notes;
    const std::vector<Patch> patches =
        read({.snap = opening.snap,
              .functions = false,
              .on_note = [&](const std::string& note) { notes.push_back(note); },
              .most_cells = 1'000'000,
              .most_unpacked = 64 << 20});
    if (opening.patch < 1 || opening.patch > std::ssize(patches)) {
        throw InputError(fmt::format("there is no patch {}: the file has {}", opening.patch, patches.size()));
    }
    Patch patch = patches[static_cast<std::size_t>(opening.patch - 1)];
    patch.boundary = opening.boundary.value_or(patch.boundary);
    const Degree degree = opening.degree.value_or(patch.degree.value_or(Degree{3}));
    return Json{{"sheet", sheet_of(space_of(patch, degree, opening.smoothness))},
                {"patches", patches.size()},
                {"notes", notes}}
        .dump(-1, ' ', false, Json::error_handler_t::replace);
}

}  // namespace

std::string opened_file(const std::string& path, const Opening& opening) {
    try {
        return opened(opening, [&](const ReadOptions& options) { return read_patches(path, options); });
    } catch (const InputError& error) {
        throw error.located(path);
    }
}

std::string opened_bytes(std::string_view bytes, const Opening& opening) {
    return opened(opening, [&](const ReadOptions& options) { return parse_patches(bytes, "file", options); });
}

std::string opened_example(const std::string& name, const Opening& opening) {
    if (const auto text = embedded_file(name + ".tmesh")) {
        return opened_bytes(*text, opening);
    }
    const Family family = parse_name<Family>(name);
    const Mesh mesh = generate_mesh(family, {.size = family == Family::quadtree ? 16
                                                     : family == Family::weave  ? 14
                                                                                : 8,
                                             .spacing = Spacing::even});
    return opened(opening, [&](const ReadOptions& /*options*/) { return std::vector<Patch>{{mesh}}; });
}

}  // namespace tmesh::web
