#include "tools/shell.hpp"

#include <sys/wait.h>

#include <cstdlib>
#include <fstream>
#include <sstream>
#include <stdexcept>

namespace tmesh::test {

Shell::Shell() {
    std::string pattern = std::filesystem::temp_directory_path() / "tmesh-test-XXXXXX";
    if (mkdtemp(pattern.data()) == nullptr) {
        throw std::runtime_error("cannot make " + pattern);
    }
    folder_ = pattern;
    std::filesystem::create_directories(folder_ / "work/docs");
    std::filesystem::copy("examples", folder_ / "work/examples", std::filesystem::copy_options::recursive);
    std::filesystem::create_directory_symlink(std::filesystem::absolute("tests"), folder_ / "work/tests");
    std::filesystem::create_directories(folder_ / "work/tools");
    std::filesystem::create_directory_symlink(std::filesystem::absolute("tools/check"),
                                              folder_ / "work/tools/check");
}

Shell::~Shell() {
    std::error_code ignored;
    std::filesystem::remove_all(folder_, ignored);
}

ShellResult Shell::run(const std::string& script) const {
    std::ofstream(folder_ / "script") << script << '\n';
    // Paths go by the environment, where they need no quoting.
    setenv("TEST_FOLDER", folder_.c_str(), 1);
    setenv("COMMAND_FOLDER", TMESH_COMMAND_FOLDER, 1);
    const int status =
        // NOLINTNEXTLINE(bugprone-command-processor): the test needs a shell.
        std::system(R"(cd "$TEST_FOLDER/work" && PATH="$COMMAND_FOLDER:$PATH" LC_ALL=C TERM=xterm \
        timeout --kill-after=5 300 bash -o pipefail ../script </dev/null >../out 2>../err)");
    return {WEXITSTATUS(status), file_text(folder_ / "out"), file_text(folder_ / "err")};
}

std::string file_text(const std::filesystem::path& path) {
    std::ostringstream text;
    text << std::ifstream(path).rdbuf();
    return text.str();
}

}  // namespace tmesh::test
