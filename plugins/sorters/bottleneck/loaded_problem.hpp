// A one-sided problem for the bottleneck sorters, in which each segment is an edge with a load.
// Setting it up costs O(S log S).
#pragma once

#include <sugi/ordering/bottleneck.hpp>

namespace sugi::sorters {

/// Fills `loads`, which the result goes on using.
LoadedLayer load_problem(SortProblem problem, std::vector<std::int64_t>& loads);

/// The place of the vertex with the highest load among those that `eligible` accepts. O(S).
template <class Eligible>
Id most_loaded(const LoadedLayer& layer, const Eligible& eligible) {
  Id found = none;
  std::int64_t highest = -1;
  for (Id place = 0; place < std::ssize(layer.order()); ++place) {
    if (!eligible(layer.order()[place])) continue;
    if (const std::int64_t load = layer.worst(place); load > highest) {
      highest = load;
      found = place;
    }
  }
  return found;
}

}  // namespace sugi::sorters
