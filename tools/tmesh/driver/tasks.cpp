#include "driver/tasks.hpp"

#include <fmt/format.h>

#include <utility>

#include "driver/process.hpp"

namespace tmesh::cli {

TaskSource::TaskSource(const Subcommand& subcommand)
    : settings_(subcommand.settings()), generator_(subcommand.generator()) {}

std::size_t TaskSource::expected() const {
    return generator_ != nullptr ? static_cast<std::size_t>(generator_->count()) : settings_.files.size();
}

std::optional<Task> TaskSource::next() {
    while (finished_ < expected() && !interrupted()) {
        if (generator_ != nullptr) {
            Task task;
            task.file = "tmesh";
            task.alone = expected() == 1;
            task.piece.earlier = static_cast<Count>(finished_++);
            return task;
        }
        const std::string& file = settings_.files[finished_];
        std::optional<Task> task;
        try {
            task = next_of_file(file);
        } catch (...) {
            task.emplace().file = file;
            task->failure = current_failure(file);
        }
        if (!task || task->failure || task->piece.only) {
            input_.reset();
            pieces_ = 0;
            ++finished_;
        }
        if (task) {
            return task;
        }
    }
    return std::nullopt;
}

std::optional<Task> TaskSource::next_of_file(const std::string& file) {
    if (!input_) {
        input_.emplace(file);
    }
    while (std::optional<InputPiece> piece = input_->next()) {
        ++pieces_;
        if (!settings_.patch || piece->only || pieces_ == *settings_.patch) {
            piece->only = piece->only || settings_.patch;
            const bool alone = piece->only && expected() == 1;
            return Task{file, std::move(*piece), alone};
        }
    }
    if (settings_.patch) {
        throw missing_patch(*settings_.patch, pieces_);
    }
    return std::nullopt;
}

InputError missing_patch(Count wanted, Count present) {
    return InputError(fmt::format("there is no patch {}: the file has {}", wanted, present));
}

}  // namespace tmesh::cli
