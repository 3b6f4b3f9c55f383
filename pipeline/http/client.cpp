#include "http/client.hpp"

#include <sys/socket.h>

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
  if (Response first = receive(seconds_to_go_on); first.status != 100) return first;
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

void Client::read_more() {
  std::array<char, 1 << 16> buffer;
  const ssize_t count = recv(socket_.get(), buffer.data(), buffer.size(), 0);
  if (count == 0) engine::fail_at(address_, "the connection was closed");
  if (count < 0 && errno == EAGAIN) errno = ETIMEDOUT;
  if (count < 0 && errno != EINTR) engine::fail_with_errno(address_);
  unread_.append(buffer.data(), std::max<ssize_t>(count, 0));
}

Response Client::receive(double seconds) {
  constexpr std::size_t longest_head = 1 << 20;
  set_patience(socket_.get(), seconds);
  std::size_t end = 0;
  while ((end = unread_.find("\r\n\r\n")) == std::string::npos && unread_.size() < longest_head)
    read_more();
  if (end == std::string::npos || end < 12 || !unread_.starts_with("HTTP/1."))
    engine::fail_at(address_, "the answer is not HTTP");

  Response response;
  response.status =
      engine::parse_integer(unread_.substr(9, 3), 100, 599, address_ + ": the status");
  for (const std::string& line : engine::split(unread_.substr(0, end + 1), '\n')) {
    const std::size_t colon = line.find(':');
    if (colon == std::string::npos) continue;
    const std::size_t start = std::min(line.find_first_not_of(' ', colon + 1), line.size() - 1);
    response.fields.emplace_back(line.substr(0, colon),
                                 line.substr(start, line.size() - 1 - start));
  }
  unread_.erase(0, end + 4);
  if (response.status == 100 || response.status == 204) return response;

  const std::size_t length = engine::parse_integer(field(response.fields, "Content-Length"), 0,
                                                   1e12, address_ + ": Content-Length");
  while (unread_.size() < length) read_more();
  response.body = unread_.substr(0, length);
  unread_.erase(0, length);
  return response;
}

}  // namespace sugi::http
