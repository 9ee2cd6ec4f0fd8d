// The reader of each format. All throw InputError; the caller adds the file's name.
#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "tmesh/read.hpp"

namespace tmesh::reading {

/// Of the JSON form. It grows only when an older reader would misread a newer file.
inline constexpr int json_mesh_version = 1;

/// A decoded file.
struct Source {
    std::string_view text;
    const std::string& name;
    const ReadOptions& options;

    /// Passes a warning to ReadOptions::on_note.
    void note(SourceLine line, const std::string& message) const;
};

/// Whether a line of a .tmesh file can start with this word.
bool is_tmesh_keyword(std::string_view word);

std::vector<Patch> read_tmesh(const Source& source);
std::vector<Patch> read_json(const Source& source);
/// LRsplines and IFEM.
std::vector<Patch> read_lr(const Source& source);
/// GoTools.
std::vector<Patch> read_g2(const Source& source);
std::vector<Patch> read_gismo(const Source& source);
std::vector<Patch> read_tikz(const Source& source);

using Reader = std::vector<Patch> (*)(const Source&);

/// By content, else by the name's ending, else read_tmesh.
Reader recognise(const Source& source);

}  // namespace tmesh::reading
