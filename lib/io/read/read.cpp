#include "tmesh/read.hpp"

#include <fmt/format.h>

#include <cerrno>
#include <cstdio>
#include <map>
#include <memory>
#include <mutex>
#include <set>
#include <system_error>
#include <utility>

#include "io/read/decode.hpp"
#include "io/read/formats.hpp"
#include "io/read/gzip.hpp"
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

/// The patches of a decoded file under another tolerance, without notes; none if it is then refused.
std::vector<AnyPatch> read_quietly(std::string_view text, const std::string& name, ReadOptions options,
                                   std::optional<Rational> snap) {
    options.snap = std::move(snap);
    options.on_note = nullptr;
    try {
        return read_any_format({text, name, options});
    } catch (const InputError&) {
        return {};
    }
}

SourceLine line_of(const AnyPatch& patch) {
    return std::visit([](const auto& own) { return own.line; }, patch);
}

std::vector<Patch> planar_patches(std::vector<AnyPatch> all, const std::string& name) {
    std::vector<Patch> patches;
    for (AnyPatch& patch : all) {
        if (!std::holds_alternative<Patch>(patch)) {
            throw InputError("this is a volume, and here only planar meshes are taken", line_of(patch), name);
        }
        patches.push_back(std::get<Patch>(std::move(patch)));
    }
    return patches;
}

/// The file without snapping, read when a patch first asks for it.
class UnsnappedFile {
public:
    explicit UnsnappedFile(const Source& source)
        : text_(source.text), name_(source.name), options_(source.options) {
        options_.on_note = nullptr;
    }

    /// Of the patch that has so many before it on its line.
    std::optional<Mesh> mesh(SourceLine line, std::size_t earlier) {
        std::call_once(once_, [&] {
            for (AnyPatch& any : read_quietly(std::exchange(text_, {}), name_, options_, std::nullopt)) {
                if (Patch* const patch = std::get_if<Patch>(&any)) {
                    by_line_[patch->line].push_back(std::move(patch->mesh));
                }
            }
        });
        const auto found = by_line_.find(line);
        return found != by_line_.end() && earlier < found->second.size()
                   ? std::optional(found->second[earlier])
                   : std::nullopt;
    }

private:
    std::string text_;
    std::string name_;
    ReadOptions options_;
    std::once_flag once_;
    std::map<SourceLine, std::vector<Mesh>> by_line_;
};

/// The readers only mark the patches in which something moved.
void offer_unsnapped(std::vector<AnyPatch>& patches, const Source& source) {
    std::shared_ptr<UnsnappedFile> file;
    std::map<SourceLine, std::size_t> on_line;
    for (AnyPatch& any : patches) {
        if (!std::holds_alternative<Patch>(any)) {
            continue;
        }
        auto& patch = std::get<Patch>(any);
        const std::size_t earlier = on_line[patch.line]++;
        if (patch.unsnapped) {
            file = file ? file : std::make_shared<UnsnappedFile>(source);
            patch.unsnapped = [file, line = patch.line, earlier] { return file->mesh(line, earlier); };
        }
    }
}

}  // namespace

void Source::note(SourceLine line, const std::string& message) const {
    if (options.on_note) {
        options.on_note(InputError(message, line, name).what());
    }
}

}  // namespace reading

std::vector<AnyPatch> parse_any_patches(std::string_view bytes, const std::string& name,
                                        const ReadOptions& options) {
    if (options.snap && *options.snap < 0) {
        throw InputError("the tolerance for snapping is negative");
    }
    try {
        const std::string unpacked =
            reading::is_gzip(bytes) ? reading::gunzipped(bytes, options.most_unpacked) : "";
        std::string storage;
        reading::Source source{
            reading::decode(reading::is_gzip(bytes) ? unpacked : bytes, storage, options.first_line), name,
            options};
        // Each trial reads the whole file again.
        constexpr std::size_t most_trials = 24;
        std::map<Rational, std::set<SourceLine>> trials;
        source.reads_with = [&](const Rational& tolerance, SourceLine line) {
            if (!trials.contains(tolerance) && trials.size() < most_trials) {
                std::set<SourceLine>& lines = trials[tolerance];
                for (const AnyPatch& patch : reading::read_quietly(source.text, name, options, tolerance)) {
                    lines.insert(reading::line_of(patch));
                }
            }
            return trials.contains(tolerance) && trials[tolerance].contains(line);
        };
        std::vector<AnyPatch> patches = reading::read_any_format(source);
        reading::offer_unsnapped(patches, source);
        if (patches.empty()) {
            throw InputError("the file holds no mesh");
        }
        return patches;
    } catch (const InputError& error) {
        throw error.located(name);
    }
}

std::vector<AnyPatch> read_any_patches(const std::filesystem::path& path, const ReadOptions& options) {
    return parse_any_patches(reading::content_of(path), path.string(), options);
}

std::vector<Patch> parse_patches(std::string_view bytes, const std::string& name,
                                 const ReadOptions& options) {
    return reading::planar_patches(parse_any_patches(bytes, name, options), name);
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

}  // namespace tmesh
