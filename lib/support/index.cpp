#include "tmesh/index.hpp"

#include "tmesh/error.hpp"

namespace tmesh {

Index to_index(std::size_t size) {
    if (size >= no_index) {
        throw OutOfBudget("a table of " + std::to_string(size) + " entries is too large to index");
    }
    return static_cast<Index>(size);
}

}  // namespace tmesh
