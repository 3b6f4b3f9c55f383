// Counts of what the daemon has done, in Prometheus's text format.
#pragma once

#include <array>
#include <cstdint>
#include <map>
#include <string>

namespace sugi::daemon {

class Metrics {
 public:
  /// `route` is one of a fixed few, so that the series stay few.
  void count_request(const std::string& route, int status, double seconds);
  void count_reload(bool succeeded) { ++(succeeded ? reloads_ : failed_reloads_); }

  std::string text(std::size_t running, std::size_t waiting, std::size_t connections) const;

 private:
  static constexpr std::array bounds{0.002, 0.005, 0.01, 0.025, 0.05, 0.1, 0.25, 1.0, 5.0, 30.0};

  std::map<std::pair<std::string, int>, std::int64_t> requests_;
  std::array<std::int64_t, bounds.size()> drawn_within_{};
  std::int64_t drawn_ = 0;
  double drawing_seconds_ = 0;
  std::int64_t reloads_ = 0;
  std::int64_t failed_reloads_ = 0;
};

}  // namespace sugi::daemon
