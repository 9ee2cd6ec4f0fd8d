#include "web/http/server.hpp"

#include <fcntl.h>

// Boost 1.74 forgets this one.
#include <utility>

#define BOOST_BEAST_USE_STD_STRING_VIEW
#include <boost/asio/ip/tcp.hpp>
#include <boost/asio/post.hpp>
#include <boost/asio/steady_timer.hpp>
#include <boost/asio/thread_pool.hpp>
#include <boost/beast/core/flat_buffer.hpp>
#include <boost/beast/http/parser.hpp>
#include <boost/beast/http/read.hpp>
#include <boost/beast/http/string_body.hpp>
#include <boost/beast/http/write.hpp>

#include "tmesh/error.hpp"
#include "web/http/gate.hpp"

namespace tmesh::web {
namespace {

namespace asio = boost::asio;
namespace http = boost::beast::http;
using Socket = asio::ip::tcp::socket;
using ErrorCode = boost::system::error_code;

constexpr std::uint64_t most_body = 16 << 20;
constexpr std::uint32_t most_header = 32 << 10;
/// To send a request, and again to take its reply.
constexpr std::chrono::seconds patience{10};
constexpr long most_connections = 64;
constexpr std::size_t workers = 8;

constexpr const char* content_policy =
    "default-src 'none'; script-src 'self'; style-src 'self'; connect-src 'self'; img-src 'self'; base-uri "
    "'self'; form-action 'none'; frame-ancestors 'none'";

struct Shared {
    const Site& site;
    const std::function<bool()>& stopped;
    Gate gate;
    asio::thread_pool& pool;
};

/// Except for `abandoned_`, only the thread that runs the sockets touches it.
class Connection : public std::enable_shared_from_this<Connection> {
public:
    Connection(Socket socket, std::shared_ptr<const Shared> shared)
        : socket_(std::move(socket)), timer_(socket_.get_executor()), shared_(std::move(shared)) {}

    void read() {
        parser_ = std::make_unique<http::request_parser<http::string_body>>();
        parser_->header_limit(most_header);
        parser_->body_limit(most_body);
        close_after(patience);
        http::async_read_header(socket_, buffer_, *parser_, then(&Connection::on_header));
    }

private:
    /// One type for all handlers, which keeps the compiler's work small.
    std::function<void(ErrorCode, std::size_t)> then(void (Connection::*step)(ErrorCode)) {
        return [self = shared_from_this(), step](ErrorCode error, std::size_t /*bytes*/) {
            (*self.*step)(error);
        };
    }

    void close_after(std::chrono::seconds time) {
        timer_.expires_after(time);
        timer_.async_wait([weak = weak_from_this()](ErrorCode error) {
            if (const auto self = weak.lock(); self && !error) {
                self->socket_.close(error);
            }
        });
    }

    void refuse(unsigned status, std::string cause) {
        write({status, "text/plain", std::move(cause)}, false);
    }

    bool has_failed(ErrorCode error) {
        // Some versions of Beast do not compare the promised length with the limit.
        if (error == http::error::body_limit ||
            (!error && parser_->content_length().value_or(0) > most_body)) {
            refuse(413, "The request is larger than 16 MiB.\n");
            return true;
        }
        if (error && error != http::error::end_of_stream &&
            error.category() == make_error_code(http::error::body_limit).category()) {
            refuse(error == http::error::header_limit ? 431 : 400, "The request is not understood.\n");
        }
        return error.failed();
    }

    void on_header(ErrorCode error) {
        if (has_failed(error)) {
            return;
        }
        const auto& request = parser_->get();
        const std::optional<std::string> path =
            shared_->gate.admit(request.target(), request[http::field::host],
                                request.count(http::field::origin) > 0
                                    ? std::optional<std::string_view>(request[http::field::origin])
                                    : std::nullopt);
        if (!path || request.count(http::field::host) > 1 || request.count(http::field::origin) > 1) {
            refuse(403, "Open the URL that tmesh serve printed.\n");
        } else if (request.method() != http::verb::get && request.method() != http::verb::post) {
            refuse(405, "Only GET and POST are served.\n");
        } else {
            path_ = *path;
            http::async_read(socket_, buffer_, *parser_, then(&Connection::on_body));
        }
    }

    void on_body(ErrorCode error) {
        if (has_failed(error)) {
            return;
        }
        if (parser_->get().method() == http::verb::get) {
            write(shared_->site.file(path_, shared_->gate.token()), parser_->keep_alive());
            return;
        }
        timer_.cancel();
        // The page cancels a question by closing its connection.
        socket_.async_wait(Socket::wait_read, [self = shared_from_this()](ErrorCode failure) {
            if (failure != asio::error::operation_aborted && self->socket_.available(failure) == 0) {
                self->abandoned_ = true;
            }
        });
        asio::post(shared_->pool, [self = shared_from_this(), executor = socket_.get_executor()]() mutable {
            const Shared& shared = *self->shared_;
            Reply reply = shared.site.answer(self->path_, self->parser_->get().body(),
                                             [&] { return self->abandoned_ || shared.stopped(); });
            asio::post(executor, [self = std::move(self), reply = std::move(reply)]() mutable {
                ErrorCode ignored;
                self->socket_.cancel(ignored);
                self->write(std::move(reply), self->parser_->keep_alive());
            });
        });
    }

    void write(Reply reply, bool keep_alive) {
        response_ = {static_cast<http::status>(reply.status), 11, std::move(reply.body)};
        response_.set(http::field::content_type, reply.type + "; charset=utf-8");
        response_.set(http::field::cache_control, "no-store");
        response_.set("Content-Security-Policy", content_policy);
        response_.set("Referrer-Policy", "same-origin");
        response_.set("X-Content-Type-Options", "nosniff");
        response_.keep_alive(keep_alive);
        response_.prepare_payload();
        close_after(patience);
        http::async_write(socket_, response_, then(&Connection::on_written));
    }

    void on_written(ErrorCode error) {
        if (!error && response_.keep_alive()) {
            abandoned_ = false;
            read();
            return;
        }
        socket_.shutdown(Socket::shutdown_send, error);
        close_after(std::chrono::seconds(1));
        drain(error);
    }

    /// Closing with unread input would reset the connection, and the client might lose the reply.
    void drain(ErrorCode error) {
        if (!error) {
            socket_.async_read_some(buffer_.prepare(1 << 16), then(&Connection::drain));
        }
    }

    Socket socket_;
    asio::steady_timer timer_;
    std::shared_ptr<const Shared> shared_;
    boost::beast::flat_buffer buffer_;
    std::unique_ptr<http::request_parser<http::string_body>> parser_;
    std::string path_;
    http::response<http::string_body> response_;
    std::atomic<bool> abandoned_{false};
};

void accept_all(asio::ip::tcp::acceptor& acceptor, const std::shared_ptr<const Shared>& shared) {
    acceptor.async_accept([&](ErrorCode error, Socket socket) {
        // Each connection holds one share.
        if (!error && shared.use_count() <= most_connections) {
            socket.set_option(asio::ip::tcp::no_delay(true), error);
            std::make_shared<Connection>(std::move(socket), shared)->read();
        }
        accept_all(acceptor, shared);
    });
}

}  // namespace

void serve(const Site& site, std::uint16_t port, const std::function<bool()>& stopped,
           const std::function<void(const std::string& url)>& on_ready) {
    asio::io_context sockets;
    asio::ip::tcp::acceptor acceptor(sockets);
    try {
        acceptor = {sockets, {asio::ip::address_v4::loopback(), port}};
    } catch (const boost::system::system_error& error) {
        throw InputError("cannot listen on port " + std::to_string(port) + ": " + error.code().message());
    }
    // Else a browser that is started from here would keep the port.
    fcntl(acceptor.native_handle(), F_SETFD, FD_CLOEXEC);
    asio::thread_pool pool(workers);
    const auto shared =
        std::make_shared<const Shared>(Shared{site, stopped, Gate(acceptor.local_endpoint().port()), pool});
    accept_all(acceptor, shared);
    on_ready(shared->gate.url());
    while (!stopped()) {
        sockets.run_for(std::chrono::milliseconds(100));
    }
    pool.join();
}

}  // namespace tmesh::web
