// What the help and the documents show is what the command does.
#include <doctest/doctest.h>

#include <algorithm>
#include <span>
#include <sstream>
#include <vector>

#include "tools/shell.hpp"

namespace tmesh::test {
namespace {

std::vector<std::string> lines_of_text(const std::string& text) {
    std::vector<std::string> lines;
    std::istringstream stream(text);
    for (std::string line; std::getline(stream, line);) {
        lines.push_back(line.substr(0, line.find_last_not_of(' ') + 1));
    }
    return lines;
}

/// The lines after `heading`, up to an empty one.
std::vector<std::string> help_section(const std::string& help, const std::string& heading) {
    const std::vector<std::string> lines = lines_of_text(help);
    const auto start = std::ranges::find(lines, heading);
    REQUIRE(start != lines.end());
    return {start + 1, std::find(start, lines.end(), "")};
}

/// A shown line `...` stands for any lines.
bool shows(std::span<const std::string> shown, std::span<const std::string> printed) {
    if (shown.empty()) {
        return printed.empty();
    }
    if (shown.front() == "...") {
        for (std::size_t skipped = 0; skipped <= printed.size(); ++skipped) {
            if (shows(shown.subspan(1), printed.subspan(skipped))) {
                return true;
            }
        }
        return false;
    }
    return !printed.empty() && shown.front() == printed.front() &&
           shows(shown.subspan(1), printed.subspan(1));
}

struct Transcript {
    std::string command;
    std::vector<std::string> output{};
};

/// The `$ command` lines of a page's code blocks, each with the lines that follow it there.
std::vector<Transcript> transcripts_of(const std::filesystem::path& page) {
    std::vector<Transcript> transcripts;
    bool open = false;
    for (const std::string& line : lines_of_text(file_text(page))) {
        if (line.starts_with("$ ")) {
            transcripts.push_back({line.substr(2)});
            open = true;
        } else if (line.starts_with("```")) {
            open = false;
        } else if (open && transcripts.back().command.ends_with('\\')) {
            transcripts.back().command += '\n' + line;
        } else if (open) {
            transcripts.back().output.push_back(line);
        }
    }
    return transcripts;
}

std::vector<std::filesystem::path> manual_pages() {
    std::vector<std::filesystem::path> pages{"README.md"};
    for (const std::filesystem::path& page : std::filesystem::directory_iterator("docs")) {
        if (page.extension() == ".md") {
            pages.push_back(page);
        }
    }
    return pages;
}

TEST_CASE("every subcommand has help, an example that works, and a place in the manuals") {
    const Shell shell;
    const std::string manual = shell.run("tmesh --manual").out;
    const std::string page = file_text("docs/command.md");
    const std::vector<std::string> listed = help_section(shell.run("tmesh --help").out, "Subcommands:");
    CHECK(listed.size() >= 2);
    for (const std::string& line : listed) {
        const std::string name = line.substr(2, line.find(' ', 2) - 2);
        if (name.empty()) {
            continue;
        }
        const ShellResult help = shell.run("tmesh " + name + " --help");
        const std::string example = help_section(help.out, "Example:").at(0);
        // The server runs until it is stopped.
        const ShellResult result =
            shell.run(name == "serve"
                          ? "read -r url < <(exec " + example + " --no-browser); kill $!; [[ $url == http* ]]"
                          : example);
        CAPTURE(example);
        CAPTURE(result.err);
        CHECK(help.status == 0);
        CHECK(example.find("tmesh " + name) != std::string::npos);
        CHECK(result.status == 0);
        CHECK(manual.find(".SS tmesh " + name) != std::string::npos);
        CHECK(page.find("| `" + name + "` |") != std::string::npos);
    }
    CHECK(shell.run("tmesh --version").out.starts_with("tmesh "));
}

TEST_CASE("the documents' commands print what they show") {
    CHECK_FALSE(transcripts_of("README.md").empty());
    for (const std::filesystem::path& page : manual_pages()) {
        const Shell shell;
        // The scripts' own work, installing and building, is done by now.
        shell.run("mkdir build; ln -s \"$(command -v tmesh)\" tools/run.sh; cp -P tools/run.sh build/tmesh");
        for (const Transcript& transcript : transcripts_of(page)) {
            const ShellResult result = shell.run("exec 2>&1\n" + transcript.command);
            INFO(page.string(), ": ", transcript.command, "\n", result.out);
            CHECK(shows(transcript.output, lines_of_text(result.out)));
        }
    }
}

TEST_CASE("the documents' links lead to files") {
    for (const std::filesystem::path& page : manual_pages()) {
        bool fenced = false;
        for (const std::string& line : lines_of_text(file_text(page))) {
            fenced = fenced != line.starts_with("```");
            for (std::size_t at = line.find("]("); !fenced && at != std::string::npos;
                 at = line.find("](", at + 1)) {
                const std::string target = line.substr(at + 2, line.find_first_of("#)", at) - at - 2);
                INFO(page.string(), ": ", target);
                CHECK((target.starts_with("http") ||
                       std::filesystem::exists(page.parent_path() / "." / target)));
            }
        }
    }
}

}  // namespace
}  // namespace tmesh::test
