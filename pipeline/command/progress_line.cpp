#include "command/progress_line.hpp"

#include <unistd.h>

#include <utility>

#include "engine/files.hpp"
#include "engine/log.hpp"

namespace sugi::command {

ProgressLine::ProgressLine(bool wanted) {
  if (!wanted || isatty(STDERR_FILENO) == 0) return;
  engine::divert_log([this](std::string_view line) {
    const std::lock_guard lock(mutex_);
    erase();
    engine::write_all(STDERR_FILENO, line);
  });
  thread_ = std::thread([this] { keep_up(); });
}

ProgressLine::~ProgressLine() {
  if (!thread_.joinable()) return;
  engine::divert_log(nullptr);
  {
    const std::lock_guard lock(mutex_);
    ended_ = true;
    erase();
  }
  ending_.notify_one();
  thread_.join();
}

void ProgressLine::clear() {
  const std::lock_guard lock(mutex_);
  silent_stage_ = progress_.stage;
  erase();
}

void ProgressLine::erase() {
  if (std::exchange(shown_, false)) engine::write_all(STDERR_FILENO, "\r\x1b[K");
}

void ProgressLine::keep_up() {
  const engine::Clock::time_point start = engine::Clock::now();
  std::unique_lock lock(mutex_);
  for (double pause = 1; !ending_.wait_until(lock, engine::after(pause), [&] { return ended_; });
       pause = 0.2) {
    const char* stage = progress_.stage;
    if (*stage == 0 || stage == silent_stage_) continue;
    std::string line =
        "\r" + std::to_string(static_cast<int>(engine::seconds_since(start))) + " s: " + stage;
    if (const double fraction = progress_.fraction; fraction >= 0 && fraction <= 1)
      line += " " + std::to_string(static_cast<int>(100 * fraction)) + "%";
    shown_ = engine::write_all(STDERR_FILENO, line + "\x1b[K");
  }
}

}  // namespace sugi::command
