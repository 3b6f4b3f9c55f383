// The linear arrangement cost, which Jeffries uses as a cheap stand-in for crossings: the weighted
// sum of the segments' horizontal lengths, with the free layer stretched to the fixed one's width.
#pragma once

#include <cmath>
#include <sugi/ordering/one_sided.hpp>

namespace sugi::sorters {

/// Of one vertex at one place. O(degree).
inline double length_at(SortProblem problem, Id vertex, Id place) {
  double length = 0;
  for_each_side(problem, [&](FixedLayer layer) {
    const double x = (place + 0.5) * layer.width() / problem.size() - 0.5;
    const auto weights = layer.weights(vertex);
    for (std::size_t i = 0; const Id position : layer.positions(vertex))
      length += weights[i++] * std::abs(x - position);
  });
  return length;
}

}  // namespace sugi::sorters
