// The nursery: a process that loads all pipelines, plugins and fonts, and then only forks workers.
// It runs no layout, so it stays as it was loaded. A reload is a new nursery.
#pragma once

#include <sys/types.h>

#include "daemon/settings.hpp"
#include "engine/files.hpp"

namespace sugi::daemon {

struct NurseryProcess {
  pid_t id;
  /// The nursery first writes a frame on it: the JSON of its pipelines and of its entries and its
  /// edition, or else only an error. It then forks a worker for each line sent, and ends when this
  /// is closed.
  engine::FileDescriptor control;
};

/// If `strict`, one bad pipeline or plugin is an error; otherwise it is logged and left out.
NurseryProcess start_nursery(const Settings& settings, bool strict);

}  // namespace sugi::daemon
