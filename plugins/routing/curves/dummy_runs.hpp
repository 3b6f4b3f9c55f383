// The dummies of a layer that stand side by side in one cluster, between things that cannot move.
// They may slide and change places there. O(V log V).
#pragma once

#include <span>
#include <vector>

#include "curves/curve.hpp"

namespace sugi::routing {

struct DummyRun {
  Id layer;
  /// The order of the first.
  Id first;
  /// From left to right, as their curves pass the layer.
  std::vector<Id> dummies;
  /// They and their labels stay between these.
  double low;
  double high;

  Id size() const { return static_cast<Id>(dummies.size()); }
};

/// `passing` has the x of the curve at each dummy that may move, and is `unset` for other vertices.
std::vector<DummyRun> find_dummy_runs(const Scene& scene, std::span<const double> passing);

}  // namespace sugi::routing
