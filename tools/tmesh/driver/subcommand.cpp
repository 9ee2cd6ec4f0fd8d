#include "driver/subcommand.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <charconv>
#include <limits>
#include <utility>

#include "tmesh/limits.hpp"

namespace tmesh::cli {
namespace {

std::vector<Registration::Factory>& registered_factories() {
    static std::vector<Registration::Factory> factories;
    return factories;
}

Count option_integer(std::string_view text, Count least, Count most) {
    Count value = 0;
    const auto [end, error] = std::from_chars(text.data(), text.data() + text.size(), value);
    if (error != std::errc{} || end != text.data() + text.size() || value < least || value > most) {
        throw InputError(fmt::format("expected a whole number from {} to {}, not '{}'", least, most, text));
    }
    return value;
}

/// `N`, `N,M` or `N,M,K`.
std::vector<int> option_orders(std::string_view text, int least, int most) {
    std::vector<int> numbers;
    for (std::size_t comma = 0; comma != std::string_view::npos;
         text.remove_prefix(std::min(comma, text.size() - 1) + 1)) {
        comma = numbers.size() == 2 ? std::string_view::npos : text.find(',');
        numbers.push_back(static_cast<int>(option_integer(text.substr(0, comma), least, most)));
    }
    return numbers;
}

Rational option_amount(const std::string& text) {
    Rational value = parse_rational(text);
    if (value < 0) {
        throw InputError(fmt::format("expected a number that is not negative, not '{}'", text));
    }
    return value;
}

std::optional<std::chrono::microseconds> option_timeout(const std::string& text) {
    // The clock counts nanoseconds in 64 bits, and thirty years are as good as no limit.
    const Rational seconds = option_amount(text);
    if (seconds == 0 || seconds > 1'000'000'000) {
        return std::nullopt;
    }
    return std::chrono::ceil<std::chrono::microseconds>(
        std::chrono::duration<double>(seconds.convert_to<double>()));
}

class OptionList : public Options {
public:
    explicit OptionList(std::vector<Option>& list) : list_(list) {}

    void value(const std::string& name, const std::string& value_name, const std::string& help,
               std::function<void(const std::string&)> assign, Arity arity = Arity::once) {
        list_.push_back({name, value_name, help, arity, std::move(assign)});
    }

    void flag(const std::string& name, bool& target, const std::string& help) override {
        const auto assign = [&target](const std::string&) { target = true; };
        value(name, "", help, assign, Arity::flag);
    }

    void text(const std::string& name, const std::string& value_name, std::optional<std::string>& target,
              const std::string& help) override {
        value(name, value_name, help, [&target](const std::string& word) { target = word; });
    }

    void texts(const std::string& name, const std::string& value_name, std::vector<std::string>& target,
               const std::string& help) override {
        const auto assign = [&target](const std::string& word) { target.push_back(word); };
        value(name, value_name, help, assign, Arity::repeated);
    }

    void integer(const std::string& name, std::optional<Count>& target, Count least, Count most,
                 const std::string& help) override {
        value(name, "N", help, [&target, least, most](const std::string& word) {
            target = option_integer(word, least, most);
        });
    }

    void choice(const std::string& name, std::string& target, const std::vector<std::string>& choices,
                const std::string& help) override {
        const std::string listed = fmt::format("{}", fmt::join(choices, ", "));
        const bool has_default = std::find(choices.begin(), choices.end(), target) != choices.end();
        value(name, "NAME",
              fmt::format("{}. One of: {}{}", help, listed, has_default ? " (default: " + target + ")" : ""),
              [&target, choices, listed](const std::string& word) {
                  if (std::find(choices.begin(), choices.end(), word) == choices.end()) {
                      throw InputError(fmt::format("expected one of {}; not '{}'", listed, word));
                  }
                  target = word;
              });
    }

private:
    std::vector<Option>& list_;
};

void declare_input_options(OptionList& options, Settings& settings) {
    options.integer("--patch", settings.patch, 1, std::numeric_limits<Index>::max(),
                    "Answer only for this patch of each file, counted from 1");
    options.value("--snap", "TOL", "Replace each coordinate by the simplest rational within TOL of it",
                  [&settings](const std::string& word) { settings.snap = option_amount(word); });
}

void declare_run_options(OptionList& options, Settings& settings, std::optional<int> timeout_seconds) {
    options.value("--degree", "D[,D2]", "The degree, or one for each axis; overrides a file's",
                  [&settings](const std::string& word) {
                      settings.degree.numbers = option_orders(word, 0, limits::degree);
                  });
    options.value("--smoothness", "R[,R2]",
                  "Continuous derivatives, from -1 (default: a file's, else degree - 1)",
                  [&settings](const std::string& word) {
                      settings.smoothness.numbers = option_orders(word, -1, limits::degree - 1);
                  });
    options.value(
        "--boundary", "NAME",
        "zero for the planar splines that extend smoothly by zero, or free (default: a file's, else free)",
        [&settings](const std::string& word) { settings.boundary = parse_name<Boundary>(word); });
    options.integer("--threads", settings.threads, 0, 4096, "Most threads to use (default: 0, all cores)");
    if (timeout_seconds) {
        settings.timeout = std::chrono::seconds(*timeout_seconds);
    }
    options.value(
        "--timeout", "SECONDS",
        fmt::format("Time for each patch, 0 for no limit (default: {})", timeout_seconds.value_or(0)),
        [&settings](const std::string& word) { settings.timeout = option_timeout(word); });
}

void declare_output_options(OptionList& options, Settings& settings) {
    options.flag("--json", settings.json, "Print one JSON object on a line for each patch");
    options.value("--output", "FILE", "Write to FILE, whole or not at all",
                  [&settings](const std::string& word) {
                      if (word.empty()) {
                          throw InputError("the file's name is empty");
                      }
                      settings.output = word == "-" ? "" : word;
                  });
}

}  // namespace

Registration::Registration(Factory factory) noexcept {
    registered_factories().push_back(factory);
}

Subcommand::Subcommand(std::unique_ptr<Action> action)
    : action_(std::move(action)), synopsis_(action_->synopsis()) {
    OptionList own(own_options_);
    action_->declare(own);
    OptionList common(common_options_);
    if (service() != nullptr) {
        common.value(
            "FILE", "", "A file with the mesh to start from",
            [this](const std::string& word) { settings_.files = {word}; }, Arity::optional);
    } else if (generator() == nullptr) {
        common.texts("FILE", "", settings_.files, "A file of meshes, or - for standard input");
    }
    if (generator() == nullptr) {
        declare_input_options(common, settings_);
    }
    declare_run_options(common, settings_, synopsis_.timeout_seconds);
    if (service() == nullptr) {
        declare_output_options(common, settings_);
        common_options_.back().short_name = "-o";
    }
}

const Generator* Subcommand::generator() const {
    return dynamic_cast<const Generator*>(action_.get());
}

std::vector<std::unique_ptr<Subcommand>> all_subcommands() {
    std::vector<std::unique_ptr<Subcommand>> all;
    for (const Registration::Factory factory : registered_factories()) {
        all.push_back(std::make_unique<Subcommand>(factory()));
    }
    std::sort(all.begin(), all.end(),
              [](const auto& a, const auto& b) { return a->synopsis().name < b->synopsis().name; });
    return all;
}

std::unique_ptr<Subcommand> find_subcommand(const std::string& name) {
    std::vector<std::string> names;
    for (std::unique_ptr<Subcommand>& subcommand : all_subcommands()) {
        if (subcommand->synopsis().name == name) {
            return std::move(subcommand);
        }
        names.push_back(subcommand->synopsis().name);
    }
    throw InputError(fmt::format("'{}' is not a subcommand; the first word must be one of {}", name,
                                 fmt::join(names, ", ")));
}

}  // namespace tmesh::cli
