#include "io/read/tikz/picture.hpp"

#include <fmt/format.h>

#include <array>
#include <utility>

#include "io/read/tikz/loops.hpp"
#include "io/read/tikz/path.hpp"
#include "io/read/tikz/syntax.hpp"

namespace tmesh::reading::tikz {
namespace {

constexpr std::string_view font_sizes =
    "tiny|scriptsize|footnotesize|small|normalsize|large|Large|LARGE|huge|Huge";
constexpr std::string_view harmless_commands =
    "centering|relax|par|bfseries|itshape|sffamily|rmfamily|boldmath| |\n|,|;|!|\\";
constexpr std::string_view harmless_with_argument =
    "usetikzlibrary|label|pgfdeclarelayer|pgfsetlayers|pgfsetlinewidth|hspace|vspace";

/// Each of these commands is \path followed by this text.
constexpr std::array<std::pair<std::string_view, std::string_view>, 11> path_commands{
    {{"draw", "[draw]"},
     {"path", ""},
     {"fill", "[fill]"},
     {"filldraw", "[fill,draw]"},
     {"shade", "[fill,fill opacity=0]"},
     {"pattern", "[fill,fill opacity=0]"},
     {"shadedraw", "[draw]"},
     {"clip", "[clip]"},
     {"useasboundingbox", "[fill,fill opacity=0]"},
     {"node", "node "},
     {"coordinate", "coordinate "}}};

class PictureReader {
public:
    PictureReader(Document& document, SourceLine line)
        : document_(document), macros_(document.macros), picture_{document.macros, line} {}

    Drawing read(std::string_view options, std::string_view body) {
        try {
            const Macros::Group group(macros_);
            Graphics graphics{.frame = {.doubts = &macros_.doubts}};
            take_on(fmt::format("every picture from here,every picture,{}", options), OptionsOf::picture,
                    graphics);
            picture_.drawing.unit = graphics.frame.unit;
            run(body, graphics);
            report_doubts();
        } catch (const Overdrawn& error) {
            throw Overdrawn(error.cause(), picture_.line);
        } catch (const InputError& error) {
            throw error.located({}, picture_.line);
        }
        return std::move(picture_.drawing);
    }

private:
    void take_on(std::string_view options, OptionsOf owner, Graphics& graphics) {
        Actions not_inherited;
        apply_options(macros_.expand(options), owner, graphics, not_inherited, macros_, picture_.names);
    }

    void report_doubts() {
        for (const std::string& doubt : std::exchange(macros_.doubts, {})) {
            picture_.warn(doubt);
        }
    }

    void run(std::string_view text, Graphics& graphics) {
        macros_.allowance().spend(text.size());
        while (take_while(text, [](char c) { return is_space(c) || c == ';'; }), !text.empty()) {
            report_doubts();
            picture_.line = document_.line_of(text, picture_.line);
            if (text.starts_with('\\')) {
                const std::string_view command = take_command(text);
                run_command(command, text, graphics);
            } else if (text.starts_with('{')) {
                // With the scopes library, a group that starts with options is a scope.
                std::string_view content = take_enclosed(text);
                if (next_is(content, '[')) {
                    run_scope(content, graphics);
                } else {
                    run_group(content, graphics);
                }
            } else {
                throw InputError(fmt::format("{} starts no TikZ command", in_quotes(take_line(text))));
            }
        }
    }

    /// A TeX group ends settings, but only a scope ends clipping.
    void run_group(std::string_view text, Graphics& outer) {
        const Macros::Group group(macros_);
        Graphics graphics = outer;
        run(text, graphics);
        outer.clip = graphics.clip;
        outer.clip_is_unknown = graphics.clip_is_unknown;
    }

    void run_scope(std::string_view text, Graphics graphics) {
        const Macros::Group group(macros_);
        take_on(fmt::format("every scope,{}", take_options(text).value_or("")), OptionsOf::part, graphics);
        run(text, graphics);
    }

    void run_environment(std::string_view& text, Graphics& graphics) {
        const std::string_view name = trimmed(take_argument(text));
        if (name == "scope") {
            run_scope(take_environment(name, text), graphics);
        } else if (name == "pgfonlayer") {
            Graphics layer = graphics;
            layer.in_background = take_argument(text).starts_with('b');
            run_scope(take_environment(name, text), layer);
        } else if (is_one_of(name, font_sizes)) {
            run_group(take_environment(name, text), graphics);
        } else {
            throw InputError(fmt::format("the environment {} is not understood", in_quotes(name)));
        }
    }

    void run_command(std::string_view command, std::string_view& text, Graphics& graphics) {
        const auto* const path = std::find_if(path_commands.begin(), path_commands.end(),
                                              [&](const auto& entry) { return entry.first == command; });
        if (const auto macro = macros_.find(command)) {
            const Macros::Nested nested(macros_);
            run(macros_.take_call(*macro, text), graphics);
        } else if (path != path_commands.end()) {
            read_path(std::string(path->second) + macros_.expand_path(take_statement(text)), graphics,
                      picture_);
        } else if (command == "foreach") {
            const Loop loop = take_loop(text, macros_);
            const std::string_view body = take_body(text, macros_);
            run_loop(loop, body.size(), macros_, [&] { run_group(body, graphics); });
        } else if (command == "begin") {
            run_environment(text, graphics);
        } else if (const auto settings = take_settings(command, text)) {
            take_on(*settings, OptionsOf::part, graphics);
        } else if (command == "color") {
            take_options(text);
            take_on(fmt::format("color={{{}}}", take_argument(text)), OptionsOf::part, graphics);
        } else if (is_one_of(command, harmless_with_argument)) {
            take_argument(text);
        } else if (!macros_.take_definition(command, text) && !is_one_of(command, font_sizes) &&
                   !is_one_of(command, harmless_commands)) {
            throw InputError(fmt::format("the command {} is not understood, and may draw lines",
                                         in_quotes(fmt::format("\\{}", command))));
        }
    }

    Document& document_;
    Macros& macros_;
    Picture picture_;
};

}  // namespace

SourceLine Document::line_of(std::string_view part, SourceLine otherwise) {
    const std::less<> before;
    const bool in_text = !before(part.data(), text.data()) && before(part.data(), text.data() + text.size());
    return in_text ? lines.at(static_cast<std::size_t>(part.data() - text.data())) : otherwise;
}

std::optional<std::string> take_settings(std::string_view command, std::string_view& text) {
    if (command == "tikzset") {
        return std::string(take_argument(text));
    }
    if (command != "tikzstyle") {
        return std::nullopt;
    }
    // Old documents also write `\tikzstyle name=[...]`.
    const std::string_view name =
        next_is(text, '{') ? take_enclosed(text)
                           : take_while(text, [](char c) { return c != '=' && c != '+' && c != '['; });
    const bool appends = take_prefix(text, "+");
    take_prefix(text, "=");
    return fmt::format("{}/.{}={{{}}}", name, appends ? "append style" : "style",
                       take_options(text).value_or(""));
}

std::string_view take_environment(std::string_view name, std::string_view& text) {
    const std::string argument = fmt::format("{{{}}}", name);
    std::size_t open = 1;
    for (std::string_view rest = text; take_while(rest, [](char c) { return c != '\\'; }), !rest.empty();) {
        const std::size_t size = text.size() - rest.size();
        const std::string_view command = take_command(rest);
        if (command == "begin" && take_prefix(rest, argument)) {
            ++open;
        } else if (command == "end" && take_prefix(rest, argument) && --open == 0) {
            return std::exchange(text, rest).substr(0, size);
        }
    }
    throw InputError(fmt::format("\\begin{0} has no \\end{0}: is the file cut off?", argument));
}

std::string_view take_body(std::string_view& text, const Macros& macros) {
    if (next_is(text, '{')) {
        return take_enclosed(text);
    }
    const std::string_view start = text;
    while (take_prefix(text, "\\foreach")) {
        take_loop(text, macros);
    }
    if (next_is(text, '{')) {
        take_enclosed(text);
    } else {
        take_statement(text);
    }
    return start.substr(0, start.size() - text.size());
}

Drawing read_picture(std::string_view options, std::string_view body, Document& document, SourceLine line) {
    return PictureReader(document, line).read(options, body);
}

}  // namespace tmesh::reading::tikz
