// The parts of a finished drawing that neither an edge nor a cluster joins.
#pragma once

#include <sugi/model/graph.hpp>
#include <sugi/support/geometry.hpp>
#include <vector>

namespace sugi::placement {

/// Boxes and shifts are on the page, whose y runs down.
struct Part {
  Box bounds;
  /// Together they cover all that is drawn.
  std::vector<Box> boxes;
};

struct Parts {
  std::vector<Part> list;  ///< in input order
  std::vector<Id> of_node;
  std::vector<Id> of_cluster;
};

Parts find_parts(const Graph& graph);

/// Moves all that belongs to each part.
void move_parts(Graph& graph, const Parts& parts, std::span<const Point> shifts);

}  // namespace sugi::placement
