// What the tests of all readers share.
#pragma once

#include <doctest/doctest.h>

#include <fstream>
#include <iterator>
#include <string>
#include <vector>

#include "tmesh/write.hpp"

namespace tmesh::test {

/// tests/cases/formats/corner.ENDING: one mesh in every format.
inline std::string corner_sample(const std::string& ending) {
    std::ifstream file("tests/cases/formats/corner." + ending, std::ios::binary);
    REQUIRE(file.good());
    return {std::istreambuf_iterator<char>(file), {}};
}

/// With the first `from` replaced.
inline std::string edited(std::string text, const std::string& from, const std::string& to) {
    REQUIRE(text.find(from) != std::string::npos);
    return text.replace(text.find(from), from.size(), to);
}

/// Every edge with its ends and multiplicity: equal for equal meshes, whatever their names and boxes.
inline std::string edges_of(const Mesh& mesh) {
    std::string text;
    for (Index line = 0; line < mesh.lines().size(); ++line) {
        const Orientation orientation = mesh.lines()[line].orientation;
        text += (orientation == Orientation::horizontal ? "\nh " : "\nv ") + to_string(mesh.position(line));
        for (const Index vertex : mesh.vertices_on(line)) {
            text += " " + to_string(mesh.position(mesh.vertices()[vertex].line(perpendicular(orientation))));
        }
        for (const Multiplicity multiplicity : mesh.multiplicities(line)) {
            text += " x" + std::to_string(multiplicity);
        }
    }
    return text;
}

inline Patch only_patch(const std::string& text, const ReadOptions& options = {}) {
    std::vector<Patch> patches = parse_patches(text, "in", options);
    REQUIRE(patches.size() == 1);
    return std::move(patches.front());
}

inline std::string edges_in(const std::string& text, const ReadOptions& options = {}) {
    return edges_of(only_patch(text, options).mesh);
}

/// One a line.
inline std::string notes_on(const std::string& text, ReadOptions options = {}) {
    std::string notes;
    options.on_note = [&](const std::string& note) { notes += note + '\n'; };
    parse_patches(text, "in", options);
    return notes;
}

inline void check_mentions(const std::string& message, const std::string& part) {
    CHECK_MESSAGE(message.find(part) != std::string::npos, "expected `", part, "` in: ", message);
}

inline void check_refused(const std::string& text, SourceLine line, const std::string& cause,
                          const ReadOptions& options = {}) {
    INFO(text.substr(0, 600));
    try {
        parse_patches(text, "in", options);
        FAIL_CHECK("it was read");
    } catch (const InputError& error) {
        CHECK(error.file() == "in");
        CHECK(error.line() == line);
        check_mentions(error.cause(), cause);
    }
}

}  // namespace tmesh::test
