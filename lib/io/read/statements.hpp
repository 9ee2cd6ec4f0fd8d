// What the .tmesh and the JSON reader share: the statements of one patch, which may be planar or a volume.
#pragma once

#include "io/read/volume_sketch.hpp"

namespace tmesh::reading {

/// Errors have no line, except those of finish(): the reader adds it.
class PatchStatements {
public:
    PatchStatements(const Source& source, SourceLine first_line)
        : sketch_(source, first_line), volume_(sketch_, source, first_line) {}
    PatchStatements(const PatchStatements&) = delete;
    PatchStatements& operator=(const PatchStatements&) = delete;

    using Words = std::span<const std::string_view>;

    void at_line(SourceLine line);
    [[nodiscard]] bool knows(std::string_view name) const { return sketch_.knows(name); }

    /// One, two or three integers.
    void degree(Words words);
    void smoothness(Words words);
    void boundary(std::string_view word);
    /// The characters of all words must outlive this object.
    void define(std::size_t axis, std::string_view name, std::string_view value);
    /// Four coordinates, or six.
    void box(Words words);
    /// Three coordinates, and perhaps a multiplicity.
    void segment(Orientation orientation, Words words);
    /// An axis, five coordinates, and perhaps a multiplicity.
    void wall(Words words);
    /// Four coordinates and an integer.
    void lower(Words words);

    /// From here on the patch has a list of functions.
    void start_functions() { has_functions_ = true; }
    [[nodiscard]] bool needs_functions() const { return !sketch_.has_lines() && !is_volume(); }
    /// The third list is empty in the plane.
    void function(std::string id, const std::array<std::vector<std::string_view>, 3>& knots);

    AnyPatch finish();

private:
    [[nodiscard]] bool is_volume() const { return variables_ == 3; }
    /// Throws InputError if an earlier statement had the other number of variables.
    void require_variables(std::size_t count, const char* what);
    void read_orders(Words words, std::optional<Triple>& target, const char* what, int least, int most);

    Sketch sketch_;
    VolumeSketch volume_;
    SourceLine line_ = 0;
    /// Zero until a statement tells.
    std::size_t variables_ = 0;
    SourceLine variables_line_ = 0;
    std::optional<Triple> degree_;
    std::optional<Triple> smoothness_;
    SourceLine smoothness_line_ = 0;
    std::optional<Boundary> boundary_;
    bool has_functions_ = false;
    std::vector<ListedFunction> functions_;
    std::vector<VolumeFunction> volume_functions_;
};

}  // namespace tmesh::reading
