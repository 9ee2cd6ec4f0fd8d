#include "web/site.hpp"

#include <charconv>

#include "tmesh/mesh_builder.hpp"
#include "web/embedded.hpp"
#include "web/questions.hpp"

namespace tmesh::web {
namespace {

Reply page_file(std::string_view path, std::string_view token) {
    const std::optional<std::string_view> content = embedded_file(path.empty() ? "index.html" : path);
    if (!content) {
        return {404, "text/plain", "There is no such file.\n"};
    }
    std::string text(*content);
    if (constexpr std::string_view gap = "TOKEN"; path.empty()) {
        return {200, "text/html", text.replace(text.find(gap), gap.size(), token)};
    }
    return {200,
            path.ends_with(".js")    ? "text/javascript"
            : path.ends_with(".css") ? "text/css"
            : path.ends_with(".svg") ? "image/svg+xml"
                                     : "text/plain",
            text};
}

Reply json_reply(unsigned status, const Json& value) {
    return {status, "application/json", value.dump(-1, ' ', false, Json::error_handler_t::replace)};
}

/// From `PATCH` or `PATCH/SNAP`.
Opening opening_of(std::string_view path) {
    Opening opening;
    std::from_chars(path.data(), path.data() + path.size(), opening.patch);
    if (const std::size_t slash = path.find('/'); slash != std::string_view::npos) {
        opening.snap = parse_rational(path.substr(slash + 1));
    }
    return opening;
}

Reply reply_to(const std::string& path, const std::string& body, const std::string& start,
               const Control& control) {
    if (path == "start") {
        return {200, "application/json", start};
    }
    if (constexpr std::string_view open = "open/"; path.starts_with(open)) {
        return {200, "application/json", opened_bytes(body, opening_of(path.substr(open.size())))};
    }
    if (constexpr std::string_view example = "example/"; path.starts_with(example)) {
        return {200, "application/json", opened_example(path.substr(example.size()), {})};
    }
    const Json request = Json::parse(body);
    try {
        const std::optional<Json> answer = answer_to(path, request, control);
        return answer ? json_reply(200, *answer) : json_reply(404, {{"error", "there is no such question"}});
    } catch (const MeshError& error) {
        return json_reply(422, {{"error", error.cause()},
                                {"line", error.line()},
                                {"place", {to_string(error.x()), to_string(error.y())}}});
    } catch (const InputError& error) {
        return json_reply(422, {{"error", error.cause()}, {"line", error.line()}});
    }
}

}  // namespace

Site site(const SiteOptions& options) {
    const auto answer = [options](const std::string& path, const std::string& body,
                                  const std::function<bool()>& cancelled) {
        Control control{.threads = options.threads, .cancelled = cancelled};
        if (options.timeout) {
            control.deadline = Control::Clock::now() + *options.timeout;
        }
        try {
            control.checkpoint();
            return reply_to(path, body, options.start, control);
        } catch (const Error& error) {
            return json_reply(422, {{"error", error.what()}});
        } catch (const std::bad_alloc&) {
            return json_reply(422, {{"error", "out of memory"}});
        } catch (const std::exception& error) {
            return json_reply(400,
                              {{"error", std::string("the request is not understood: ") + error.what()}});
        }
    };
    return {page_file, answer};
}

}  // namespace tmesh::web
