// Measures the bands that the layers fill, and shares out the gaps between them. O(V).
#include "scene.hpp"

#include <sugi/algorithms/order.hpp>

namespace sugi::routing {

Scene::Scene(const Graph& source) : graph(source), in_order(vertices_in_order(source)) {
  const auto placed = graph.read(vertices::x);
  x.assign(placed.begin(), placed.end());

  std::vector<Box> band(layer_y.size());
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
  std::vector<Box> framed = band;
  for (Id row = 1; row < std::ssize(cluster_box); ++row) {
    framed[first[row]].add(Point{0, cluster_box[row].top});
    framed[last[row]].add(Point{0, cluster_box[row].bottom});
  }

  ceiling.assign(band.size(), -std::numeric_limits<double>::infinity());
  floor.assign(band.size(), std::numeric_limits<double>::infinity());
  for (Id at = 0; at + 1 < std::ssize(band); ++at) {
    // The middle of the gap stays free for edges to cross over.
    const double free = std::max(0.0, band[at + 1].top - band[at].bottom);
    const double spare = std::min(free / 8, 4.0);
    const double middle = std::min(
        std::max((framed[at].bottom + framed[at + 1].top) / 2, band[at].bottom + 2 * spare),
        band[at + 1].top - 2 * spare);
    floor[at] = middle - spare;
    ceiling[at + 1] = middle + spare;
  }
}

Box Scene::label_box(Id vertex) const {
  const Id text = label[vertex_edge[vertex]];
  return label_room(centre(vertex), side, label_width[text], label_height[text]);
}

}  // namespace sugi::routing
