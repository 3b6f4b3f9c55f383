// How a chain is run, and what comes of it.
#pragma once

#include <atomic>
#include <chrono>
#include <cstdint>
#include <map>
#include <string>

#include "engine/limits.hpp"

namespace sugi::engine {

using Clock = std::chrono::steady_clock;

inline double seconds_since(Clock::time_point start) {
  return std::chrono::duration<double>(Clock::now() - start).count();
}

inline Clock::time_point after(double seconds, Clock::time_point start = Clock::now()) {
  return start +
         std::chrono::duration_cast<Clock::duration>(std::chrono::duration<double>(seconds));
}

/// Where a run is, for another thread to read.
struct Progress {
  std::atomic<const char*> stage{""};  ///< lives until the process ends
  std::atomic<double> fraction{-1};    ///< negative if unknown

  void enter(const char* name) {
    fraction = -1;
    stage = name;
  }
};

struct RunSettings {
  std::uint64_t seed = 1;
  int threads = 0;  ///< 0 for one per processor, if the graph gives them enough to do
  Clock::time_point deadline = Clock::time_point::max();
  /// Runs the checkers after every phase, not only after a third party's.
  bool check = false;
  Limits limits{};
  Progress* progress = nullptr;
};

using Figures = std::map<std::string, double, std::less<>>;

struct PhaseReport {
  std::string name;
  double seconds = 0;
  Figures figures{};
  std::map<std::string, Figures> sorters{};
};

}  // namespace sugi::engine
