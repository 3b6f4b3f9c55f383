// Measures nodes, their loops and all labels. O(V + E).
#include "rooms.hpp"

#include <sugi/placement/extents.hpp>

#include "shape.hpp"

namespace sugi::radial {
namespace {

/// In points: how far the first loop of a node stands out, and each further one beyond it.
constexpr double first_loop = 20;
constexpr double next_loop = 10;
/// A label beside a node may stand anywhere round it, and adds this many times its own radius.
constexpr double loose_label_share = 1.5;

/// The labels that `place_labels` will look for a spot for stand round their node.
std::vector<double> node_discs(const Graph& graph) {
  const auto width = graph.read(nodes::width);
  const auto height = graph.read(nodes::height);
  const auto outline = graph.read(nodes::outline);
  const auto kind = graph.read(labels::kind);
  const auto owner = graph.read(labels::owner);
  const auto tail = graph.read(edges::tail);
  const auto head = graph.read(edges::head);
  const LabelDiscs label_disc(graph);
  std::vector<double> disc(graph.rows(vertices::table));
  for (Id label = 0; label < std::ssize(kind); ++label) {
    if (kind[label] != LabelKind::node && kind[label] != LabelKind::tail &&
        kind[label] != LabelKind::head)
      continue;
    const Id node = kind[label] == LabelKind::node
                        ? owner[label]
                        : (kind[label] == LabelKind::tail ? tail : head)[owner[label]];
    disc[node] = length({disc[node], loose_label_share * label_disc[label]});
  }
  for (Id node = 0; node < std::ssize(width); ++node)
    disc[node] += Shape::of(width[node], height[node], outline[node]).reach();
  return disc;
}

}  // namespace

double LabelDiscs::operator[](Id label) const {
  return label == none ? 0 : length({width_[label], height_[label]}) / 2;
}

Rooms::Rooms(const Graph& graph)
    : disc(node_discs(graph)), reach(disc), band(graph.rows(layers::table)) {
  const auto layer = graph.read(vertices::layer);
  const auto kind = graph.read(vertices::kind);
  const auto edge_of = graph.read(vertices::edge);
  const auto tail = graph.read(edges::tail);
  const auto head = graph.read(edges::head);
  const auto label = graph.read(edges::label);
  const LabelDiscs label_disc(graph);
  const auto add = [&](Id edge, Id vertex, double loop_length, double loop_width) {
    const double size = label_disc[label[edge]];
    const double room = size * length({1, label_slant});
    beside.push_back({edge, vertex, loop_length, loop_width, loop_length + label_gap + room});
    reach[vertex] = size > 0 ? beside.back().label_distance + room : loop_length;
    band[layer[vertex]] = std::max({band[layer[vertex]], size, loop_width});
  };
  std::vector<double> widest(graph.node_count());
  for (Id edge = 0; edge < std::ssize(tail); ++edge) {
    const Id node = tail[edge];
    if (node != head[edge]) continue;
    const bool first = widest[node] == 0;
    const double loop_length = reach[node] + (first ? first_loop : next_loop);
    const double loop_width = first ? first_loop / 2 : widest[node];
    add(edge, node, loop_length, loop_width);
    widest[node] = std::max(loop_width, label_disc[label[edge]]) + next_loop / 2;
  }
  for (Id vertex = 0; vertex < std::ssize(layer); ++vertex) {
    if (kind[vertex] == VertexKind::label) add(edge_of[vertex], vertex, 0, 0);
    band[layer[vertex]] = std::max(band[layer[vertex]], disc[vertex]);
  }
  // The centre has no ring for its loops to lie along.
  if (std::count(layer.begin(), layer.end(), 0) == 1)
    band[0] = std::max(band[0], reach[std::find(layer.begin(), layer.end(), 0) - layer.begin()]);
}

double Rooms::angle_before(Id vertex, double radius) const {
  return disc[vertex] == 0 ? 0 : std::asin(std::min(1.0, disc[vertex] / radius));
}

double Rooms::angle_after(Id vertex, double radius) const {
  return angle_before(vertex, radius) + (reach[vertex] - disc[vertex]) / radius;
}

}  // namespace sugi::radial
