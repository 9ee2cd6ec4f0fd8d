// Runs the built command as a user would: from a shell, in a folder of its own.
#pragma once

#include <filesystem>
#include <string>

namespace tmesh::test {

struct ShellResult {
    /// Of the script's last command; 128 + n for signal n.
    int status;
    std::string out;
    std::string err;
};

/// A scratch folder with the source tree's examples/, tests/ and checker, and `tmesh` on the PATH.
class Shell {
public:
    Shell();
    Shell(const Shell&) = delete;
    Shell& operator=(const Shell&) = delete;
    ~Shell();

    /// Runs a Bash script with pipefail and without input. One that hangs is ended, with status 124.
    ShellResult run(const std::string& script) const;

private:
    std::filesystem::path folder_;
};

std::string file_text(const std::filesystem::path& path);

}  // namespace tmesh::test
