// The courses of edges within a layer of an ordered graph: straight between neighbours, else in
// nested arcs. They depend on the order alone, so placement can keep room for them. O(V + S) and
// O(log V) per flat edge.
#pragma once

#include <sugi/routing/exits.hpp>
#include <sugi/routing/loops.hpp>

namespace sugi {

struct FlatEdge {
  Id edge;
  /// Its nodes, by their order.
  Id left;
  Id right;
  Exit left_exit;
  Exit right_exit;
  /// The side of the layer that the arc runs on, or `Side::any` for a straight edge.
  Side side = Side::any;
  /// The y of its middle stretch, from the layer's centre line.
  double level = 0;
  /// For an arc, how far from the centre line all that it passes over reaches.
  double cleared = 0;
};

/// An arc has room for its label on the outside; a straight edge has it on top.
std::vector<FlatEdge> plan_flat_edges(const Graph& graph, std::span<const Loop> loops);

}  // namespace sugi
