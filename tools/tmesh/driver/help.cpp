#include "driver/help.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <sstream>

namespace tmesh::cli {
namespace {

constexpr std::string_view product_summary = "exact dimensions of spline spaces over T-meshes";
constexpr std::string_view product_usage = "tmesh SUBCOMMAND FILE... [OPTION]...";

std::string product_description() {
    return "tmesh proves how many splines live on a T-mesh, and finds out when that number depends on where "
           "the "
           "lines lie. It reads these formats: " +
           known_formats() +
           ". Files are answered in order, on all cores; a bad one is "
           "reported on standard error and does not stop the rest.";
}

constexpr std::array<std::string_view, 4> status_meanings{
    "answered", "a check came out negative", "bad input or usage", "undecided, or out of time or memory"};

constexpr std::size_t help_width = 80;
constexpr std::size_t option_column = 24;

/// `lead`, then `text` filled into the columns from `indent` on.
std::string filled_text(std::string lead, std::size_t indent, std::string_view text) {
    std::string filled;
    std::string line = std::move(lead);
    bool bare = true;
    std::istringstream words{std::string(text)};
    for (std::string word; words >> word; bare = false) {
        if (bare ? !line.empty() && line.size() >= indent : line.size() + 1 + word.size() > help_width) {
            filled += line + '\n';
            line.clear();
        }
        line.resize(std::max(indent, line.empty() ? 0 : line.size() + 1), ' ');
        line += word;
    }
    return filled + line + '\n';
}

std::string option_label(const Option& option) {
    if (option.is_operand()) {
        return option.arity == Arity::optional ? '[' + option.name + ']'
                                               : option.name + (option.arity == Arity::repeated ? "..." : "");
    }
    return (option.short_name.empty() ? "" : option.short_name + ", ") + option.name +
           (option.value_name.empty() ? "" : " " + option.value_name);
}

std::string usage_line(const Subcommand& subcommand) {
    std::string usage = "tmesh " + subcommand.synopsis().name;
    for (const auto* const options : {&subcommand.own_options(), &subcommand.common_options()}) {
        for (const Option& option : *options) {
            if (option.is_operand()) {
                usage.append(" ").append(option_label(option));
            }
        }
    }
    return usage + " [OPTION]...";
}

std::string options_help(std::string_view title, const std::vector<Option>& options) {
    std::string text = options.empty() ? "" : fmt::format("\n{}:\n", title);
    for (const Option& option : options) {
        text += filled_text("  " + option_label(option), option_column, option.help);
    }
    return text;
}

/// One line of roff text that prints as it reads, and whose commands can be pasted.
std::string roff_line(std::string_view text) {
    std::string line = text.starts_with('.') ? "\\&" : "";
    for (const char c : text) {
        switch (c) {
            case '\\':
                line += "\\e";
                break;
            case '-':
                line += "\\-";
                break;
            case '\'':
                line += "\\(aq";
                break;
            case '^':
                line += "\\(ha";
                break;
            default:
                line += c == '\n' ? ' ' : c;
        }
    }
    return line + '\n';
}

std::string roff_item(std::string_view label, std::string_view text) {
    return ".TP\n.B " + roff_line(label) + roff_line(text);
}

std::string roff_subcommand(const Subcommand& subcommand) {
    const Synopsis& synopsis = subcommand.synopsis();
    std::string page = ".SS " + roff_line(usage_line(subcommand)) + roff_line(synopsis.summary + ".");
    if (!synopsis.details.empty()) {
        page += roff_line(synopsis.details);
    }
    if (synopsis.timeout_seconds) {
        page += roff_line(fmt::format("The default of --timeout is {}.", *synopsis.timeout_seconds));
    }
    for (const Option& option : subcommand.own_options()) {
        page += roff_item(option_label(option), option.help);
    }
    return page + ".PP\nExample:\n.IP\n.EX\n" + roff_line(synopsis.example) + ".EE\n";
}

}  // namespace

std::string overview_help() {
    std::string text = fmt::format("tmesh: {}\n\nUsage: {}\n\n{}\nSubcommands:\n", product_summary,
                                   product_usage, filled_text("", 0, product_description()));
    for (const auto& subcommand : all_subcommands()) {
        text += filled_text("  " + subcommand->synopsis().name, 13, subcommand->synopsis().summary);
    }
    text += "\nExit status:\n";
    for (std::size_t status = 0; status < status_meanings.size(); ++status) {
        text += fmt::format("  {}  {}\n", status, status_meanings[status]);
    }
    return text +
           "\n'tmesh SUBCOMMAND --help' gives its options and an example.\n"
           "'tmesh --version' prints the version, 'tmesh --manual' the manual page in roff.\n";
}

std::string command_help(const Subcommand& subcommand) {
    const Synopsis& synopsis = subcommand.synopsis();
    return fmt::format("{}\nUsage: {}\n{}{}{}\nExample:\n  {}\n", filled_text("", 0, synopsis.summary),
                       usage_line(subcommand),
                       synopsis.details.empty() ? "" : "\n" + filled_text("", 0, synopsis.details),
                       options_help("Options", subcommand.own_options()),
                       options_help("Common options", subcommand.common_options()), synopsis.example);
}

std::string manual_page() {
    std::string page = ".TH TMESH 1 \"\" \"tmesh " TMESH_VERSION "\" \"User Commands\"\n.nh\n.ad l\n";
    page += ".SH NAME\ntmesh \\- " + roff_line(product_summary);
    page += ".SH SYNOPSIS\n" + roff_line(product_usage) + ".br\n" + roff_line("tmesh [SUBCOMMAND] --help") +
            ".br\n" + roff_line("tmesh --version");
    page += ".SH DESCRIPTION\n" + roff_line(product_description()) + ".SH COMMON OPTIONS\n";
    const std::unique_ptr<Subcommand> plainest = find_subcommand("dim");
    for (const Option& option : plainest->common_options()) {
        page += roff_item(option_label(option), option.help);
    }
    page += ".SH SUBCOMMANDS\n";
    for (const auto& subcommand : all_subcommands()) {
        page += roff_subcommand(*subcommand);
    }
    page += ".SH EXIT STATUS\n";
    for (std::size_t status = 0; status < status_meanings.size(); ++status) {
        page += roff_item(std::to_string(status), status_meanings[status]);
    }
    return page + ".SH SEE ALSO\n" +
           roff_line(
               "The full manual and the examples are in share/doc/tmesh under the installation prefix.");
}

}  // namespace tmesh::cli
