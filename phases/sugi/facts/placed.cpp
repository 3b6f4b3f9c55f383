// The checker of `placed`. Since the order holds and layers keep to their bands, only neighbours
// need comparing.
#include <algorithm>
#include <limits>
#include <string>
#include <sugi/facts/require.hpp>
#include <sugi/ordering/order.hpp>
#include <sugi/support/cluster_tree.hpp>
#include <sugi/support/geometry.hpp>

namespace sugi {
namespace {

using namespace checks;

std::vector<Box> vertex_boxes(const Graph& graph) {
  const auto x = graph.read(vertices::x);
  const auto layer = graph.read(vertices::layer);
  const auto layer_y = graph.read(layers::y);
  const auto top = graph.read(layers::top);
  const auto bottom = graph.read(layers::bottom);
  const auto node_x = graph.read(nodes::x);
  const auto node_y = graph.read(nodes::y);
  const auto width = graph.read(nodes::width);
  const auto height = graph.read(nodes::height);
  std::vector<Box> boxes(x.size());
  for (Id vertex = 0; vertex < std::ssize(x); ++vertex) {
    boxes[vertex] = Box::around({x[vertex], layer_y[layer[vertex]]}, 0, 0);
    if (vertex >= std::ssize(node_x)) continue;
    if (std::abs(node_x[vertex] - x[vertex]) > tolerance)
      broken(node_name(graph, vertex) + " has another x than its vertex");
    boxes[vertex] = Box::around({node_x[vertex], node_y[vertex]}, width[vertex], height[vertex]);
    if (boxes[vertex].top < top[layer[vertex]] - tolerance ||
        boxes[vertex].bottom > bottom[layer[vertex]] + tolerance)
      broken(node_name(graph, vertex) + " sticks out of its layer's band");
  }
  for (std::size_t at = 1; at < top.size(); ++at)
    if (top[at] < bottom[at - 1] - tolerance)
      broken("layer " + std::to_string(at) + " overlaps the layer above it");
  return boxes;
}

std::vector<Box> cluster_boxes(const Graph& graph) {
  const auto left = graph.read(clusters::left);
  const auto top = graph.read(clusters::top);
  const auto right = graph.read(clusters::right);
  const auto bottom = graph.read(clusters::bottom);
  const auto parent = graph.read(clusters::parent);
  std::vector<Box> boxes(parent.size());
  for (Id cluster = 1; cluster < std::ssize(parent); ++cluster) {
    boxes[cluster] = {left[cluster], top[cluster], right[cluster], bottom[cluster]};
    if (parent[cluster] > 0 && !boxes[parent[cluster]].grown(tolerance).holds(boxes[cluster]))
      broken(cluster_name(graph, cluster) + " sticks out of its parent");
  }
  return boxes;
}

struct Drawing {
  explicit Drawing(const Graph& drawn)
      : graph(drawn),
        tree(drawn),
        lists(vertices_in_order(drawn)),
        vertex(vertex_boxes(drawn)),
        cluster(cluster_boxes(drawn)) {}

  void check_layer(Id layer) const {
    const auto members = lists[layer];
    for (std::size_t at = 0; at < members.size(); ++at) {
      const Id right = members[at];
      if (right < node_count && cluster_of[right] > 0 &&
          !cluster[cluster_of[right]].grown(tolerance).holds(vertex[right]))
        broken(node_name(graph, right) + " lies outside " + cluster_name(graph, cluster_of[right]));
      if (at == 0) continue;
      const Id left = members[at - 1];
      const Id common = tree.common(cluster_of[left], cluster_of[right]);
      const auto outermost = [&](Id member) -> const Box& {
        const Id child = tree.child_toward(common, cluster_of[member]);
        return child == none ? vertex[member] : cluster[child];
      };
      if (outermost(left).right > outermost(right).left + tolerance)
        broken(vertex_name(graph, left) + " and " + vertex_name(graph, right) +
               ", or their clusters, overlap or are out of order");
    }
  }

  // A cluster may reach into the bands beyond its layers only where it meets no node.
  void check_reach(Id owner, Id from, Id step) const {
    const Box inside = cluster[owner].grown(-tolerance);
    for (Id layer = from; layer >= 0 && layer < lists.size() && top[layer] < inside.bottom &&
                          bottom[layer] > inside.top;
         layer += step)
      for (const Id member : lists[layer])
        if (member < node_count && inside.overlaps(vertex[member]))
          broken(cluster_name(graph, owner) + " covers " + node_name(graph, member));
  }

  const Graph& graph;
  ClusterTree tree;
  Buckets lists;
  std::vector<Box> vertex;
  std::vector<Box> cluster;
  Id node_count = graph.node_count();
  std::span<const Id> cluster_of = graph.read(vertices::cluster);
  std::span<const double> top = graph.read(layers::top);
  std::span<const double> bottom = graph.read(layers::bottom);
};

}  // namespace

void check_placed(const Graph& graph) {
  for (const Column<double>& column :
       {nodes::x, nodes::y, vertices::x, layers::y, layers::top, layers::bottom, clusters::left,
        clusters::right, clusters::top, clusters::bottom})
    require_finite(graph, column);
  const Drawing drawing(graph);
  for (Id layer = 0; layer < drawing.lists.size(); ++layer) drawing.check_layer(layer);
  const auto first = graph.read(clusters::first_layer);
  const auto last = graph.read(clusters::last_layer);
  const auto title = graph.read(clusters::title);
  const auto x = graph.read(labels::x);
  const auto y = graph.read(labels::y);
  for (Id cluster = 1; cluster < std::ssize(first); ++cluster) {
    drawing.check_reach(cluster, first[cluster] - 1, -1);
    drawing.check_reach(cluster, last[cluster] + 1, 1);
    if (title[cluster] != none && !drawing.cluster[cluster].grown(tolerance).holds(
                                      Point{x[title[cluster]], y[title[cluster]]}))
      broken("the title of " + cluster_name(graph, cluster) + " is not inside it");
  }
}

// A label may stand on either side of its dummy, so only the room between its neighbours counts.
void check_placed_strictly(const Graph& graph) {
  const auto kind = graph.read(vertices::kind);
  const auto edge = graph.read(vertices::edge);
  const auto label = graph.read(edges::label);
  const auto width = graph.read(labels::width);
  const auto height = graph.read(labels::height);
  const Drawing drawing(graph);
  for (Id layer = 0; layer < drawing.lists.size(); ++layer) {
    // How far the layer is filled, with each label as far left as it could be.
    double reached = -std::numeric_limits<double>::infinity();
    Id waiting = none;
    const auto no_room = [&](Id vertex, const std::string& where) {
      broken("the label of " + edge_name(graph, edge[vertex]) + " has no room " + where +
             "; sugi::place in sugi/placement/place.hpp leaves it");
    };
    for (const Id vertex : drawing.lists[layer]) {
      if (kind[vertex] == VertexKind::filler) continue;
      const Box& box = drawing.vertex[vertex];
      if (waiting != none && box.left < reached - tolerance)
        no_room(waiting, "before " + vertex_name(graph, vertex));
      waiting = kind[vertex] == VertexKind::label ? vertex : none;
      if (waiting == none) {
        reached = box.right;
        continue;
      }
      const Id text = label[edge[vertex]];
      reached = std::max(reached, box.left - width[text]) + width[text];
      if (drawing.bottom[layer] - drawing.top[layer] < height[text] - tolerance)
        no_room(vertex, "in the band of layer " + std::to_string(layer));
    }
  }
}

}  // namespace sugi
