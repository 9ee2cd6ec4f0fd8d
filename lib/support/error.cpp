#include "tmesh/error.hpp"

#include <utility>

#include "tmesh/text.hpp"

namespace tmesh {
namespace {

std::string located_message(const std::string& cause, SourceLine line, const std::string& file) {
    if (line == 0) {
        return file.empty() ? cause : file + ": " + cause;
    }
    return (file.empty() ? "line " : file + ":") + std::to_string(line) + ": " + cause;
}

}  // namespace

InputError::InputError(std::string cause, SourceLine line, std::string file)
    : Error(printable(located_message(cause, line, file))),
      cause_(std::move(cause)),
      line_(line),
      file_(std::move(file)) {}

InputError InputError::located(const std::string& file, SourceLine line) const {
    return InputError(cause_, line_ == 0 ? line : line_, file_.empty() ? file : file_);
}

}  // namespace tmesh
