#include <fcntl.h>
#include <spawn.h>
#include <sys/wait.h>

#include <array>
#include <thread>

#include "command.hpp"
#include "driver/output_file.hpp"
#include "driver/process.hpp"
#include "web/site.hpp"

extern char** environ;  // NOLINT(readability-redundant-declaration): macOS declares it nowhere.

namespace tmesh::cli {
namespace {

void open_in_browser(std::string url) {
#ifdef __APPLE__
    std::string opener = "open";
#else
    std::string opener = "xdg-open";
#endif
    posix_spawn_file_actions_t files;
    posix_spawn_file_actions_init(&files);
    for (const int file : {0, 1}) {
        posix_spawn_file_actions_addopen(&files, file, "/dev/null", O_RDWR, 0);
    }
    const std::array<char*, 3> words{opener.data(), url.data(), nullptr};
    pid_t child = 0;
    if (posix_spawnp(&child, words[0], &files, nullptr, words.data(), environ) == 0) {
        std::thread([child] { waitpid(child, nullptr, 0); }).detach();
    } else {
        write_error("tmesh: " + opener + " is missing, so please open this URL in a browser yourself\n");
    }
    posix_spawn_file_actions_destroy(&files);
}

class ServeCommand : public Service {
public:
    [[nodiscard]] Synopsis synopsis() const override {
        return {.name = "serve",
                .summary = "A page in the browser on which to draw a mesh and drag its lines",
                .example = "tmesh serve examples/pinwheel.tmesh",
                .timeout_seconds = 60,
                .details =
                    "Prints the URL of the page, opens it, and runs until Ctrl-C. Only this computer can "
                    "reach the page, and only with that URL. FILE is read once, and never written."};
    }

    void declare(Options& options) override {
        options.integer("--port", port_, 0, 65535, "The port (default: 0, any free one)");
        options.flag("--no-browser", no_browser_, "Only print the URL");
    }

    void run(const Settings& settings) const override {
        web::SiteOptions options{.threads = static_cast<unsigned>(settings.threads.value_or(0)),
                                 .timeout = settings.timeout};
        const web::Opening opening{.patch = settings.patch.value_or(1),
                                   .snap = settings.snap,
                                   .degree = settings.degree.planar<Degree>(),
                                   .smoothness = settings.smoothness.planar<Smoothness>(),
                                   .boundary = settings.boundary};
        options.start = settings.files.empty() ? web::opened_example("pinwheel", opening)
                                               : web::opened_file(settings.files[0], opening);
        web::serve(web::site(options), static_cast<std::uint16_t>(port_.value_or(0)), interrupted,
                   [&](const std::string& url) {
                       OutputFile("-").write(url + '\n');
                       if (!no_browser_) {
                           open_in_browser(url);
                       }
                   });
    }

private:
    std::optional<Count> port_;
    bool no_browser_ = false;
};

const Registration serve_registration{make_command<ServeCommand>};

}  // namespace
}  // namespace tmesh::cli
