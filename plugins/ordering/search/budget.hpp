// How much work a part gets, and how it is divided.
#pragma once

#include "search/annealer.hpp"
#include "search/strategy.hpp"

namespace sugi::search {

struct Budget {
  /// Independent of the number of threads, as all here is. With none, the first order is swept a
  /// few
  /// times instead.
  Id runs = 2;
  /// The first run anneals the present order as it is, and each run is straightened before they are
  /// compared, since a few stray inversions would decide among them.
  bool keeps_a_start = false;
  /// The runs end with their starts, and only the best of them goes on.
  bool best_start_only = false;
  /// For a search over blocks from that start.
  std::int64_t block_work = 0;
  /// For each run's starts and sweeps.
  std::int64_t start_work = 0;
  /// For each run, or for the best start.
  Annealing annealing;
  /// For the best run.
  std::int64_t straightening_work = 0;
};

/// `cost` is that of a first order: tangled graphs get more work than nearly planar ones.
Budget plan_budget(const Part& part, Cost cost, const Strategy& strategy);

}  // namespace sugi::search
