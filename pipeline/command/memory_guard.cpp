#include "command/memory_guard.hpp"

#include <fcntl.h>
#include <unistd.h>

#include <array>
#include <cerrno>
#include <charconv>
#include <csignal>
#include <cstdint>
#include <ctime>
#include <string_view>

namespace sugi::command {
namespace {

// In this much processor time a process can touch some 50 MB.
constexpr timespec interval{0, 20'000'000};

// Made beforehand, because a signal handler cannot allocate.
std::array<char, 200> message;
std::size_t message_size = 0;
std::int64_t most_pages = 0;

// The peak that getrusage tells would include that of the program which started this one.
std::int64_t resident_pages() {
  std::array<char, 64> text{};
  const int file = open("/proc/self/statm", O_RDONLY | O_CLOEXEC);
  if (file < 0) return 0;
  const bool was_read = read(file, text.data(), text.size() - 1) > 0;
  close(file);
  std::int64_t pages = 0;
  const std::size_t second = std::string_view(text.data()).find(' ') + 1;
  if (was_read) std::from_chars(&text[second], text.end(), pages);
  return pages;
}

void check_memory(int /*signal*/) {
  const int saved = errno;
  if (resident_pages() > most_pages) {
    [[maybe_unused]] const ssize_t written = write(STDERR_FILENO, message.data(), message_size);
    _exit(1);
  }
  errno = saved;
}

}  // namespace

// A timer costs a short run less than a thread would, and never fires while the process waits.
void guard_memory(const engine::Limit& mebibytes) {
  message_size = ("Error: " + mebibytes.message() + "\n").copy(message.data(), message.size());
  if (__builtin_mul_overflow(mebibytes.value, (1 << 20) / getpagesize(), &most_pages)) return;
  struct sigaction action{};
  action.sa_handler = check_memory;
  action.sa_flags = SA_RESTART;
  sigevent event{};
  event.sigev_notify = SIGEV_SIGNAL;
  event.sigev_signo = SIGRTMIN;
  timer_t timer{};
  const itimerspec schedule{interval, interval};
  if (sigaction(SIGRTMIN, &action, nullptr) == 0 &&
      timer_create(CLOCK_PROCESS_CPUTIME_ID, &event, &timer) == 0)
    timer_settime(timer, 0, &schedule, nullptr);
}

}  // namespace sugi::command
