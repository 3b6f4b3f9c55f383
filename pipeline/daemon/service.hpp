// What the daemon answers: its routes, its token, and the log of requests.
#pragma once

#include "daemon/dispatcher.hpp"
#include "daemon/metrics.hpp"

namespace sugi::daemon {

class Service {
 public:
  explicit Service(Loop& loop) : dispatcher_(loop) {}

  Supply& supply() { return dispatcher_.supply(); }
  const Settings& settings() { return supply().settings(); }
  Metrics& metrics() { return metrics_; }

  /// Throws http::Refusal if the head alone rules a request out, so that its body need not be read.
  void admit(const http::Request& head);
  /// May answer at once. Dropping the result cancels the request. Throws http::Refusal.
  [[nodiscard]] Wait handle(const http::Request& request, const Dispatcher::Answer& answer);
  /// Gives any response its final form, and logs and counts it.
  void conclude(const http::Request& request, http::Response& response, const std::string& peer,
                double seconds);

  std::size_t connections = 0;

 private:
  http::Response fixed_answer(const std::string& route);
  Wait draw(const http::Request& request, const Dispatcher::Answer& answer);
  Wait paint_error(const http::Request& head, http::Response error,
                   const Dispatcher::Answer& answer);

  Dispatcher dispatcher_;
  Metrics metrics_;
};

}  // namespace sugi::daemon
