// A node's room grows outward: solid things first, then arcs and the labels that are placed last.
#include <array>
#include <sugi/model/inline_labels.hpp>
#include <sugi/placement/extents.hpp>
#include <sugi/routing/cluster_ends.hpp>
#include <sugi/routing/lanes.hpp>
#include <sugi/support/cluster_tree.hpp>

namespace sugi {
namespace {

/// The least that an edge shows between two nodes, or a node and a border, beside its label.
constexpr double shortest_edge = 24;
/// Arcs may reach this far into the gap between layers, where edges are sparse.
constexpr double most_borrowed = 9;

/// Lanes beside the node, and the turns of edges whose ports face away from their other end.
void add_lanes(const Graph& graph, std::vector<Box>& boxes) {
  if (graph.rows(ports::table) == 0) return;
  const Exits exits(graph);
  const auto layer = graph.read(vertices::layer);
  const auto first = graph.read(edges::first_segment);
  const auto count = graph.read(edges::segment_count);
  const auto upper_offset = graph.read(segments::upper_offset);
  const auto lower_offset = graph.read(segments::lower_offset);
  const std::vector<std::array<Side, 2>> far_sides = far_port_sides(graph);
  // Per node, the lanes so far by their side and their edges' direction.
  std::vector<std::array<Id, 4>> lanes(boxes.size(), std::array<Id, 4>{});
  for (const bool at_tail : {true, false}) {
    const auto here = graph.read(at_tail ? edges::tail : edges::head);
    const auto there = graph.read(at_tail ? edges::head : edges::tail);
    const auto port = graph.read(at_tail ? edges::tail_port : edges::head_port);
    for (Id edge = 0; edge < std::ssize(port); ++edge) {
      if (port[edge] == none || count[edge] == 0) continue;
      const Id node = here[edge];
      const bool downward = layer[node] < layer[there[edge]];
      const Side half = downward ? Side::bottom : Side::top;
      const double offset =
          downward ? upper_offset[first[edge]] : lower_offset[first[edge] + count[edge] - 1];
      // Which side of a cell an edge takes is known only after placement.
      for (const Side side : {Side::left, Side::right}) {
        if (const Side known = far_sides[edge][downward ? 0 : 1];
            known != Side::any && known != side)
          continue;
        const Exit exit = exits.at_port(port[edge], half, side);
        if (exits.lane_side(node, exit, half, offset, side) != side) continue;
        const Id rank = lanes[node][(side == Side::left ? 0 : 2) + (downward ? 0 : 1)]++;
        const double lane = std::max(
            std::abs(offset), exits.box(node).right + lane_distance(rank, rank + 1, downward) + 1);
        for (const Point corner : exits.way_out(node, exit, half, outward(side).x * lane))
          boxes[node].add(corner);
      }
    }
  }
}

/// The same for ends that go round to a shared point. Which way is known only after placement.
void add_shared_lanes(const Graph& graph, std::vector<Box>& boxes) {
  if (graph.setting(settings::edge_style) == EdgeStyle::orthogonal) return;
  const Exits exits(graph);
  const auto layer = graph.read(vertices::layer);
  for (const bool at_tail : {true, false}) {
    const auto here = graph.read(at_tail ? edges::tail : edges::head);
    const auto there = graph.read(at_tail ? edges::head : edges::tail);
    const std::vector<bool> round = ends_going_round(graph, at_tail);
    for (Id edge = 0; edge < std::ssize(round); ++edge) {
      if (!round[edge]) continue;
      const Id node = here[edge];
      const Side half = layer[node] < layer[there[edge]] ? Side::bottom : Side::top;
      const Exit exit{{}, half == Side::top ? Side::bottom : Side::top};
      const double lane = exits.box(node).right + first_lane + 1;
      for (const double side : {-1, 1})
        for (const Point corner : exits.way_out(node, exit, half, side * lane))
          boxes[node].add(corner);
    }
  }
}

void add_arcs(const Graph& graph, std::span<const FlatEdge> flat_edges, std::vector<Box>& boxes) {
  const Exits exits(graph);
  const auto label = graph.read(edges::label);
  const auto height = graph.read(labels::height);
  const bool orthogonal = graph.setting(settings::edge_style) == EdgeStyle::orthogonal;
  const double borrowed = std::min(graph.setting(settings::layer_gap) / 4, most_borrowed);
  for (const FlatEdge& flat : flat_edges) {
    if (flat.side == Side::any) continue;
    const double text = label[flat.edge] == none ? -borrowed : label_gap + height[label[flat.edge]];
    for (const auto& [node, exit] :
         {std::pair(flat.left, flat.left_exit), std::pair(flat.right, flat.right_exit)}) {
      boxes[node].add(Point{0, flat.level + outward(flat.side).y * text});
      if (is_sideways(exit.side))
        boxes[node].add(outward(exit.side) * (exits.box(node).right + first_lane));
      if (orthogonal || exit.side == Side::any || is_sideways(exit.side) || exit.side == flat.side)
        continue;
      // From the far side of the layer, the arc passes between its two nodes.
      const double lane = (node == flat.left ? 1 : -1) * (exits.box(node).right + first_lane);
      for (const Point corner : exits.way_out(node, exit, flat.side, lane)) boxes[node].add(corner);
    }
  }
}

/// An edge from a node to a cluster that holds it runs along the layer to the border.
void add_border_edges(const Graph& graph, std::vector<Box>& boxes) {
  if (graph.rows(clusters::table) == 1) return;
  const ClusterTree tree(graph);
  const std::vector<Id> beside = clusters_beside_edges(graph);
  const auto home = graph.read(nodes::cluster);
  const auto label = graph.read(edges::label);
  const auto width = graph.read(labels::width);
  const double side = label_side(graph);
  for (const bool at_tail : {true, false}) {
    const auto cluster = graph.read(at_tail ? edges::tail_cluster : edges::head_cluster);
    const auto other = graph.read(at_tail ? edges::head : edges::tail);
    for (Id edge = 0; edge < std::ssize(cluster); ++edge) {
      if (cluster[edge] <= 0 || beside[edge] != none ||
          !tree.holds(cluster[edge], home[other[edge]]))
        continue;
      const double room = shortest_edge + (label[edge] == none ? 0 : width[label[edge]]);
      Box& box = boxes[other[edge]];
      box.add(Point{side > 0 ? box.right + room : box.left - room, 0});
    }
  }
}

/// Under `concentrate`, edges join before the arrowhead of their common head.
void add_joins(const Graph& graph, std::vector<Box>& boxes) {
  constexpr double joining_room = 14;
  if (!graph.setting(settings::concentrate)) return;
  const auto edge = graph.read(segments::edge);
  const auto head = graph.read(edges::head);
  const auto height = graph.read(nodes::height);
  for (const double sign : {-1, 1}) {
    const auto here = graph.read(sign < 0 ? segments::lower : segments::upper);
    const auto there = graph.read(sign < 0 ? segments::upper : segments::lower);
    std::vector<Id> first_from(boxes.size(), none);
    for (Id segment = 0; segment < std::ssize(edge); ++segment) {
      const Id node = here[segment];
      if (node != head[edge[segment]]) continue;
      if (first_from[node] == none) first_from[node] = there[segment];
      if (first_from[node] != there[segment])
        boxes[node].add(Point{0, sign * (height[node] / 2 + joining_room)});
    }
  }
}

/// The labels at the ends of the edges on one side of a node.
struct LabelStack {
  int count = 0;
  double width = 0;
  double height = 0;

  /// They stand in pairs, to the left and right of their edges.
  double depth() const {
    // With more than a pair, the outer edges pass between the labels.
    constexpr double passing_room = 9;
    return std::min((count + 1) / 2, 4) * (height + label_gap + (count > 2 ? passing_room : 0));
  }
};

void add_loose_labels(const Graph& graph, std::vector<Box>& boxes) {
  const auto kind = graph.read(labels::kind);
  const auto owner = graph.read(labels::owner);
  const auto angle = graph.read(labels::angle);
  const auto distance = graph.read(labels::distance);
  const auto width = graph.read(labels::width);
  const auto height = graph.read(labels::height);
  const auto tail = graph.read(edges::tail);
  const auto head = graph.read(edges::head);
  const auto layer = graph.read(vertices::layer);
  const auto order = graph.read(vertices::order);
  const Exits exits(graph);
  const double side = label_side(graph);
  std::vector<LabelStack> above(boxes.size());
  std::vector<LabelStack> below(boxes.size());
  for (Id label = 0; label < std::ssize(kind); ++label) {
    if (kind[label] == LabelKind::edge || kind[label] == LabelKind::cluster) continue;
    // A user who says where a label goes has seen to its room.
    if (!std::isnan(angle[label]) || !std::isnan(distance[label])) continue;
    if (kind[label] == LabelKind::node) {
      const Box node = exits.box(owner[label]);
      const Point centre{-side * (node.right + label_gap + width[label] / 2),
                         -(node.bottom + label_gap + height[label] / 2) / 2};
      boxes[owner[label]].add(Box::around(centre, width[label], height[label]));
      continue;
    }
    const Id node = (kind[label] == LabelKind::head ? head : tail)[owner[label]];
    const Id other = (kind[label] == LabelKind::head ? tail : head)[owner[label]];
    if (layer[node] == layer[other]) {
      const bool rightward = node == other ? side > 0 : order[node] < order[other];
      const double reach = exits.box(node).right + label_gap + width[label];
      boxes[node].add(Point{rightward ? reach : -reach, -height[label] - label_gap});
      continue;
    }
    LabelStack& stack = (layer[node] < layer[other] ? below : above)[node];
    stack = {stack.count + 1, std::max(stack.width, width[label]),
             std::max(stack.height, height[label])};
  }
  // The labels of both ends together may fill most of the gap between two layers.
  const double borrowed = graph.setting(settings::layer_gap) / 3;
  for (Id node = 0; node < std::ssize(boxes); ++node) {
    for (const auto& [stack, sign] : {std::pair(above[node], -1), std::pair(below[node], 1)}) {
      if (stack.count == 0) continue;
      const double y = sign * (exits.box(node).bottom + std::max(0.0, stack.depth() - borrowed));
      boxes[node].add(Point{side * (stack.width + label_gap), y});
      if (stack.count > 1) boxes[node].add(Point{-side * (stack.width + label_gap), y});
    }
  }
}

}  // namespace

std::vector<Box> solid_boxes(const Graph& graph, std::span<const Loop> loops,
                             std::span<const FlatEdge> flat_edges) {
  const Exits exits(graph);
  std::vector<Box> boxes(graph.node_count());
  for (Id node = 0; node < std::ssize(boxes); ++node) boxes[node] = exits.box(node);
  for (const Loop& loop : loops) boxes[loop.node].add(loop.box);
  add_lanes(graph, boxes);
  add_shared_lanes(graph, boxes);

  const auto label = graph.read(edges::label);
  const auto width = graph.read(labels::width);
  const auto height = graph.read(labels::height);
  const auto tail_cluster = graph.read(edges::tail_cluster);
  const auto head_cluster = graph.read(edges::head_cluster);
  const std::vector<Box> inner = flat_edges.empty() ? std::vector<Box>() : boxes;
  for (const FlatEdge& flat : flat_edges) {
    if (flat.side != Side::any) continue;
    Box& box = boxes[flat.left];
    const double start = inner[flat.left].right;
    box.add(Point{start + (flat.level == 0 ? 0 : shortest_edge / 2), flat.level});
    // The label of an edge that ends at a cluster has its room between the borders.
    if (tail_cluster[flat.edge] != none || head_cluster[flat.edge] != none) continue;
    if (const Id text = label[flat.edge]; text != none)
      box.add(Point{start + width[text] + label_gap, flat.level - label_gap - height[text]});
  }
  return boxes;
}

Extents vertex_extents(const Graph& graph) {
  const std::vector<Loop> loops = plan_loops(graph);
  const std::vector<FlatEdge> flat_edges = plan_flat_edges(graph, loops);
  std::vector<Box> boxes = solid_boxes(graph, loops, flat_edges);
  add_arcs(graph, flat_edges, boxes);
  add_border_edges(graph, boxes);
  add_joins(graph, boxes);
  add_loose_labels(graph, boxes);

  const auto kind = graph.read(vertices::kind);
  Extents extents;
  for (auto* side : {&extents.left, &extents.right, &extents.above, &extents.below})
    side->assign(kind.size(), 0.0);
  const auto set = [&](Id vertex, Box box) {
    box.add(Point{});
    extents.left[vertex] = -box.left;
    extents.right[vertex] = box.right;
    extents.above[vertex] = -box.top;
    extents.below[vertex] = box.bottom;
  };
  for (Id node = 0; node < std::ssize(boxes); ++node) set(node, boxes[node]);

  const auto edge = graph.read(vertices::edge);
  const auto label = graph.read(edges::label);
  const auto width = graph.read(labels::width);
  const auto height = graph.read(labels::height);
  const double side = label_side(graph);
  const auto on_edge = graph.read(labels::on_edge);
  for (Id vertex = graph.node_count(); vertex < std::ssize(kind); ++vertex) {
    if (kind[vertex] != VertexKind::label) continue;
    const Id text = label[edge[vertex]];
    set(vertex, label_room({}, on_edge[text] ? 0 : side, width[text], height[text]));
  }
  return extents;
}

}  // namespace sugi
