// A server for one user on this computer. It knows nothing of meshes.
#pragma once

#include <cstdint>
#include <functional>
#include <string>
#include <string_view>

namespace tmesh::web {

struct Reply {
    unsigned status;
    std::string type;
    std::string body;
};

struct Site {
    /// For GET. The path is without the token, and empty for the page itself, which gets the token so that it
    /// can name the rest.
    std::function<Reply(std::string_view path, std::string_view token)> file;
    /// For POST, on several threads at once. `cancelled` turns true when nobody waits for the reply.
    std::function<Reply(const std::string& path, const std::string& body,
                        const std::function<bool()>& cancelled)>
        answer;
};

/// Listens on 127.0.0.1 until `stopped` turns true. Port 0 is any free one. Throws InputError if the port
/// cannot be had.
void serve(const Site& site, std::uint16_t port, const std::function<bool()>& stopped,
           const std::function<void(const std::string& url)>& on_ready);

}  // namespace tmesh::web
