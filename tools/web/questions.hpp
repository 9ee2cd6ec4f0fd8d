// What the page asks about its sheet. Where the command has a JSON answer, that is passed on under `answer`.
#pragma once

#include "tmesh/control.hpp"
#include "web/sheet.hpp"

namespace tmesh::web {

/// The request has the `sheet`. None if there is no such question. Throws as the library does.
std::optional<Json> answer_to(std::string_view question, const Json& request, const Control& control);

}  // namespace tmesh::web
