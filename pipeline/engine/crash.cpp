#include "engine/crash.hpp"

#include <unistd.h>

#include <array>
#include <atomic>
#include <csignal>
#include <cstdlib>
#include <string_view>
#include <utility>

#include "engine/files.hpp"

namespace sugi::engine {
namespace {

struct Crash {
  int signal;
  const char* words;
  struct sigaction earlier{};
};

std::array crashes{
    Crash{SIGSEGV, " crashed: Segmentation fault\n"}, Crash{SIGBUS, " crashed: Bus error\n"},
    Crash{SIGFPE, " crashed: Floating point exception\n"},
    Crash{SIGILL, " crashed: Illegal instruction\n"}, Crash{SIGABRT, " crashed: Aborted\n"}};
bool naming = false;
std::atomic<const char*> running_phase{nullptr};
thread_local const char* running_here = nullptr;

// Safe in a signal handler. False if no plugin's code is running.
bool blame(std::string_view words) {
  const char* name = running_here != nullptr ? running_here : running_phase.load();
  if (name == nullptr) return false;
  static std::atomic_flag said;
  if (said.test_and_set()) return true;
  // A terminal may be showing the progress line.
  const std::string_view start = isatty(STDERR_FILENO) != 0 ? "\r\x1b[KError: " : "Error: ";
  for (const std::string_view part : {start, std::string_view(name), words})
    write_all(STDERR_FILENO, part);
  return true;
}

void on_crash(int signal, siginfo_t* info, void* /*context*/) {
  for (const Crash& crash : crashes) {
    if (crash.signal != signal) continue;
    blame(crash.words);
    sigaction(signal, &crash.earlier, nullptr);
  }
  // A fault happens again on return, so that a debugger or core file shows its true place.
  if (info->si_code <= 0) std::raise(signal);
}

}  // namespace

void name_crashes() {
  if (std::exchange(naming, true)) return;
  static const SignalStack stack;
  struct sigaction action{};
  action.sa_sigaction = on_crash;
  action.sa_flags = SA_SIGINFO | SA_ONSTACK;
  for (Crash& crash : crashes) sigaction(crash.signal, &action, &crash.earlier);
  std::atexit([] {
    if (blame(" ended the process\n")) _exit(1);
  });
}

Running::Running(const char* name, bool is_phase)
    : outer_(std::exchange(running_here, name_.data())), is_phase_(is_phase) {
  std::string_view(name).copy(name_.data(), name_.size() - 1);
  if (is_phase) running_phase = name_.data();
}

Running::~Running() {
  running_here = outer_;
  if (is_phase_) running_phase = nullptr;
}

struct SignalStack::Memory {
  stack_t earlier;
  std::array<char, 1 << 16> bytes;
};

SignalStack::SignalStack() {
  if (!naming) return;
  memory_ = std::make_unique_for_overwrite<Memory>();
  const stack_t stack{.ss_sp = memory_->bytes.data(), .ss_size = memory_->bytes.size()};
  if (sigaltstack(&stack, &memory_->earlier) != 0) memory_.reset();
}

SignalStack::~SignalStack() {
  if (memory_) sigaltstack(&memory_->earlier, nullptr);
}

}  // namespace sugi::engine
