// A command with all its options: the one description that parsing, --help and the manual page share.
#pragma once

#include <cstdint>
#include <functional>
#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "command.hpp"

namespace tmesh::cli {

enum class Arity : std::uint8_t { flag, once, repeated, optional };

struct Option {
    /// With its dashes; an operand has none.
    std::string name;
    std::string value_name;
    std::string help;
    Arity arity;
    /// Takes one value as typed. Throws InputError.
    std::function<void(const std::string&)> assign;
    std::string short_name{};

    [[nodiscard]] bool is_operand() const { return !name.starts_with('-'); }
};

/// Its options write to its own members, so it stays where it was made.
class Subcommand {
public:
    explicit Subcommand(std::unique_ptr<Action> action);
    Subcommand(const Subcommand&) = delete;
    Subcommand& operator=(const Subcommand&) = delete;

    [[nodiscard]] Action& action() const { return *action_; }
    /// Null for a command.
    [[nodiscard]] const Service* service() const { return dynamic_cast<const Service*>(action_.get()); }
    [[nodiscard]] const Command& command() const { return dynamic_cast<const Command&>(*action_); }
    /// Null for a command that reads files.
    [[nodiscard]] const Generator* generator() const;
    [[nodiscard]] const Synopsis& synopsis() const { return synopsis_; }
    [[nodiscard]] const Settings& settings() const { return settings_; }
    [[nodiscard]] const std::vector<Option>& own_options() const { return own_options_; }
    [[nodiscard]] const std::vector<Option>& common_options() const { return common_options_; }

private:
    std::unique_ptr<Action> action_;
    Synopsis synopsis_;
    Settings settings_;
    std::vector<Option> own_options_;
    std::vector<Option> common_options_;
};

/// Sorted by name.
std::vector<std::unique_ptr<Subcommand>> all_subcommands();

/// Throws InputError when there is none of this name.
std::unique_ptr<Subcommand> find_subcommand(const std::string& name);

}  // namespace tmesh::cli
