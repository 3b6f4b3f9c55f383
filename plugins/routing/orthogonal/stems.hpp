// Where the vertical parts of orthogonal routes stand: at terminals, at dummies, and in the lanes
// beside a node that edges take when their port faces sideways or away and has no dummy.
#pragma once

#include <sugi/placement/extents.hpp>
#include <sugi/routing/orthogonal/terminals.hpp>
#include <sugi/support/buckets.hpp>

namespace sugi::orthogonal {

struct Stems {
  /// O(V + E log E).
  Stems(const Graph& graph, double track_gap);

  /// The x at which an edge meets its terminal.
  double at_terminal(Id end) const {
    const Terminal& terminal = terminals.all[terminals.of_end[end]];
    return x[terminal.node] + terminal.at.x;
  }
  /// The x at which it passes beside its node, if it detours.
  double beside_node(Id end) const {
    return ends[end].dummy != none ? x[ends[end].dummy] : lane[terminals.of_end[end]];
  }

  std::vector<Loop> loops;
  std::vector<FlatEdge> flat_edges;
  /// `EdgeEnd::dummy` is cleared where the way to the dummy is blocked.
  std::vector<EdgeEnd> ends;
  Terminals terminals;
  Buckets layers;
  Extents extents;
  /// By vertex.
  std::vector<double> x;
  /// By terminal.
  std::vector<double> lane;
};

/// Slides terminals and dummies, within the room that they have, so that edges bend less. O(S).
void straighten(const Graph& graph, Stems& stems, double track_gap);

/// Moves ends without a port to the sides of their nodes where that saves a bend. O(E).
void leave_by_sides(const Graph& graph, Stems& stems);

}  // namespace sugi::orthogonal
