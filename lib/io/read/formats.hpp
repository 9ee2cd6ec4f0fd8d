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
    /// Whether the file has a patch that starts at this line when it is read with this tolerance for
    /// snapping. Without it, no hint to snap is given.
    std::function<bool(const Rational& tolerance, SourceLine line)> reads_with{};

    /// Passes a warning to ReadOptions::on_note.
    void note(SourceLine line, const std::string& message) const;
};

/// Whether a line of a .tmesh file can start with this word.
bool is_tmesh_keyword(std::string_view word);

/// Whether it is the number of a class of GoTools.
bool is_gotools_class(std::string_view word);

std::vector<AnyPatch> read_tmesh(const Source& source);
std::vector<AnyPatch> read_json(const Source& source);
/// LRsplines and IFEM.
std::vector<AnyPatch> read_lr(const Source& source);
/// GoTools.
std::vector<AnyPatch> read_g2(const Source& source);
std::vector<AnyPatch> read_gismo(const Source& source);
std::vector<AnyPatch> read_tikz(const Source& source);

/// T-Splines and Fusion.
std::vector<AnyPatch> read_tsm(const Source& source);

using Reader = std::vector<AnyPatch> (*)(const Source&);

/// By the reader that the content chooses, else the name's ending. If it fails and nothing shows that the
/// file is of its format, the error says that the format is unknown.
std::vector<AnyPatch> read_any_format(const Source& source);

}  // namespace tmesh::reading
