#include "driver/replies.hpp"

#include <fmt/format.h>
#include <oneapi/tbb/parallel_for.h>
#include <oneapi/tbb/task_arena.h>

#include <utility>

#include "tmesh/text.hpp"

namespace tmesh::cli {
namespace {

/// Where a patch comes from.
struct Origin {
    const std::string& file;
    /// Zero when the file has no other patch.
    SourceLine line;
    Count number;
    bool has_siblings;
    bool alone;
};

Control with_deadline(Control control, const Settings& settings) {
    if (settings.timeout) {
        control.deadline = Control::Clock::now() + *settings.timeout;
    }
    return control;
}

std::string printed_answer(Answer& answer, const Origin& origin, const Subcommand& subcommand) {
    if (subcommand.settings().json) {
        std::string line = std::move(answer.text);
        line.erase(line.rfind('}'));
        if (subcommand.generator() == nullptr) {
            line += fmt::format(R"(,"file":{},"patch":{})", json_string(origin.file), origin.number);
        }
        return std::move(line) + "}\n";
    }
    if (origin.alone || answer.document) {
        return std::move(answer.text);
    }
    return origin.has_siblings
               ? fmt::format("== {}, patch {}\n{}", printable(origin.file), origin.number, answer.text)
               : fmt::format("== {}\n{}", printable(origin.file), answer.text);
}

void record_failure(Reply& reply, const Failure& failure) {
    reply.messages += failure.message;
    reply.status = failure.status;
}

Answer answer_for(AnyPatch& any, const JobContext& context, const Subcommand& subcommand) {
    const Settings& settings = subcommand.settings();
    const auto either = [](const auto& given, const auto& own) { return given ? given : own; };
    if (Patch* const patch = std::get_if<Patch>(&any)) {
        patch->boundary = settings.boundary.value_or(patch->boundary);
        return subcommand.command().answer(
            {context, *patch, either(settings.degree.planar<Degree>(), patch->degree),
             either(settings.smoothness.planar<Smoothness>(), patch->smoothness)});
    }
    if (settings.boundary == Boundary::zero) {
        refuse_volume("--boundary zero");
    }
    const auto& patch = std::get<VolumePatch>(any);
    return subcommand.command().answer_volume({context, patch,
                                               either(settings.degree.of_volume(), patch.degree),
                                               either(settings.smoothness.of_volume(), patch.smoothness)});
}

Reply reply_for_patch(AnyPatch& patch, const Origin& origin, const Subcommand& subcommand,
                      const Control& run_control) {
    const Settings& settings = subcommand.settings();
    Reply reply;
    try {
        run_control.checkpoint();
        const Control control = with_deadline(run_control, settings);
        Answer answer =
            answer_for(patch, {control, settings.json, settings.output, origin.alone}, subcommand);
        for (const std::string& note : answer.notes) {
            reply.messages += fmt::format("{}: {}\n", place_of(origin.file, origin.line), note);
        }
        reply.output = printed_answer(answer, origin, subcommand);
        reply.files = std::move(answer.files);
        reply.status = answer.status;
    } catch (...) {
        record_failure(reply, current_failure(origin.file, origin.line));
    }
    return reply;
}

std::vector<AnyPatch> patches_of_task(Task& task, const Subcommand& subcommand, const Control& control,
                                      std::string& notes) {
    const Settings& settings = subcommand.settings();
    if (const Generator* const generator = subcommand.generator()) {
        return {generator->make(task.piece.earlier + 1, settings.degree, with_deadline(control, settings))};
    }
    const std::string bytes = std::move(task.piece.bytes);
    const AxisOrders& smoothness = settings.smoothness;
    const bool is_given = !smoothness.numbers.empty();
    return parse_any_patches(
        bytes, task.file,
        {.snap = settings.snap,
         .functions = subcommand.synopsis().needs_functions,
         .on_note = [&](const std::string& note) { notes += printable(note) + '\n'; },
         .first_line = std::max<SourceLine>(task.piece.line, 1),
         .smoothness =
             is_given ? std::optional(Smoothness{smoothness.on(0), smoothness.on(1)}) : std::nullopt,
         .smoothness_in_z = is_given ? std::optional(smoothness.on(2)) : std::nullopt});
}

}  // namespace

std::vector<Reply> replies_to(Task task, const Subcommand& subcommand, const Control& control) {
    // The first reply is about the file.
    std::vector<Reply> replies(1);
    if (task.failure) {
        record_failure(replies.front(), *task.failure);
        return replies;
    }
    try {
        std::vector<AnyPatch> patches = patches_of_task(task, subcommand, control, replies.front().messages);
        const Count first_number = task.piece.earlier + 1;
        const auto present = static_cast<Count>(patches.size());
        const std::optional<Count> wanted = subcommand.settings().patch;
        if (wanted && *wanted >= first_number + present) {
            throw missing_patch(*wanted, present);
        }
        const auto skipped = static_cast<std::size_t>(wanted.value_or(first_number) - first_number);
        const std::size_t count = wanted ? 1 : patches.size();
        const bool has_siblings = present > 1 || !task.piece.only || first_number > 1;
        const auto answer = [&](std::size_t i) {
            AnyPatch& patch = patches[skipped + i];
            const SourceLine line = std::visit([](const auto& own) { return own.line; }, patch);
            const Origin origin{task.file, has_siblings ? line : 0,
                                first_number + static_cast<Count>(skipped + i), has_siblings,
                                task.alone && count == 1};
            replies[1 + i] = reply_for_patch(patch, origin, subcommand, control);
        };
        replies.resize(1 + count);
        if (count == 1 || control.threads == 1) {
            for (std::size_t i = 0; i < count; ++i) {
                answer(i);
            }
        } else {
            // Isolated, so that a patch's time is not spent on another patch.
            tbb::parallel_for(std::size_t{0}, count,
                              [&](std::size_t i) { tbb::this_task_arena::isolate([&] { answer(i); }); });
        }
    } catch (...) {
        record_failure(replies.front(), current_failure(task.file, task.piece.line));
    }
    return replies;
}

}  // namespace tmesh::cli
