// Spends a part's share of work: several runs, each of which anneals the best of several starts.
#pragma once

#include <sugi/plugin/context.hpp>

#include "search/part.hpp"

namespace sugi::search {

struct Strategy {
  /// A factor on the work.
  double effort = 1;
  /// Improve the present order instead of making new ones.
  bool from_present = false;
  /// The present order is the one that the author expects, and changes only to save crossings.
  bool expected = false;
  /// Nodes change layers only in parts that start with more crossings than this.
  std::int64_t few_crossings = 0;
  /// See `MoveSettings`.
  Cost length_price = -1;
  /// Those of all parts.
  std::int64_t total_segments = 1;
};

/// Returns false if it leaves the part's order and layers as the graph has them.
bool optimise(Part& part, const Strategy& strategy, Random random, const Context& context);

}  // namespace sugi::search
