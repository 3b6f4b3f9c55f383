// One client's connection: HTTP/1.1 with keep-alive, by Boost.Beast.
#pragma once

#include "daemon/service.hpp"

namespace sugi::daemon {

class Connection {
 public:
  virtual ~Connection() = default;

  /// Answers the request that is under way, or about to arrive, and then closes.
  virtual void drain() = 0;
};

/// Serves the socket until either side closes it, and then calls `closed`.
std::weak_ptr<Connection> serve(engine::FileDescriptor socket, Loop& loop, Service& service,
                                std::function<void()> closed);

}  // namespace sugi::daemon
