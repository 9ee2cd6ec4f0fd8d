#include <doctest/doctest.h>

#include <sstream>
#include <string_view>
#include <vector>

#include "io/text/json.hpp"
#include "tools/shell.hpp"

namespace tmesh::test {
namespace {

std::vector<Json> json_answers(const std::string& output) {
    std::vector<Json> answers;
    std::istringstream lines(output);
    for (std::string line; std::getline(lines, line);) {
        answers.push_back(Json::parse(line));
    }
    return answers;
}

bool mentions(const std::string& text, std::string_view part) {
    return text.find(part) != std::string::npos;
}

/// Work that outlasts every test.
const std::string endless_command = "tmesh generate weave --size 200 --count 1000000000";

TEST_CASE("bad usage gets status 2 and a message that names it") {
    const Shell shell;
    for (const auto& [arguments, named] : std::vector<std::pair<std::string, std::string>>{
             {"", "Usage"},
             {"dimension a", "'dimension'"},
             {"dim", "FILE"},
             {"dim a --frobnicate", "--frobnicate"},
             {"dim a --degree 3,", "--degree"},
             {"dim a --degree 65", "--degree"},
             {"dim a --degree 2 --smoothness 2", "smoothness"},
             {"dim a --method guess", "'guess'"},
             {"dim a --threads -1", "--threads"},
             {"dim a --timeout soon", "--timeout"},
             {"dim a --snap -1", "--snap"},
             {"dim a --patch 0", "--patch"},
             {"dim - -", "only once"},
             {"dim absent.tmesh", "absent.tmesh: cannot read"},
             {"dim examples", "examples: cannot read"},
             {"dim examples/pinwheel.tmesh --patch 2", "no patch 2"},
             {"generate", "FAMILY"},
             {"generate weave --size 100000", "limit"}}) {
        const std::string command = "tmesh " + arguments;
        const ShellResult result = shell.run(command);
        CAPTURE(command);
        CAPTURE(result.err);
        CHECK(result.status == 2);
        CHECK(result.out.empty());
        CHECK(mentions(result.err, named));
    }
}

TEST_CASE("options override the file, before or after it") {
    const ShellResult result =
        Shell().run("tmesh generate tensor --size 4 | tmesh dim --degree 2,1 - --smoothness -1,0 --json");
    CHECK(json_answers(result.out).at(0)["dimension"] == (3 * 4) * (4 + 1));
}

TEST_CASE("files are answered in order, past a bad one, whatever the threads") {
    const Shell shell;
    shell.run(R"(for n in $(seq 60 -1 1); do
                     { echo "degree 1"; for x in $(seq $n); do echo "box $((x - 1)) 0 $x 1"; done; } >$n.tmesh
                 done
                 printf 'degree 1\nbox 0 0 1\n' >30.tmesh)");
    const std::string command = "tmesh dim --json $(seq -f %g.tmesh 60 -1 1)";
    const ShellResult result = shell.run(command);
    CHECK(result.status == 2);
    CHECK(result.err.starts_with("30.tmesh:2: "));
    const std::vector<Json> answers = json_answers(result.out);
    REQUIRE(answers.size() == 59);
    int n = 60;
    for (const Json& answer : answers) {
        CHECK(answer["file"] == std::to_string(n) + ".tmesh");
        CHECK(answer["dimension"] == 2 * (n + 1));
        n -= n == 31 ? 2 : 1;
    }
    CHECK(shell.run(command + " --threads 1").out == result.out);
    CHECK(shell.run(command + " --threads 7").out == result.out);
}

TEST_CASE("a stream, a file of patches and --patch number the same meshes alike") {
    const Shell shell;
    const ShellResult stream = shell.run("tmesh generate random --count 40 --json | tmesh dim - --json");
    const std::vector<Json> answers = json_answers(stream.out);
    REQUIRE(answers.size() == 40);
    CHECK(answers[6]["patch"] == 7);
    CHECK(shell.run("tmesh generate random --count 40 | tmesh dim - --json").out == stream.out);
    for (const std::string format : {"", "--json"}) {
        const std::string pick =
            "tmesh generate random --count 9 -o m " + format + "; tmesh dim - --json <m --patch ";
        CHECK(json_answers(shell.run(pick + "7").out) == std::vector{answers[6]});
        CHECK(mentions(shell.run(pick + "10").err, "the file has 9"));
    }
    const ShellResult seventh = shell.run("tmesh generate random --seed 7 | tmesh dim - --json");
    CHECK(json_answers(seventh.out).at(0)["cells"] == answers[6]["cells"]);
}

TEST_CASE("bad lines of a stream are named, even the first, and the rest are answered") {
    const ShellResult result = Shell().run(R"(mesh=$(tmesh generate tensor --json)
        printf '%s\n' "${mesh:0:30}" "$mesh" '' nonsense "$mesh" | tmesh dim - --json)");
    CHECK(result.status == 2);
    CHECK(result.err.starts_with("-:1: "));
    CHECK(mentions(result.err, "\n-:4: "));
    const std::vector<Json> answers = json_answers(result.out);
    REQUIRE(answers.size() == 2);
    CHECK(answers[0]["patch"] == 2);
    CHECK(answers[1]["patch"] == 4);
}

TEST_CASE("one JSON mesh is one mesh, on one line or on many") {
    const Shell shell;
    for (const std::string layout : {"cat", R"(sed 's/[[{,]/&\n/g')"}) {
        const ShellResult result = shell.run("tmesh generate tensor --json | " + layout + " >m; tmesh dim m");
        CHECK(result.out.starts_with("dimension 169\n"));
    }
}

TEST_CASE("a stream's answer comes before its next line does") {
    for (const std::string threads : {"1", "2"}) {
        const ShellResult result = Shell().run("coproc tmesh dim - --json --threads " + threads + R"(
            for size in 2 40 3; do
                tmesh generate weave --size $size --json >mesh
                cat mesh >&"${COPROC[1]}"
                read -r -t 60 answer <&"${COPROC[0]}"
                echo "$answer"
            done)");
        CHECK(json_answers(result.out).size() == 3);
    }
}

TEST_CASE("bad input outranks a lack of time") {
    const Shell shell;
    shell.run("tmesh generate weave --size 60 -o weave.tmesh");
    const ShellResult late = shell.run("tmesh dim weave.tmesh --timeout 1e-6");
    CHECK(late.status == 3);
    CHECK(late.err.starts_with("weave.tmesh: "));
    CHECK(shell.run("tmesh dim absent weave.tmesh --timeout 1e-6").status == 2);
}

TEST_CASE("--output replaces a file whole or not at all, and keeps its links and mode") {
    const Shell shell;
    shell.run("mkdir out; echo old >out/file; chmod 640 out/file; ln -s out/file link");
    CHECK(shell.run("tmesh dim absent -o link; cat out/file; ls -A out").out == "old\nfile\n");
    const ShellResult full =
        shell.run("(ulimit -f 1; tmesh generate weave --size 60 -o link); echo $?; cat link");
    CHECK(full.out == "2\nold\n");
    CHECK(full.err.starts_with("link: cannot write"));
    const ShellResult written = shell.run(
        "tmesh dim examples/pinwheel.tmesh -o link; head -1 out/file; ls -A out; stat -c %a out/file");
    CHECK(written.out == "dimension 57\nfile\n640\n");
}

TEST_CASE("--output writes into devices and pipes, and reports what it cannot write") {
    const Shell shell;
    const std::string answer = shell.run("tmesh dim examples/pinwheel.tmesh").out;
    const std::string command = "tmesh dim examples/pinwheel.tmesh ";
    CHECK(shell.run("echo a; " + command + "-o /dev/stdout; echo b").out == "a\n" + answer + "b\n");
    CHECK(shell.run("mkfifo p; " + command + "-o p & cat p; test -p p && echo b").out == answer + "b\n");
    for (const std::string destination : {">/dev/full", "-o absent/file", "-o examples"}) {
        const ShellResult result = shell.run(command + destination);
        CHECK(result.status == 2);
        CHECK(mentions(result.err, "cannot write"));
    }
}

TEST_CASE("Ctrl-C ends the work and the wait for input, and leaves no file") {
    for (const std::string& command : {endless_command, std::string("tmesh dim - 0<>input")}) {
        // The temporary file shows that the command is under way.
        const ShellResult result =
            Shell().run("mkdir out; mkfifo input; env --default-signal=INT " + command + R"( -o out/answer &
            for attempt in {1..2000}; do [[ $(ls -A out) ]] && break; sleep 0.01; done
            kill -INT $!; wait $!; echo $?; ls -A out)");
        CHECK(result.out == "130\n");
        CHECK(result.err == "tmesh: interrupted\n");
    }
}

TEST_CASE("progress shows on a terminal only") {
    const Shell shell;
    const std::string work = endless_command + " --threads 1 -o /dev/null";
    CHECK(shell.run("timeout 0.8 " + work).err.empty());
    if (shell.run("timeout 10 script -qec 'test -t 2' /dev/null").status != 0) {
        MESSAGE("there is no pseudo-terminal, so the progress line is not tested");
        return;
    }
    const ShellResult terminal = shell.run("script -qfc 'echo $$ >pid; exec " + work + R"(' screen &
        for attempt in {1..400}; do grep -qs ' s] ' screen && break; sleep 0.05; done
        kill $(cat pid); wait)");
    CHECK(mentions(terminal.out, " of 1000000000 done"));
}

TEST_CASE("control characters in names do not reach the terminal") {
    const Shell shell;
    shell.run(
        R"(name=$'a\e[2J\n\xc2\x9b\x9b'; cp examples/pinwheel.tmesh "$name.tmesh"; echo "$name" >"$name.bad"
        tmesh generate tensor --size 1 --degree 0 --spacing even --json |
            sed 's/}$/,"functions":[{"id":"\\u001b[2J","x":[0,1],"y":[0,1]},{"id":"b","x":[0,1],"y":[0,1]}]}/' >twice)");
    for (const std::string arguments : {"dim a*.tmesh a*.tmesh", "dim a*.bad", "dim $'\\e[2J'", "audit twice",
                                        "convert a*.tmesh --to $'\\e[2J'", "det a*.tmesh --free $'\\e[2J'",
                                        "stability twice --witness $'\\e[2J/w' a*.tmesh", "$'\\e[2J'"}) {
        CAPTURE(arguments);
        const std::string text = shell.run("tmesh " + arguments + " 2>&1").out;
        CHECK(mentions(text, "\\x1b[2J"));
        CHECK(text.find_first_of("\x1b\x9b") == std::string::npos);
    }
}

// A sanitizer reserves terabytes of address space.
TEST_CASE("running out of memory is an error with status 3" *
          doctest::skip(!std::string_view(TMESH_SANITIZE).empty())) {
    // The first runs out in the library's tables, the second in GMP.
    for (const std::string command :
         {"generate patch --size 6000", "dim long.tmesh --degree 40 --method conformality"}) {
        const ShellResult result = Shell().run(
            "tmesh generate patch --size 30 --digits 3000 -o long.tmesh; mkdir out; (ulimit -v 200000; "
            "tmesh " +
            command + " --threads 1 -o out/answer); echo $?; ls -A out");
        CHECK(result.out == "3\n");
        CHECK(mentions(result.err, "out of memory"));
    }
}

}  // namespace
}  // namespace tmesh::test
