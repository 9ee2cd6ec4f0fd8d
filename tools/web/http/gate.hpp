// Who may talk to the server. Other users of the computer lack the token, and other pages in the browser also
// the Host or the Origin.
#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

namespace tmesh::web {

class Gate {
public:
    explicit Gate(std::uint16_t port);

    [[nodiscard]] const std::string& token() const { return token_; }
    [[nodiscard]] std::string url() const;

    /// The path after the token, if the request may pass. A request need not have an origin.
    [[nodiscard]] std::optional<std::string> admit(std::string_view target, std::string_view host,
                                                   std::optional<std::string_view> origin) const;

private:
    [[nodiscard]] bool is_token(std::string_view text) const;

    std::string port_;
    std::string token_;
};

}  // namespace tmesh::web
