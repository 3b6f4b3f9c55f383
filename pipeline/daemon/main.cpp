// sugid, the layout daemon. This process only speaks HTTP: a nursery process holds the plugins and
// fonts, and forks the workers.
#include <fcntl.h>
#include <malloc.h>
#include <sys/prctl.h>
#include <sys/resource.h>
#include <unistd.h>

#include <csignal>

#include "daemon/server.hpp"
#include "engine/locations.hpp"
#include "engine/log.hpp"

namespace {

void prepare_process() {
  // No socket may get the number of a standard stream.
  while (sugi::engine::FileDescriptor spare{open("/dev/null", O_RDWR)}) {
    if (spare.get() > STDERR_FILENO) break;
    spare.release();
  }
  std::signal(SIGPIPE, SIG_IGN);
  // Workers outlive a replaced nursery. They then become ours, and vanish when they end.
  std::signal(SIGCHLD, SIG_IGN);
  prctl(PR_SET_CHILD_SUBREAPER, 1);
  if (rlimit files{}; getrlimit(RLIMIT_NOFILE, &files) == 0) {
    files.rlim_cur = files.rlim_max;
    setrlimit(RLIMIT_NOFILE, &files);
  }
  // With a fixed threshold, the memory of a large body goes back to the system.
  mallopt(M_MMAP_THRESHOLD, 1 << 20);
  // Found now, since an upgrade may replace the executable before a reload.
  sugi::engine::locations();
}

}  // namespace

int main(int count, char** arguments) {
  namespace engine = sugi::engine;
  try {
    const engine::Words words(arguments + std::min(count, 1), arguments + count);
    const sugi::daemon::Settings settings = sugi::daemon::read_settings(words);
    if (settings.help || settings.version)
      return engine::write_all(STDOUT_FILENO,
                               settings.help ? sugi::daemon::usage() : "sugid " SUGI_VERSION "\n")
                 ? 0
                 : 1;
    prepare_process();
    sugi::daemon::Server(words, settings).run();
  } catch (const std::exception& error) {
    engine::log(engine::Level::error, error.what());
    return 1;
  }
}
