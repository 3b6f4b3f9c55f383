// A worker: a copy of the warm nursery that answers one request at a time. It retires after any
// request that might affect the next, so each gets the bytes that a new process would give.
#pragma once

#include "daemon/settings.hpp"
#include "daemon/wire.hpp"
#include "engine/pipeline.hpp"

namespace sugi::daemon {

[[noreturn]] void work(const Line& line, const Settings& settings, engine::Pipelines& pipelines);

}  // namespace sugi::daemon
