// A routed radial drawing, apart from its graph, so that it can be changed and thrown away.
#pragma once

#include <sugi/routing/routes.hpp>
#include <vector>

namespace sugi::radial {

struct Figure {
  /// Of a graph that is `radial-placed` and `routed`.
  explicit Figure(const Graph& graph);
  /// Writes the rings, the nodes and the labels.
  void write(Graph& graph) const;

  /// Per layer.
  std::vector<double> radius;
  /// Per node. Unlike `vertices::angle`, the angles of a ring are not kept within one turn.
  std::vector<double> angle;
  std::vector<Point> centre;
  /// Per edge: its route, and what it sweeps from tail to head beyond the difference of their
  /// angles, which is whole turns.
  std::vector<Route> routes;
  std::vector<double> winding;
  /// Per label, its centre.
  std::vector<Point> labels;
  /// The labels that an edge runs through, which are written as `unset`.
  std::vector<Id> struck;
};

}  // namespace sugi::radial
