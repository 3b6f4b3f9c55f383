#include "http/client.hpp"

#include <sys/socket.h>

#include <algorithm>
#include <array>
#include <boost/beast/http/parser.hpp>
#include <boost/beast/http/string_body.hpp>

#include "engine/error.hpp"
#include "http/address.hpp"

namespace sugi::http {

Client::Client(std::string address, double seconds_to_connect)
    : address_(std::move(address)), socket_(connect_to(address_, seconds_to_connect)) {}

Response Client::exchange(const Request& request, double seconds) {
  std::string head = request.method + " " + request.target + " HTTP/1.1\r\nHost: " +
                     (socket_path(address_).empty() ? peer_address(socket_.get()) : "localhost") +
                     "\r\nContent-Length: " + std::to_string(request.body.size()) + "\r\n";
  for (const auto& [name, value] : request.fields)
    head.append(name).append(": ").append(value) += "\r\n";
  set_patience(socket_.get(), seconds);
  if (field(request.fields, "Expect").empty()) {
    send(head + "\r\n" + request.body);
    return receive(seconds);
  }
  // A live server says "go on" at once, so one that has stalled is soon found out.
  constexpr double seconds_to_go_on = 3;
  send(head + "\r\n");
  set_patience(socket_.get(), seconds_to_go_on);
  Response first = read_message();
  while (first.status > 100 && first.status < 200) first = read_message();
  if (first.status != 100) return first;
  set_patience(socket_.get(), seconds);
  send(request.body);
  return receive(seconds);
}

void Client::send(std::string_view bytes) {
  while (!bytes.empty()) {
    const ssize_t count = ::send(socket_.get(), bytes.data(), bytes.size(), MSG_NOSIGNAL);
    if (count < 0 && errno == EAGAIN) errno = ETIMEDOUT;
    if (count < 0 && errno != EINTR) engine::fail_with_errno(address_);
    bytes.remove_prefix(std::max<ssize_t>(count, 0));
  }
}

bool Client::read_more() {
  std::array<char, 1 << 16> buffer;
  const ssize_t count = recv(socket_.get(), buffer.data(), buffer.size(), 0);
  if (count < 0 && errno == EAGAIN) errno = ETIMEDOUT;
  if (count < 0 && errno != EINTR) engine::fail_with_errno(address_);
  unread_.append(buffer.data(), std::max<ssize_t>(count, 0));
  return count != 0;
}

Response Client::read_message() {
  namespace beast = boost::beast;
  constexpr std::uint32_t longest_head = 1 << 20;
  // Twice what a daemon ever sends. Beast takes memory for whatever length a head declares.
  constexpr std::uint64_t longest_body = 1 << 30;
  beast::http::response_parser<beast::http::string_body> parser;
  parser.header_limit(longest_head);
  parser.body_limit(longest_body);
  while (!parser.is_done()) {
    beast::error_code error = beast::http::error::need_more;
    if (!unread_.empty()) unread_.erase(0, parser.put(boost::asio::buffer(unread_), error));
    if (error == beast::http::error::need_more) {
      if (read_more()) continue;
      if (!parser.is_header_done() || !parser.need_eof() || parser.chunked())
        engine::fail_at(address_, "the connection was closed");
      parser.put_eof(error);
    }
    if (!error && parser.is_header_done() && parser.content_length().value_or(0) > longest_body)
      error = beast::http::error::body_limit;
    if (error) engine::fail_at(address_, "the answer is not HTTP (" + error.message() + ")");
  }
  auto& message = parser.get();
  Response response{static_cast<int>(message.result_int()), std::move(message.body())};
  for (const auto& field : message)
    response.fields.emplace_back(field.name_string(), field.value());
  return response;
}

Response Client::receive(double seconds) {
  set_patience(socket_.get(), seconds);
  Response response = read_message();
  while (response.status < 200) response = read_message();
  return response;
}

}  // namespace sugi::http
