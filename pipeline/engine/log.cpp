#include "engine/log.hpp"

#include <spdlog/logger.h>
#include <spdlog/sinks/base_sink.h>

#include <cstdio>
#include <mutex>

namespace sugi::engine {
namespace {

class Sink final : public spdlog::sinks::base_sink<std::mutex> {
 public:
  void divert(std::function<void(std::string_view)> target) {
    const std::lock_guard lock(mutex_);
    target_ = std::move(target);
  }

 private:
  void sink_it_(const spdlog::details::log_msg& message) override {
    std::string line = message.level == spdlog::level::err    ? "Error: "
                       : message.level == spdlog::level::warn ? "Warning: "
                                                              : "";
    line.append(message.payload.begin(), message.payload.end()).push_back('\n');
    if (target_)
      target_(line);
    else
      std::fwrite(line.data(), 1, line.size(), stderr);
  }

  void flush_() override {}

  std::function<void(std::string_view)> target_;
};

struct Log {
  Log() { logger.set_level(spdlog::level::warn); }

  std::shared_ptr<Sink> sink = std::make_shared<Sink>();
  spdlog::logger logger{"sugi", sink};
};

Log& the_log() {
  static Log log;
  return log;
}

spdlog::level::level_enum to_spdlog(Level level) {
  return static_cast<spdlog::level::level_enum>(spdlog::level::debug + static_cast<int>(level));
}

}  // namespace

void log(Level level, std::string_view message) {
  the_log().logger.log(to_spdlog(level), spdlog::string_view_t(message.data(), message.size()));
}

void set_log_level(Level least) { the_log().logger.set_level(to_spdlog(least)); }

void divert_log(std::function<void(std::string_view)> sink) {
  the_log().sink->divert(std::move(sink));
}

}  // namespace sugi::engine
