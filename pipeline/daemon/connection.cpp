#include "daemon/connection.hpp"

#include <boost/asio/generic/stream_protocol.hpp>
#include <boost/asio/io_context.hpp>
#include <boost/asio/write.hpp>
#include <boost/beast/core/flat_buffer.hpp>
#include <boost/beast/http/parser.hpp>
#include <boost/beast/http/read.hpp>
#include <boost/beast/http/string_body.hpp>
#include <utility>

#include "engine/run_settings.hpp"
#include "http/address.hpp"

namespace sugi::daemon {
namespace {

namespace asio = boost::asio;
namespace beast = boost::beast;
using boost::system::error_code;
using Protocol = asio::generic::stream_protocol;

constexpr std::size_t read_size = 4096;

class HttpConnection final : public Connection,
                             public std::enable_shared_from_this<HttpConnection> {
 public:
  HttpConnection(int socket, Loop& loop, Service& service, std::function<void()> closed)
      : loop_(loop),
        service_(service),
        closed_(std::move(closed)),
        peer_(http::peer_address(socket)),
        socket_(loop.context(), Protocol(AF_UNSPEC, 0), socket),
        buffer_(service.settings().header_bytes + 2 * read_size) {}

  void await_request() {
    request_ = {};
    response_ = {};
    start_ = engine::Clock::now();
    enter(Stage::head, service_.settings().idle_timeout);
    parser_.emplace();
    parser_->header_limit(service_.settings().header_bytes);
    parser_->body_limit(service_.settings().limits.bytes.value);
    beast::http::async_read_header(socket_, buffer_, *parser_, then(&HttpConnection::on_head));
  }

  void drain() override {
    constexpr double seconds_for_a_request_on_its_way = 0.5;
    draining_ = true;
    if (stage_ == Stage::head) enter(Stage::head, seconds_for_a_request_on_its_way);
  }

 private:
  enum class Stage : std::uint8_t { head, body, job, answer, farewell, closed };

  // Every operation has a handler of this one type, which keeps Beast's templates few.
  struct Continuation {
    std::shared_ptr<HttpConnection> self;
    void (HttpConnection::*step)(error_code);
    std::uint64_t turn;

    void operator()(error_code error, std::size_t = 0) const {
      if (self->turn_ == turn) ((*self).*step)(error);
    }
  };

  Continuation then(void (HttpConnection::*step)(error_code)) {
    return {shared_from_this(), step, turn_};
  }

  // What an earlier stage still waits for is of no more interest.
  void enter(Stage stage, double seconds) {
    if (std::exchange(stage_, stage) != stage) {
      ++turn_;
      socket_.cancel();
    }
    timeout_ = seconds > 0
                   ? loop_.after(seconds, [self = shared_from_this()] { self->on_timeout(); })
                   : nullptr;
  }

  void on_timeout() {
    const bool begun = stage_ == Stage::body || (stage_ == Stage::head && buffer_.size() > 0);
    if (!begun) return close();
    refuse({408, "the request did not arrive in time"});
  }

  void on_head(error_code error) {
    start_ = engine::Clock::now();
    const auto& head = parser_->get();
    request_ = {std::string(head.method_string()), std::string(head.target())};
    for (const auto& field : head) request_.fields.emplace_back(field.name_string(), field.value());
    if (error) return on_bad_request(error);
    keep_alive_ = head.keep_alive();
    try {
      service_.admit(request_);
    } catch (const http::Refusal& refusal) {
      return refuse({refusal.status, refusal.what()});
    }
    // Some releases of Beast hold a declared length against the limit only in part.
    if (parser_->content_length().value_or(0) >
        static_cast<std::uint64_t>(service_.settings().limits.bytes.value))
      return on_bad_request(beast::http::error::body_limit);
    enter(Stage::body, service_.settings().idle_timeout);
    if (engine::lower_case(http::field(request_.fields, "Expect")) != "100-continue")
      return read_body({});
    head_ = "HTTP/1.1 100 Continue\r\n\r\n";
    write(&HttpConnection::read_body);
  }

  void read_body(error_code error) {
    if (error) return close();
    beast::http::async_read(socket_, buffer_, *parser_, then(&HttpConnection::on_body));
  }

  void on_body(error_code error) {
    if (error) return on_bad_request(error);
    request_.body = std::move(parser_->get().body());
    enter(Stage::job, 0);
    try {
      job_ = service_.handle(request_, [self = shared_from_this()](http::Response response) {
        self->answer(std::move(response));
      });
    } catch (const http::Refusal& refusal) {
      answer({refusal.status, refusal.what()});
    } catch (const std::exception& failure) {
      answer({500, failure.what()});
    }
    std::string().swap(request_.body);
    if (stage_ == Stage::job) watch_for_leaving();
  }

  void on_bad_request(error_code error) {
    using Error = beast::http::error;
    const Settings& settings = service_.settings();
    if (error == Error::body_limit)
      return refuse({413, "the body has more than " + std::to_string(settings.limits.bytes.value) +
                              " bytes, the limit on bytes"});
    if (error == Error::header_limit || error == Error::buffer_overflow)
      return refuse({431, "the request line and fields have more than " +
                              std::to_string(settings.header_bytes) +
                              " bytes; POST a large graph"});
    if (error == Error::end_of_stream ||
        error.category() != error_code(Error::bad_method).category())
      return close();
    refuse({400, "malformed HTTP: " + error.message()});
  }

  // Bytes that arrive meanwhile are the next request's.
  void watch_for_leaving() {
    socket_.async_wait(Protocol::socket::wait_read, then(&HttpConnection::on_news));
  }

  void on_news(error_code) {
    if (buffer_.size() + read_size > buffer_.max_size()) return;
    if (receive()) return watch_for_leaving();
    http::Response left{499, "the client left"};
    service_.conclude(request_, left, peer_, engine::seconds_since(start_));
    close();
  }

  // False once the client has closed its side.
  bool receive() {
    const ssize_t count =
        recv(socket_.native_handle(), buffer_.prepare(read_size).data(), read_size, MSG_DONTWAIT);
    buffer_.commit(std::max<ssize_t>(count, 0));
    return count > 0 || (count < 0 && errno == EAGAIN);
  }

  // The rest of the request is unread, so no other can follow it.
  void refuse(http::Response response) {
    keep_alive_ = false;
    answer(std::move(response));
  }

  void answer(http::Response response) {
    enter(Stage::answer, service_.settings().idle_timeout);
    response_ = std::move(response);
    service_.conclude(request_, response_, peer_, engine::seconds_since(start_));
    keep_alive_ = keep_alive_ && !draining_;
    head_ =
        "HTTP/1.1 " + std::to_string(response_.status) + " " +
        std::string(beast::http::obsolete_reason(beast::http::int_to_status(response_.status))) +
        (keep_alive_ ? "\r\nConnection: keep-alive\r\n" : "\r\nConnection: close\r\n");
    if (response_.status != 304)
      response_.fields.emplace_back("Content-Length", std::to_string(response_.body.size()));
    for (const auto& [name, value] : response_.fields)
      head_.append(name).append(": ").append(value) += "\r\n";
    head_ += "\r\n";
    if (request_.method == "HEAD") response_.body.clear();
    write(&HttpConnection::on_answered);
  }

  void write(void (HttpConnection::*step)(error_code)) {
    asio::async_write(socket_, std::array{asio::buffer(head_), asio::buffer(response_.body)},
                      then(step));
  }

  void on_answered(error_code error) {
    job_.reset();
    std::string().swap(response_.body);
    if (error) return close();
    if (keep_alive_) {
      await_request();
      if (draining_) drain();
      return;
    }
    // Closing with bytes unread would reset the connection, and the client might lose the answer.
    constexpr double seconds_to_linger = 2;
    enter(Stage::farewell, seconds_to_linger);
    shutdown(socket_.native_handle(), SHUT_WR);
    linger({});
  }

  void linger(error_code) {
    buffer_.clear();
    if (!receive()) return close();
    socket_.async_wait(Protocol::socket::wait_read, then(&HttpConnection::linger));
  }

  void close() {
    enter(Stage::closed, 0);
    job_.reset();
    socket_.close();
    closed_();
  }

  Loop& loop_;
  Service& service_;
  std::function<void()> closed_;
  std::string peer_;
  Protocol::socket socket_;
  beast::flat_buffer buffer_;
  std::optional<beast::http::request_parser<beast::http::string_body>> parser_;
  http::Request request_;
  http::Response response_;
  std::string head_;
  engine::Clock::time_point start_;
  Stage stage_ = Stage::closed;
  std::uint64_t turn_ = 0;
  bool keep_alive_ = false;
  bool draining_ = false;
  Wait timeout_, job_;
};

}  // namespace

std::weak_ptr<Connection> serve(engine::FileDescriptor socket, Loop& loop, Service& service,
                                std::function<void()> closed) {
  const auto connection =
      std::make_shared<HttpConnection>(socket.release(), loop, service, std::move(closed));
  connection->await_request();
  return connection;
}

}  // namespace sugi::daemon
