// A worker: a copy of the warm nursery that answers one request and ends. So no request can leave
// anything behind for another, and each gets the bytes that a new process would give.
#pragma once

#include "daemon/settings.hpp"
#include "engine/pipeline.hpp"

namespace sugi::daemon {

/// Waits for a request on the socket. The system kills the worker if the other end is closed.
[[noreturn]] void work(int socket, const Settings& settings, engine::Pipelines& pipelines);

}  // namespace sugi::daemon
