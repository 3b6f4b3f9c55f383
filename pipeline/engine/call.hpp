// Calls one phase through the C ABI, and lends it its options, sorters, log, threads and deadline.
#pragma once

#include <functional>
#include <sugi/model/graph.hpp>

#include "engine/chain.hpp"
#include "engine/run_settings.hpp"
#include "engine/thread_pool.hpp"

namespace sugi::engine {

struct Services {
  const RunSettings& settings;
  std::uint64_t seed;
  ThreadPool& pool;
  /// Called by one thread at a time.
  std::function<void(const std::string&)> warn;
};

/// Adds what the phase and its sorters report to `report`. Throws, naming the entry that failed.
void call_phase(const Step& step, const Graph& graph, const Services& services,
                PhaseReport& report);

}  // namespace sugi::engine
