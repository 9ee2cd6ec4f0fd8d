#include "driver/failure.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <exception>

#include "driver/process.hpp"
#include "tmesh/text.hpp"

namespace tmesh::cli {

std::string place_of(const std::string& file, SourceLine line) {
    return line == 0 ? printable(file) : fmt::format("{}:{}", printable(file), line);
}

Failure current_failure(const std::string& file, SourceLine line) {
    const auto unanswered = [&](std::string_view cause) {
        return Failure{fmt::format("{}: {}\n", place_of(file, line), cause), ExitStatus::undecided};
    };
    try {
        throw;
    } catch (const InputError& error) {
        const InputError placed = error.file().empty() ? error.located(file, line) : error;
        return {fmt::format("{}\n", placed.what()), ExitStatus::bad_input};
    } catch (const Cancelled&) {
        return {"", ExitStatus::undecided};
    } catch (const Error& error) {
        return unanswered(error.what());
    } catch (const std::exception& error) {
        return unanswered(is_out_of_memory(error) ? "out of memory"
                                                  : fmt::format("internal error: {}", error.what()));
    }
}

ExitStatus worse_of(ExitStatus a, ExitStatus b) {
    return a == ExitStatus::bad_input || b == ExitStatus::bad_input ? ExitStatus::bad_input : std::max(a, b);
}

}  // namespace tmesh::cli
