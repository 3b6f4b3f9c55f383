// Shows the running phase on a terminal, once a run has taken a second.
#pragma once

#include <condition_variable>
#include <mutex>
#include <thread>

#include "engine/run_settings.hpp"

namespace sugi::command {

class ProgressLine {
 public:
  /// Does nothing unless `wanted` and standard error is a terminal.
  explicit ProgressLine(bool wanted);
  ProgressLine(const ProgressLine&) = delete;
  ProgressLine& operator=(const ProgressLine&) = delete;
  ~ProgressLine();

  engine::Progress& progress() { return progress_; }
  /// Takes the line away until the next stage starts, so that other text can have its place.
  void clear();

 private:
  void keep_up();
  void erase();

  engine::Progress progress_;
  std::mutex mutex_;
  std::condition_variable ending_;
  bool ended_ = false;
  bool shown_ = false;
  const char* silent_stage_ = nullptr;
  std::thread thread_;
};

}  // namespace sugi::command
