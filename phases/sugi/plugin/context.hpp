// What the host lends to an entry: options, the log, randomness, threads and the deadline.
// Any thread may use it.
#pragma once

#include <atomic>
#include <exception>
#include <string>
#include <string_view>
#include <sugi/plugin/options.hpp>
#include <sugi/plugin/random.hpp>
#include <sugi/plugin/sort_problem.hpp>

namespace sugi {

class Context {
 public:
  explicit Context(const sugi_context* raw) : raw_(raw) {}

  bool get(const FlagOption& option) const { return number(option) != 0; }
  std::int64_t get(const IntegerOption& option) const {
    return static_cast<std::int64_t>(number(option));
  }
  double get(const RealOption& option) const { return number(option); }
  std::string_view get(const TextOption& option) const { return raw_->text(raw_, option.name); }
  Sorter get(const SorterOption& option) const { return Sorter(raw_->sorter(raw_, option.name)); }
  template <class Enum>
  Enum get(const ChoiceOption<Enum>& option) const {
    return static_cast<Enum>(static_cast<int>(number(option)));
  }

  void debug(const std::string& message) const { raw_->log(raw_, SUGI_LOG_DEBUG, message.c_str()); }
  void info(const std::string& message) const { raw_->log(raw_, SUGI_LOG_INFO, message.c_str()); }
  /// Shown to the user by default, so only for something that they asked for and do not get.
  void warn(const std::string& message) const {
    raw_->log(raw_, SUGI_LOG_WARNING, message.c_str());
  }

  /// Adds a figure to this entry's part of --stats.
  void report(const char* name, double value) const { raw_->report(raw_, name, value); }
  void progress(double fraction) const { raw_->progress(raw_, fraction); }
  /// True once the time limit has passed: stop searching and leave a valid result.
  bool expired() const { return raw_->expired(raw_) != 0; }

  Random random(std::uint64_t stream = 0) const { return Random(raw_->seed, stream); }
  /// Results must not depend on this.
  int threads() const { return raw_->threads; }

  /// Runs task(i) for each i in 0 .. count - 1 on the host's threads, and rethrows a failure.
  template <class Task>
  void parallel_for(Id count, const Task& task) const {
    struct Shared {
      const Task* task;
      std::atomic<bool> failed{false};
      std::exception_ptr failure{};
    } shared{&task};
    const auto call = [](void* data, std::int32_t index) {
      auto& state = *static_cast<Shared*>(data);
      try {
        if (!state.failed) (*state.task)(index);
      } catch (...) {
        if (!state.failed.exchange(true)) state.failure = std::current_exception();
      }
    };
    raw_->parallel_for(raw_, count, call, &shared);
    if (shared.failure) std::rethrow_exception(shared.failure);
  }

 private:
  double number(const sugi_option& option) const { return raw_->number(raw_, option.name); }

  const sugi_context* raw_;
};

}  // namespace sugi
