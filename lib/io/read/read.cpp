#include "tmesh/read.hpp"

#include <fmt/format.h>

#include <cerrno>
#include <cstdio>
#include <memory>
#include <system_error>

#include "io/read/decode.hpp"
#include "io/read/formats.hpp"
#include "io/read/text.hpp"

namespace tmesh {
namespace reading {
namespace {

std::string content_of(const std::filesystem::path& path) {
    const auto refuse = [&] {
        throw InputError("cannot be read: " + std::generic_category().message(errno), 0, path.string());
    };
    const auto close = [](std::FILE* file) { std::fclose(file); };
    const std::unique_ptr<std::FILE, decltype(close)> file(std::fopen(path.c_str(), "rb"));
    if (!file) {
        refuse();
    }
    std::error_code no_size;
    const std::uintmax_t expected = std::filesystem::file_size(path, no_size);
    std::string bytes;
    std::size_t size = 0;
    for (std::size_t room = no_size ? 1 << 16 : expected + 1; size == bytes.size(); room *= 2) {
        if (std::max(size, no_size ? 0 : room - 1) > read_limits::bytes) {
            throw InputError(fmt::format("is larger than {} bytes", read_limits::bytes), 0, path.string());
        }
        bytes.resize(std::min(room, read_limits::bytes + 1));
        size += std::fread(bytes.data() + size, 1, bytes.size() - size, file.get());
    }
    if (std::ferror(file.get()) != 0) {
        refuse();
    }
    bytes.resize(size);
    return bytes;
}

}  // namespace

void Source::note(SourceLine line, const std::string& message) const {
    if (options.on_note) {
        options.on_note(InputError(message, line, name).what());
    }
}

}  // namespace reading

std::vector<Patch> parse_patches(std::string_view bytes, const std::string& name,
                                 const ReadOptions& options) {
    if (options.snap && *options.snap < 0) {
        throw InputError("the tolerance for snapping is negative");
    }
    try {
        std::string storage;
        const reading::Source source{reading::decode(bytes, storage, options.first_line), name, options};
        std::vector<Patch> patches = reading::recognise(source)(source);
        if (patches.empty()) {
            throw InputError("the file holds no mesh");
        }
        return patches;
    } catch (const InputError& error) {
        throw error.located(name);
    }
}

std::vector<Patch> read_patches(const std::filesystem::path& path, const ReadOptions& options) {
    return parse_patches(reading::content_of(path), path.string(), options);
}

Mesh read_mesh(const std::filesystem::path& path) {
    const std::vector<Patch> patches = read_patches(path, {.functions = false});
    if (patches.size() > 1) {
        throw InputError(fmt::format("the file holds {} meshes, not one", patches.size()), patches[1].line,
                         path.string());
    }
    return patches.front().mesh;
}

SplineSpace space_of(const Patch& patch, std::optional<Degree> degree, std::optional<Smoothness> smoothness) {
    degree = degree ? degree : patch.degree;
    if (!degree) {
        throw InputError("no degree is given: state one in the file, or use --degree", patch.line);
    }
    return {patch.mesh, *degree, smoothness ? smoothness : patch.smoothness};
}

}  // namespace tmesh
