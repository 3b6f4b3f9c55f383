#include "daemon/worker.hpp"

#include <fcntl.h>
#include <poll.h>
#include <sys/prctl.h>
#include <sys/resource.h>
#include <sys/time.h>
#include <unistd.h>

#include <csignal>
#include <cstring>

#include "daemon/render.hpp"
#include "daemon/wire.hpp"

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
  // Room to write would otherwise count as news, and so be fatal.
  fcntl(channel, F_SETFL, 0);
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

// After the request, the only news on the socket is that the other end has closed.
void die_on_hang_up() {
  fcntl(channel, F_SETOWN, getpid());
  fcntl(channel, F_SETSIG, SIGKILL);
  fcntl(channel, F_SETFL, O_ASYNC);
  pollfd state{channel, POLLIN, 0};
  if (poll(&state, 1, 0) != 0) _exit(0);
}

void set_alarm(double seconds) {
  const auto micros = static_cast<std::int64_t>(seconds * 1e6);
  const itimerval timer{.it_value = {micros / 1'000'000, micros % 1'000'000}};
  setitimer(ITIMER_REAL, &timer, nullptr);
}

}  // namespace

void work(int socket, const Settings& settings, engine::Pipelines& pipelines) {
  channel = socket;
  prctl(PR_SET_NAME, "sugid-worker");
  std::signal(SIGCHLD, SIG_DFL);
  progress.enter("reading");
  prepare_last_words();
  cap_memory(settings.memory_mib);
  try {
    std::optional<engine::Words> parts = read_frame(socket);
    if (!parts) _exit(0);
    die_on_hang_up();
    const auto limit_time = [&](double seconds) { set_alarm(seconds + settings.grace); };
    const std::string frame = make_frame(
        render(to_request(std::move(*parts)), {settings, pipelines, progress, limit_time}));
    set_alarm(0);
    claim_answer();
    engine::write_all(socket, frame);
  } catch (const std::bad_alloc&) {
    give_up("507", "ran out of memory in ", "");
  }
  _exit(0);
}

}  // namespace sugi::daemon
