#include "daemon/worker.hpp"

#include <fcntl.h>
#include <poll.h>
#include <sys/prctl.h>
#include <sys/resource.h>
#include <sys/time.h>
#include <unistd.h>

#include <csignal>

#include "daemon/render.hpp"

namespace sugi::daemon {
namespace {

// For the signal handlers.
int channel = -1;
engine::Progress progress;
std::atomic_flag answered;
std::array<char, 1 << 16> handler_stack;

// Only one thread may answer; any other waits for the end.
void claim_answer() {
  if (answered.test_and_set())
    for (;;) pause();
}

[[noreturn]] void give_up(std::string_view status, std::string_view what, std::string_view detail) {
  claim_answer();
  write_last_words(
      channel, status,
      std::array<std::string_view, 4>{"the worker ", what, progress.stage.load(), detail});
  _exit(1);
}

void on_signal(int number) {
  if (number == SIGALRM) give_up("504", "was stopped in ", ", which ran on past the time limit");
  if (errno == ENOMEM) give_up("507", "ran out of memory in ", "");
  give_up("500", "crashed in ",
          number == SIGSEGV   ? " (segmentation fault)"
          : number == SIGABRT ? " (aborted)"
                              : "");
}

void prepare_last_words() {
  // The crash may be an overflow of the ordinary stack.
  const stack_t stack{.ss_sp = handler_stack.data(), .ss_size = handler_stack.size()};
  sigaltstack(&stack, nullptr);
  struct sigaction action{};
  action.sa_handler = on_signal;
  action.sa_flags = SA_ONSTACK;
  sigfillset(&action.sa_mask);
  for (const int number : {SIGSEGV, SIGBUS, SIGFPE, SIGILL, SIGTRAP, SIGABRT, SIGALRM})
    sigaction(number, &action, nullptr);
  // Graphviz exits on some errors, such as a failed allocation.
  std::atexit([] {
    if (errno == ENOMEM) give_up("507", "ran out of memory in ", "");
    give_up("500", "exited in ", "");
  });
}

void cap_memory([[maybe_unused]] int mebibytes) {
#ifndef __SANITIZE_ADDRESS__  // whose shadow memory would count
  const rlim_t bytes = static_cast<rlim_t>(mebibytes) << 20U;
  const rlimit limit{bytes, bytes};
  setrlimit(RLIMIT_DATA, &limit);
#endif
}

void die_on_hang_up(int lifeline) {
  fcntl(lifeline, F_SETOWN, getpid());
  fcntl(lifeline, F_SETSIG, SIGKILL);
  fcntl(lifeline, F_SETFL, O_ASYNC);
  pollfd state{lifeline, POLLIN, 0};
  if (poll(&state, 1, 0) != 0) _exit(0);
}

void set_alarm(double seconds) {
  const auto micros = static_cast<std::int64_t>(seconds * 1e6);
  const itimerval timer{.it_value = {micros / 1'000'000, micros % 1'000'000}};
  setitimer(ITIMER_REAL, &timer, nullptr);
}

// In KiB.
long peak_memory() {
  rusage usage{};
  getrusage(RUSAGE_SELF, &usage);
  return usage.ru_maxrss;
}

// Returns whether the worker stays.
bool answer_next(Workshop workshop, bool young) {
  // Graphviz leaks a little, and a large graph leaves a large heap.
  constexpr long most_growth = 48 << 10;
  static const long at_birth = peak_memory();
  progress.enter("reading");
  std::optional<engine::Words> parts = read_frame(channel);
  if (!parts) return false;
  errno = 0;
  http::Response response = render(to_request(std::move(*parts)), workshop);
  const bool stays = young && workshop.fit_for_reuse && response.status == 200 &&
                     peak_memory() < at_birth + most_growth;
  if (stays) response.fields.emplace_back(worker_stays, "true");
  const std::string frame = make_frame(response);
  set_alarm(0);
  claim_answer();
  engine::write_all(channel, frame);
  answered.clear();
  return stays;
}

}  // namespace

void work(const Line& line, const Settings& settings, engine::Pipelines& pipelines) {
  constexpr int most_requests = 1000;
  channel = line.channel.get();
  die_on_hang_up(line.lifeline.get());
  prctl(PR_SET_NAME, "sugid-worker");
  std::signal(SIGCHLD, SIG_DFL);
  prepare_last_words();
  cap_memory(settings.memory_mib);
  const auto limit_time = [&](double seconds) { set_alarm(seconds + settings.grace); };
  try {
    int count = 0;
    while (answer_next({settings, pipelines, progress, limit_time}, ++count < most_requests)) {
    }
  } catch (const std::bad_alloc&) {
    give_up("507", "ran out of memory in ", "");
  }
  _exit(0);
}

}  // namespace sugi::daemon
