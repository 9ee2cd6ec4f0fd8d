// The functions of a file, for audit and convert.
#pragma once

#include <fmt/format.h>

#include "command.hpp"
#include "tmesh/function_mesh.hpp"

namespace tmesh::cli {

/// Throws InputError if it has none.
template <class AnyJob>
const auto& functions_of(const AnyJob& job) {
    if (!job.patch.functions) {
        throw InputError(
            "there are no functions: tmesh takes them from LRsplines, GoTools, G+Smo and JSON files "
            "(tmesh basis makes a basis for any planar mesh)");
    }
    return *job.patch.functions;
}

/// For --extend, with a note.
inline Mesh extended_for(const Job& job, Answer& answer) {
    Mesh mesh = extended_mesh(job.patch.mesh, functions_of(job));
    answer.notes.push_back(fmt::format("with the lines of its functions, the mesh has {} cells; it had {}",
                                       mesh.cells().size(), job.patch.mesh.cells().size()));
    return mesh;
}

}  // namespace tmesh::cli
