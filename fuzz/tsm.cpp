#include "reader.hpp"

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
    return tmesh::fuzz::try_reader(tmesh::reading::read_tsm, data, size);
}
