// Names the entry that was running when the process crashes or is ended by a plugin.
#pragma once

#include <array>
#include <memory>

namespace sugi::engine {

/// From now on, such an end is preceded by an error on standard error. Only a program may ask for
/// this, as it sets signal handlers. The process still dies of the signal.
void name_crashes();

/// While it lives, this thread runs the code of `name`.
class Running {
 public:
  /// A phase is also blamed for the threads that work for it.
  Running(const char* name, bool is_phase);
  Running(const Running&) = delete;
  Running& operator=(const Running&) = delete;
  ~Running();

 private:
  /// A copy, since a plugin that calls exit has the catalog destroyed before it is named.
  std::array<char, 128> name_{};
  const char* outer_;
  bool is_phase_;
};

/// Lets the handlers run on this thread even if its stack has overflowed.
class SignalStack {
 public:
  SignalStack();
  SignalStack(const SignalStack&) = delete;
  SignalStack& operator=(const SignalStack&) = delete;
  ~SignalStack();

 private:
  struct Memory;
  std::unique_ptr<Memory> memory_;
};

}  // namespace sugi::engine
