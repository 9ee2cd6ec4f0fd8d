// Builds a mesh by code, and asks the main questions about its bicubic splines.
#include <chrono>
#include <exception>
#include <iostream>
#include <tmesh/bounds.hpp>
#include <tmesh/dimension.hpp>
#include <tmesh/mesh_builder.hpp>
#include <tmesh/stability.hpp>
#include <tmesh/write.hpp>

namespace {

/// The mesh of pinwheel.tmesh.
tmesh::Mesh pinwheel() {
    tmesh::MeshBuilder builder;
    builder.box(-1, -1, 7, 7);
    for (const int y : {0, 1, 4, 5}) {
        builder.horizontal(y, -1, 7);
    }
    for (const int x : {0, 1, 5}) {
        builder.vertical(x, -1, 7);
    }
    builder.horizontal(2, 1, 5).horizontal(3, 0, 4);
    builder.vertical(2, 1, 5).vertical(3, 0, 4).vertical(4, 0, 5);
    return builder.build();
}

}  // namespace

int main() try {
    const tmesh::SplineSpace space{pinwheel(), tmesh::Degree{3}};
    std::cout << "dimension " << tmesh::dimension(space).value << '\n';
    std::cout << "at least " << tmesh::bounds(space).lower << " wherever the lines lie\n";

    tmesh::Control control;
    control.deadline = tmesh::Control::Clock::now() + std::chrono::seconds(10);
    const tmesh::Stability stability = tmesh::stability(space, {}, control);
    std::cout << to_string(stability.verdict) << '\n';
    for (const tmesh::Witness& witness : stability.witnesses) {
        std::cout << "\n# dimension " << witness.dimension << '\n'
                  << tmesh::to_tmesh({witness.mesh, space.degree()});
    }
} catch (const std::exception& error) {
    std::cerr << error.what() << '\n';
    return 1;
}
