// How each end of an edge of an ordered graph leaves its node in an orthogonal drawing. O(E).
#pragma once

#include <sugi/routing/flat_edges.hpp>
#include <tuple>

namespace sugi {

/// Ends are numbered by their edge.
inline Id tail_end(Id edge) { return 2 * edge; }
inline Id head_end(Id edge) { return 2 * edge + 1; }
inline Id edge_of(Id end) { return end / 2; }
inline bool is_head(Id end) { return end % 2 == 1; }

struct EdgeEnd {
  /// `none` for the ends of loops, of straight flat edges and of edges that are not drawn.
  Id node = none;
  Id port = none;
  /// With `Side::any`, the end may lie anywhere on the side `toward`.
  Exit exit;
  /// The side of the layer, top or bottom, on which the edge goes on.
  Side toward = Side::any;
  /// `none` for a flat edge.
  Id segment = none;
  /// The vertex of `VertexKind::port` at which that segment ends, if there is one.
  Id dummy = none;
  /// The vertex at the segment's other end, or the flat edge's other node.
  Id next = none;
  /// The ends on one side of a node do not cross each other if they stand in this order.
  std::tuple<int, Id, double, Id> rank;

  Side side() const { return exit.side == Side::any ? toward : exit.side; }
  /// Whether the edge has to pass beside its node.
  bool detours() const { return side() != toward; }
};

std::vector<EdgeEnd> plan_edge_ends(const Graph& graph, std::span<const FlatEdge> flat_edges);

/// For an end that detours: the way along its node's outline to the corner that it passes last.
/// Edges with shorter ways must pass further in, or they cross.
inline double way_round(const EdgeEnd& end, double width, double height) {
  if (is_sideways(end.side())) return height / 2 - end.exit.at.y * outward(end.toward).y;
  return height + width / 2 - std::abs(end.exit.at.x);
}

/// The offset of `end.segment` at that end.
inline double& offset_at(const EdgeEnd& end, std::span<double> upper, std::span<double> lower) {
  return (end.toward == Side::bottom ? upper : lower)[end.segment];
}

}  // namespace sugi
