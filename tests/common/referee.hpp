// Hands certificates to the Python checker, which shares no code with the library.
#pragma once

#include <filesystem>
#include <string>
#include <vector>

#include "tmesh/certificate.hpp"

namespace tmesh::test {

/// Python starts once, in check().
class Referee {
public:
    Referee();
    Referee(const Referee&) = delete;
    Referee& operator=(const Referee&) = delete;
    ~Referee();

    void add(const Certificate& certificate);

    /// The answers, whose certificates must claim just the same.
    Dimension dimension(const SplineSpace& space);
    Stability stability(const SplineSpace& space, const StabilityOptions& options = {},
                        const Control& control = {});
    Audit audit(const SplineSpace& space, std::span<const ListedFunction> functions);

    /// Fails the test unless the checker verifies all that were added.
    void check();

private:
    std::filesystem::path folder_;
    int files_ = 0;
};

}  // namespace tmesh::test
