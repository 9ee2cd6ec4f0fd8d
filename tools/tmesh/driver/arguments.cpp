#include "driver/arguments.hpp"

#include <fmt/format.h>

#include <CLI/App.hpp>
#include <CLI/Config.hpp>
#include <CLI/Formatter.hpp>
#include <algorithm>

namespace tmesh::cli {
namespace {

void bind_option(CLI::App& parser, const Option& option) {
    const std::string names = option.short_name.empty() ? option.name : option.short_name + "," + option.name;
    if (option.arity == Arity::flag) {
        parser.add_flag_callback(names, [&option] { option.assign({}); });
        return;
    }
    CLI::Option* const bound = parser.add_option(names, [&option](const CLI::results_t& values) {
        try {
            std::for_each(values.begin(), values.end(), option.assign);
        } catch (const InputError& error) {
            throw CLI::ValidationError(option.name, error.cause());
        }
        return true;
    });
    bound->type_name(option.value_name)->required(option.is_operand() && option.arity != Arity::optional);
    if (option.arity == Arity::repeated) {
        bound->take_all();
        if (option.is_operand()) {
            bound->expected(1, -1)->allow_extra_args();
        }
    }
}

}  // namespace

Request parse_arguments(Subcommand& subcommand, std::vector<std::string> words) {
    CLI::App parser;
    for (const auto* const options : {&subcommand.own_options(), &subcommand.common_options()}) {
        for (const Option& option : *options) {
            bind_option(parser, option);
        }
    }
    // CLI11 takes its words from the back.
    std::reverse(words.begin(), words.end());
    try {
        parser.parse(words);
    } catch (const CLI::CallForHelp&) {
        return Request::help;
    } catch (const CLI::ParseError& error) {
        throw InputError(fmt::format("{} (try 'tmesh {} --help')", error.what(), subcommand.synopsis().name));
    }
    const Settings& settings = subcommand.settings();
    for (std::size_t axis = 0;
         axis < 3 && !settings.degree.numbers.empty() && !settings.smoothness.numbers.empty(); ++axis) {
        validate(Smoothness{settings.smoothness.on(axis)}, Degree{settings.degree.on(axis)});
    }
    if (std::count(settings.files.begin(), settings.files.end(), "-") > 1) {
        throw InputError("standard input (-) can be read only once");
    }
    return Request::run;
}

}  // namespace tmesh::cli
