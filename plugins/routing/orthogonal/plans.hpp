// Turns each edge into a chain of vertical stems with jogs between them. O(S).
#pragma once

#include "orthogonal/jog.hpp"
#include "orthogonal/stems.hpp"

namespace sugi::orthogonal {

struct Plan {
  /// The ends that it runs between, from the top down; `none` if the edge has no plan.
  Id start = none;
  Id finish = none;
  /// Its rows in `Plans::jogs`.
  Id first_jog = 0;
  Id jog_count = 0;
};

struct Plans {
  /// By edge.
  std::vector<Plan> of_edge;
  std::vector<Jog> jogs;
  /// By channel: the x of the edges that go straight through.
  std::vector<std::vector<double>> straight;
};

Plans plan_edges(const Graph& graph, const Stems& stems);

}  // namespace sugi::orthogonal
