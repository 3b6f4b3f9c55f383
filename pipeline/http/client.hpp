// Just enough of an HTTP/1.1 client to ask the daemon, directly or through a proxy.
#pragma once

#include "engine/files.hpp"
#include "http/message.hpp"

namespace sugi::http {

class Client {
 public:
  /// Throws "ADDRESS: cause", as do the others.
  explicit Client(std::string address, double seconds_to_connect = 2);

  /// Waits at most `seconds` for each piece of the answer. The connection can be used again.
  Response exchange(const Request& request, double seconds);

  void send(std::string_view bytes);
  /// Passes over interim answers.
  Response receive(double seconds);

 private:
  /// False once the other side has closed.
  bool read_more();
  /// An interim answer too.
  Response read_message();

  std::string address_;
  engine::FileDescriptor socket_;
  std::string unread_;
};

}  // namespace sugi::http
