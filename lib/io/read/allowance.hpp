// Bounds what a short file can make a reader do.
#pragma once

#include <cstddef>
#include <string>
#include <utility>

#include "tmesh/error.hpp"

namespace tmesh::reading {

/// Refuses the whole file, even where other errors only skip a part of it.
class Overdrawn : public InputError {
public:
    using InputError::InputError;
};

class Allowance {
public:
    Allowance(std::size_t total, std::string complaint) : left_(total), complaint_(std::move(complaint)) {}

    /// Throws Overdrawn unless count times size is left.
    void require(std::size_t count, std::size_t size = 1) const {
        if (size != 0 && count > left_ / size) {
            throw Overdrawn(complaint_);
        }
    }

    void spend(std::size_t count, std::size_t size = 1) {
        require(count, size);
        left_ -= count * size;
    }

private:
    std::size_t left_;
    std::string complaint_;
};

}  // namespace tmesh::reading
