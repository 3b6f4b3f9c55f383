// How much work a part gets, and how it is divided. A unit of work is about one wire looked at.
#pragma once

#include "search/annealer.hpp"
#include "search/strategy.hpp"

namespace sugi::search {

struct Budget {
  /// Independent of the number of threads, as all here is.
  Id runs = 2;
  /// For each run's starts and sweeps.
  std::int64_t start_work = 0;
  /// For each run; or, with several strips, for the best start alone.
  Annealing annealing;
  /// For the best run.
  std::int64_t straightening_work = 0;
};

/// `cost` is that of a first order: tangled graphs get more work than nearly planar ones.
Budget plan_budget(const Wiring& part, Cost cost, const Strategy& strategy,
                   std::int64_t total_wires);

}  // namespace sugi::search
