// The server's event loop, in the few terms that it needs, so that most files are spared Asio.
// Everything runs on one thread.
#pragma once

#include <functional>
#include <initializer_list>
#include <memory>
#include <optional>

#include "engine/files.hpp"

namespace boost::asio {
class io_context;
}

namespace sugi::daemon {

/// Dropping it ends the wait, and its callback is not called. A callback may drop its own.
using Wait = std::shared_ptr<void>;

class Loop {
 public:
  Loop();
  ~Loop();

  /// Returns after `stop`.
  void run();
  void stop();
  boost::asio::io_context& context() { return *context_; }

  [[nodiscard]] Wait after(double seconds, std::function<void()> then);
  /// Calls back each time, as do the next.
  [[nodiscard]] Wait on_signal(int number, std::function<void()> then);
  [[nodiscard]] Wait on_readable(int descriptor, std::function<void()> then);

  struct Reply {
    std::optional<engine::Words> parts;  ///< nothing if the other end has gone
    bool unread = false;                 ///< it went before it had read what was sent
  };
  /// Sends the bytes, if any, and reads one frame. The socket stays the caller's.
  [[nodiscard]] Wait ask(int socket, std::shared_ptr<const std::string> bytes,
                         std::function<void(Reply)> then);

 private:
  std::unique_ptr<boost::asio::io_context> context_;
};

}  // namespace sugi::daemon
