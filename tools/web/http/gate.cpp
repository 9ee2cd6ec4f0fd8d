#include "web/http/gate.hpp"

#include <fmt/format.h>

#include <random>

namespace tmesh::web {

Gate::Gate(std::uint16_t port) : port_(fmt::format(":{}", port)) {
    std::random_device random("/dev/urandom");
    for (int word = 0; word < 4; ++word) {
        token_ += fmt::format("{:08x}", random());
    }
}

std::string Gate::url() const {
    return fmt::format("http://127.0.0.1{}/?token={}", port_, token_);
}

/// It takes the same time wherever the first difference is.
bool Gate::is_token(std::string_view text) const {
    int difference = text.size() == token_.size() ? 0 : 1;
    for (std::size_t i = 0; i < std::min(text.size(), token_.size()); ++i) {
        difference |= text[i] ^ token_[i];
    }
    return difference == 0;
}

std::optional<std::string> Gate::admit(std::string_view target, std::string_view host,
                                       std::optional<std::string_view> origin) const {
    // A browser leaves out the usual port.
    const std::string full = std::string(host) + (host.find(':') == std::string_view::npos ? ":80" : "");
    if ((full != "127.0.0.1" + port_ && full != "localhost" + port_) ||
        (origin && *origin != "http://" + std::string(host))) {
        return std::nullopt;
    }
    if (constexpr std::string_view page = "/?token="; target.starts_with(page)) {
        return is_token(target.substr(page.size())) ? std::optional(std::string()) : std::nullopt;
    }
    const std::size_t slash = target.find('/', 1);
    if (!target.starts_with('/') || slash == std::string_view::npos ||
        !is_token(target.substr(1, slash - 1))) {
        return std::nullopt;
    }
    return std::string(target.substr(slash + 1));
}

}  // namespace tmesh::web
