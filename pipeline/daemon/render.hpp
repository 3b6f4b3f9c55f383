// Answers one drawing request, inside a worker.
#pragma once

#include <functional>

#include "daemon/settings.hpp"
#include "engine/pipeline.hpp"
#include "engine/run_settings.hpp"
#include "http/message.hpp"

namespace sugi::daemon {

struct Workshop {
  const Settings& settings;
  engine::Pipelines& pipelines;
  engine::Progress& progress;
  /// Told the request's time limit in seconds, once it is known.
  std::function<void(double)> limit_time;
  /// Set once the request has proved harmless to the next.
  bool fit_for_reuse = false;
};

/// Never throws. The body of a failure is its message.
http::Response render(http::Request request, Workshop& workshop);

}  // namespace sugi::daemon
