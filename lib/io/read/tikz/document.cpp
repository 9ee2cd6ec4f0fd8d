// Finds the pictures of a TeX file, and the definitions that they use.
#include <fmt/format.h>

#include "io/read/tikz/meshes.hpp"
#include "io/read/tikz/options.hpp"
#include "io/read/tikz/picture.hpp"
#include "io/read/tikz/syntax.hpp"

namespace tmesh::reading::tikz {
namespace {

/// Takes what follows \iffalse, up to its \else or \fi.
void skip_false_branch(std::string_view& text) {
    for (std::size_t open = 1;
         open > 0 && (take_while(text, [](char c) { return c != '\\'; }), !text.empty());) {
        const std::string_view command = take_command(text);
        if (command == "fi" || (command == "else" && open == 1)) {
            --open;
        } else if (command.starts_with("if") && !is_one_of(command, "iff|ifthenelse")) {
            ++open;
        }
    }
}

class DocumentReader {
public:
    DocumentReader(const Source& source, std::string_view text)
        : document_{source,
                    text,
                    {text, source.options.first_line},
                    Macros(text.size(), source.options.most_expansion)} {}

    std::vector<AnyPatch> read() {
        try {
            scan(document_.text);
            // Commands that were pasted without their environment.
            if (pictures_ == 0 && !mentions(document_.text, "\\documentclass") &&
                mentions(document_.text, "\\draw")) {
                document_.macros.restore(0);
                line_ = document_.source.options.first_line;
                add_picture({}, document_.text);
            }
        } catch (const InputError& error) {
            throw error.located({}, line_);
        }
        if (pictures_ == 0) {
            throw InputError(
                "the file holds no TikZ picture; give the files that it includes by their own names");
        }
        if (pictures_ == 1 && patches_.empty()) {
            throw InputError(skipped_.front().cause(), skipped_.front().line());
        }
        for (const InputError& skipped : skipped_) {
            document_.source.note(skipped.line(), "skipped: " + skipped.cause());
        }
        if (patches_.empty()) {
            throw InputError(fmt::format("none of the {} pictures can be read as a T-mesh", pictures_));
        }
        return std::move(patches_);
    }

private:
    void scan(std::string_view text) {
        Macros& macros = document_.macros;
        const Macros::Nested nested(macros);
        while (take_while(text, [](char c) { return c != '\\' && c != '{' && c != '}'; }), !text.empty()) {
            if (!text.starts_with('\\')) {
                text.starts_with('{') ? open_group() : close_group();
                text.remove_prefix(1);
                continue;
            }
            line_ = document_.line_of(text, line_);
            const std::string_view command = take_command(text);
            if (command == "endinput" || (command == "end" && take_prefix(text, "{document}"))) {
                return;
            }
            scan_command(command, text);
        }
    }

    void scan_command(std::string_view command, std::string_view& text) {
        Macros& macros = document_.macros;
        if (command == "begin" && take_prefix(text, "{tikzpicture}")) {
            std::string_view body = take_environment("tikzpicture", text);
            const std::string_view options = take_options(body).value_or("");
            add_picture(options, body);
        } else if (command == "tikz") {
            const std::string_view options = take_options(text).value_or("");
            add_picture(options, take_body(text, macros));
        } else if (command == "begin" || command == "begingroup") {
            open_group();
        } else if (command == "end" || command == "endgroup") {
            close_group();
        } else if (command == "iffalse") {
            skip_false_branch(text);
        } else if (is_one_of(command, "newenvironment|renewenvironment")) {
            take_prefix(text, "*");
            take_argument(text);
            while (take_options(text)) {
            }
            take_argument(text);
            take_argument(text);
        } else if (const auto settings = take_settings(command, text)) {
            // Settings outside a picture hold for all that follow.
            for_each_option(
                *settings, macros, [&](std::string_view key, std::optional<std::string_view> value) {
                    // Keys with a path are those of other libraries.
                    if (mentions(key, "/")) {
                        return;
                    }
                    const std::string option =
                        value ? fmt::format("{}={{{}}}", key, *value) : std::string(key);
                    for_each_option(fmt::format("every picture from here/.append style={{{}}}", option),
                                    macros, {});
                });
        } else if (const auto macro = macros.find(command)) {
            macros.allowance().spend(macro->body.size());
            if (mentions(macro->body, "tikz") || mentions(macro->body, "\\def") ||
                mentions(macro->body, "\\renewcommand")) {
                scan_call(*macro, text);
            }
        } else {
            macros.take_definition(command, text);
        }
    }

    /// Macros that make pictures or definitions. One that does too much for tmesh need not concern a picture.
    void scan_call(const Macro& macro, std::string_view& text) {
        try {
            scan(document_.macros.take_call(macro, text));
        } catch (const Overdrawn&) {
            throw;
        } catch (const InputError& error) {
            document_.macros.allowance().spend(text.size() + cost_of_line);
            if (mentions(macro.body, "tikz")) {
                skip(error, "cannot be read");
            }
        }
    }

    void open_group() { groups_.push_back(document_.macros.mark()); }

    void close_group() {
        if (!groups_.empty()) {
            document_.macros.restore(groups_.back());
            groups_.pop_back();
        }
    }

    void skip(const InputError& error, const char* verdict) {
        constexpr std::size_t cost_of_message = 10 * cost_of_line;
        document_.macros.allowance().spend(cost_of_message);
        ++pictures_;
        skipped_.emplace_back(fmt::format("the picture at line {} {}: {}", line_, verdict, error.cause()),
                              error.line() != 0 ? error.line() : line_);
    }

    /// A grid without a step has one of 1cm, whatever the unit. Authors forget that, so the unit is tried
    /// when 1cm gives no mesh.
    std::vector<Patch> meshes_in(const Drawing& drawing, std::string_view options, std::string_view body) {
        std::optional<InputError> as_drawn;
        try {
            return patches_of(drawing, document_.source, line_, cells_);
        } catch (const Overdrawn&) {
            throw;
        } catch (const InputError& error) {
            if (!drawing.step_is_no_unit) {
                throw;
            }
            as_drawn = error;
        }
        try {
            Drawing meant = read_picture(fmt::format("step=1,{}", options), body, document_, line_);
            meant.warnings.emplace(
                "as TeX draws it, with grid lines 1cm apart, this is not a T-mesh; it is read as if it had "
                "`step=1`",
                line_);
            return patches_of(meant, document_.source, line_, cells_);
        } catch (const InputError&) {
            throw InputError(as_drawn->cause(), as_drawn->line());
        }
    }

    void add_picture(std::string_view options, std::string_view body) {
        const char* verdict = "cannot be read";
        try {
            const Drawing drawing = read_picture(options, body, document_, line_);
            verdict = "is not a T-mesh";
            std::ranges::move(meshes_in(drawing, options, body), std::back_inserter(patches_));
            ++pictures_;
        } catch (const Overdrawn&) {
            throw;
        } catch (const InputError& error) {
            skip(error, verdict);
        }
    }

    Document document_;
    SourceLine line_ = 0;
    /// The marks of the macros where each open group began.
    std::vector<std::size_t> groups_;
    std::size_t pictures_ = 0;
    std::vector<AnyPatch> patches_;
    std::vector<InputError> skipped_;
    Allowance cells_{document_.source.options.most_cells,
                     fmt::format("the lines make more than {} cells", document_.source.options.most_cells)};
};

}  // namespace
}  // namespace tmesh::reading::tikz

std::vector<tmesh::AnyPatch> tmesh::reading::read_tikz(const Source& source) {
    const std::string text = tikz::strip_comments(source.text);
    return tikz::DocumentReader(source, text).read();
}
