// Turns each edge into a row of vertical stems with links between them. O(S).
#pragma once

#include "orthogonal/link.hpp"
#include "orthogonal/stems.hpp"

namespace sugi::orthogonal {

struct Wire {
  /// The ends that it runs between, from the top down; `none` if the edge has no wire.
  Id start = none;
  Id finish = none;
  /// Its rows in `Wiring::links`.
  Id first_link = 0;
  Id link_count = 0;
};

struct Wiring {
  /// By edge.
  std::vector<Wire> wires;
  std::vector<Link> links;
  /// By channel: the x of the edges that go straight through.
  std::vector<std::vector<double>> straight;
};

Wiring wire_edges(const Graph& graph, const Stems& stems);

}  // namespace sugi::orthogonal
