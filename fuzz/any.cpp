// The whole way in: gzip, the choice of a reader, hints to snap, and what follows from functions and
// rounding.
#include "reader.hpp"
#include "tmesh/function_mesh.hpp"
#include "tmesh/rounding.hpp"

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
    tmesh::ReadOptions options = tmesh::fuzz::options_for(size);
    options.most_unpacked = 100'000;
    std::vector<tmesh::Patch> patches;
    try {
        patches = tmesh::parse_patches({reinterpret_cast<const char*>(data), size}, "input", options);
    } catch (const tmesh::InputError&) {
        return 0;
    }
    for (const tmesh::Patch& patch : patches) {
        if (patch.functions) {
            tmesh::extended_mesh(patch.mesh, *patch.functions);
        }
        const tmesh::SplineSpace space{patch.mesh, tmesh::Degree{2}};
        tmesh::check_rounding(patch, space, tmesh::dimension(space));
    }
    return 0;
}
