#include <string>
#include <vector>

#include "driver/arguments.hpp"
#include "driver/batch.hpp"
#include "driver/failure.hpp"
#include "driver/help.hpp"
#include "driver/output_file.hpp"
#include "driver/process.hpp"

namespace tmesh::cli {
namespace {

ExitStatus print_page(const std::string& page) {
    OutputFile("-").write(page);
    return ExitStatus::answered;
}

ExitStatus run_command_line(std::vector<std::string> words) {
    if (words.empty()) {
        write_error(overview_help());
        return ExitStatus::bad_input;
    }
    const std::string first = words.front();
    words.erase(words.begin());
    if (first == "--help" || first == "-h" || first == "help") {
        return print_page(words.empty() ? overview_help() : command_help(*find_subcommand(words.front())));
    }
    if (first == "--version") {
        return print_page("tmesh " TMESH_VERSION "\n");
    }
    if (first == "--manual") {
        return print_page(manual_page());
    }
    const std::unique_ptr<Subcommand> subcommand = find_subcommand(first);
    if (parse_arguments(*subcommand, std::move(words)) == Request::help) {
        return print_page(command_help(*subcommand));
    }
    subcommand->action().prepare();
    if (const Service* const service = subcommand->service()) {
        service->run(subcommand->settings());
        return ExitStatus::answered;
    }
    return run_batch(*subcommand);
}

}  // namespace
}  // namespace tmesh::cli

int main(int argc, char** argv) {
    using namespace tmesh::cli;
    guard_process();
    ExitStatus status = ExitStatus::answered;
    try {
        status = run_command_line({argv + 1, argv + argc});
    } catch (...) {
        const Failure failure = current_failure("tmesh");
        write_error(failure.message);
        status = failure.status;
    }
    end_if_interrupted();
    return static_cast<int>(status);
}
