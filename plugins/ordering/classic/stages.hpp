// The stages of the classic ordering: each component with its clusters closed, then the inside of
// each cluster, then the whole graph once more.
#pragma once

#include <map>
#include <sugi/plugin/context.hpp>

#include "classic/levels.hpp"

namespace sugi::classic {

struct Effort {
  /// A factor on the number of sweeps.
  double sweeps = 1;
  /// Whether the last stage runs.
  bool whole_again = true;
};

/// By level and cluster, the position of the cluster's first vertex. Where it has none, this is the
/// place between two positions that keeps it on its side of the other clusters.
using ClusterPlaces = std::map<std::pair<Id, Id>, double>;

/// Fills `levels.order`, with all clusters open.
ClusterPlaces order_levels(Levels& levels, const Effort& effort, const Context& context);

}  // namespace sugi::classic
