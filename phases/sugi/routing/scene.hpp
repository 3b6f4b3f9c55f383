// The placed graph as the router sees it: solid boxes in layers, and the free gaps between them.
#pragma once

#include <sugi/model/inline_labels.hpp>
#include <sugi/placement/extents.hpp>
#include <sugi/routing/routes.hpp>
#include <sugi/support/buckets.hpp>

namespace sugi::routing {

/// How far edges like to stay above and below what they pass.
inline constexpr double vertical_clearance = 7;

struct Scene {
  explicit Scene(const Graph& source);

  Point centre(Id vertex) const { return {x[vertex], layer_y[layer[vertex]]}; }
  bool is_node(Id vertex) const { return vertex < std::ssize(solid); }
  /// The room of a `VertexKind::label` dummy's label.
  Box label_box(Id vertex) const;
  /// Whether the vertex is such a dummy, and edges have to keep out of its room.
  bool keeps_room(Id vertex) const {
    return kind[vertex] == VertexKind::label && room_kept[vertex_edge[vertex]];
  }
  std::span<const Loop> loops_of(Id node) const;
  /// `y`, but not so far from a layer that it gets in the way of the next one.
  double within_reach(Id at_layer, double y) const {
    return std::min(std::max(y, ceiling[at_layer]), floor[at_layer]);
  }
  /// The y at which an edge has cleared all of a layer, below it or above.
  double rim_of(Id at_layer, bool below) const {
    const Box& filled = framed[at_layer];
    return within_reach(
        at_layer, below ? filled.bottom + vertical_clearance : filled.top - vertical_clearance);
  }

  /// Moves each layer of the graph down by its `shift`, which must not fall from layer to layer.
  void move_layers(Graph& target, std::span<const double> shift);

  const Graph& graph;
  Exits exits{graph};
  double side = label_side(graph);
  Buckets in_order;
  std::span<const Id> layer = graph.read(vertices::layer);
  std::span<const Id> cluster = graph.read(vertices::cluster);
  std::span<const VertexKind> kind = graph.read(vertices::kind);
  std::span<const Id> vertex_edge = graph.read(vertices::edge);
  std::span<const Id> upper = graph.read(segments::upper);
  std::span<const Id> lower = graph.read(segments::lower);
  std::span<const double> layer_y = graph.read(layers::y);
  std::span<const Outline> outline = graph.read(nodes::outline);
  std::span<const Id> label = graph.read(edges::label);
  std::span<const double> label_width = graph.read(labels::width);
  std::span<const double> label_height = graph.read(labels::height);
  /// Copies of `vertices::x` and `vertices::order`, as a router may move labels and dummies.
  std::vector<double> x;
  std::vector<Id> order;
  /// Per edge. A label whose room is not kept takes the best free place along its finished edge.
  std::vector<bool> room_kept;
  /// Per edge, the `side` of `label_room`.
  std::vector<double> room_side;
  std::vector<Loop> loops = plan_loops(graph);
  std::vector<FlatEdge> flat_edges = plan_flat_edges(graph, loops);
  /// Per node, relative to its centre.
  std::vector<Box> solid = solid_boxes(graph, loops, flat_edges);
  std::vector<Box> cluster_box;
  /// Per layer, the heights that its solid things fill, and those with the clusters that end there.
  std::vector<Box> band;
  std::vector<Box> framed;
  /// Per layer. A floor lies above the next layer's ceiling.
  std::vector<double> ceiling;
  std::vector<double> floor;

 private:
  void measure_gaps();
};

}  // namespace sugi::routing
