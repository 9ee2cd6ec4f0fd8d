// For subcommands whose answer is a mesh.
#pragma once

#include <string>

#include "command.hpp"

namespace tmesh::cli {

/// The text is JSON or a .tmesh file. Several meshes together make one file of patches.
inline Answer mesh_answer(const JobContext& job, const std::string& text, bool has_mesh, ExitStatus status) {
    return {.text = (job.json || job.alone || !has_mesh ? "" : "patch\n") + text,
            .status = status,
            .document = true};
}

}  // namespace tmesh::cli
