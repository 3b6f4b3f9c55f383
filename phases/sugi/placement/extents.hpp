// The room that each vertex of an ordered graph needs. Every placement keeps these boxes apart, and
// every router may count on that. O(V + E log E).
#pragma once

#include <sugi/routing/flat_edges.hpp>
#include <vector>

namespace sugi {

/// Distances per vertex from its x and its layer's centre line, all >= 0 and without any gap.
struct Extents {
  std::vector<double> left;
  std::vector<double> right;
  std::vector<double> above;
  std::vector<double> below;
};

/// Each vertex's own size, and room for loops, flat edges, side ports and all labels.
Extents vertex_extents(const Graph& graph);

/// The part of each node's room that other edges must keep out of, relative to its centre: the
/// node, its loops, the lanes from its side ports, and the labels of its loops and straight flat
/// edges.
std::vector<Box> solid_boxes(const Graph& graph, std::span<const Loop> loops,
                             std::span<const FlatEdge> flat_edges);

/// Between a label and what it names.
inline constexpr double label_gap = 3;

/// The side on which loops and edge labels stand: 1 for high x, -1 for low x. On the page that is
/// to the right of a vertical edge, and above a horizontal one.
inline double label_side(const Graph& graph) {
  const Direction direction = graph.setting(settings::direction);
  return direction == Direction::down || direction == Direction::up ? 1 : -1;
}

/// The room for the label of a `VertexKind::label` dummy that stands at `at`. `side` is 0 for a
/// label that is `labels::on_edge`.
inline Box label_room(Point at, double side, double width, double height) {
  return Box::around({at.x + side * (label_gap + width / 2), at.y}, width, height);
}

}  // namespace sugi
