// Measures the bands that the layers fill, and shares out the gaps between them. O(V).
#include <algorithm>
#include <sugi/ordering/order.hpp>
#include <sugi/routing/scene.hpp>

namespace sugi::routing {

namespace {

/// To each side of the middle of a gap, this share stays free for edges to cross over, up to a
/// limit.
constexpr double free_share = 0.125;
constexpr double most_free = 4;

}  // namespace

Scene::Scene(const Graph& source) : graph(source), in_order(vertices_in_order(source)) {
  const auto placed = graph.read(vertices::x);
  x.assign(placed.begin(), placed.end());
  const auto ordered = graph.read(vertices::order);
  order.assign(ordered.begin(), ordered.end());
  const auto on_edge = graph.read(labels::on_edge);
  room_kept.assign(label.size(), true);
  for (const Id text : label) room_side.push_back(text != none && on_edge[text] ? 0 : side);
  measure_gaps();
}

void Scene::move_layers(Graph& target, std::span<const double> shift) {
  for (const Column<double>& column : {layers::y, layers::top, layers::bottom})
    for (Id at = 0; double& y : target.write(column)) y += shift[at++];
  layer_y = target.read(layers::y);
  for (Id node = 0; double& y : target.write(nodes::y)) y += shift[layer[node++]];
  const auto first = graph.read(clusters::first_layer);
  const auto last = graph.read(clusters::last_layer);
  const auto title = graph.read(clusters::title);
  const auto title_side = graph.read(clusters::title_side);
  const auto top = target.write(clusters::top);
  const auto bottom = target.write(clusters::bottom);
  const auto title_y = target.write(labels::y);
  for (Id row = 1; row < std::ssize(top); ++row) {
    if (title[row] != none) {
      double& y = title_y[title[row]];
      const double share = is_sideways(title_side[row]) ? (y - top[row]) / (bottom[row] - top[row])
                           : title_side[row] == Side::bottom ? 1
                                                             : 0;
      y += std::lerp(shift[first[row]], shift[last[row]], share);
    }
    top[row] += shift[first[row]];
    bottom[row] += shift[last[row]];
  }
  measure_gaps();
}

void Scene::measure_gaps() {
  cluster_box = cluster_frames(graph);
  band.assign(layer_y.size(), Box{});
  for (Id at = 0; at < std::ssize(band); ++at) band[at].add(Point{0, layer_y[at]});
  const auto fill = [&](Id at, double y) { band[at].add(Point{0, y}); };
  for (Id vertex = 0; vertex < std::ssize(kind); ++vertex) {
    if (is_node(vertex)) {
      fill(layer[vertex], centre(vertex).y + solid[vertex].top);
      fill(layer[vertex], centre(vertex).y + solid[vertex].bottom);
    } else if (kind[vertex] == VertexKind::label) {
      band[layer[vertex]].add(label_box(vertex));
    }
  }

  const auto first = graph.read(clusters::first_layer);
  const auto last = graph.read(clusters::last_layer);
  framed = band;
  for (Id row = 1; row < std::ssize(cluster_box); ++row) {
    framed[first[row]].add(Point{0, cluster_box[row].top});
    framed[last[row]].add(Point{0, cluster_box[row].bottom});
  }

  ceiling.assign(band.size(), -std::numeric_limits<double>::infinity());
  floor.assign(band.size(), std::numeric_limits<double>::infinity());
  for (Id at = 0; at + 1 < std::ssize(band); ++at) {
    const double free = std::max(0.0, band[at + 1].top - band[at].bottom);
    const double spare = std::min(free * free_share, most_free);
    const double middle = std::min(
        std::max((framed[at].bottom + framed[at + 1].top) / 2, band[at].bottom + 2 * spare),
        band[at + 1].top - 2 * spare);
    floor[at] = middle - spare;
    ceiling[at + 1] = middle + spare;
  }
}

std::span<const Loop> Scene::loops_of(Id node) const {
  const auto found = std::ranges::equal_range(loops, node, {}, &Loop::node);
  return {found.begin(), found.end()};
}

Box Scene::label_box(Id vertex) const {
  const Id text = label[vertex_edge[vertex]];
  return label_room(centre(vertex), room_side[vertex_edge[vertex]], label_width[text],
                    label_height[text]);
}

}  // namespace sugi::routing
