#include "heights.hpp"

#include <algorithm>

#include "rows.hpp"

namespace sugi::placement {
namespace {

/// How far things reach above the centre line of their first layer, and below that of their last.
struct Reach {
  double above = 0;
  double below = 0;
};

void raise(double& value, double least) { value = std::max(value, least); }

/// Per layer, the room between the frames above it and its own. An edge that ends on a border needs
/// a whole layer gap there if its other end is just across.
std::vector<double> clearances(const Graph& graph) {
  std::vector<double> room(graph.rows(layers::table), cluster_gap);
  const auto layer = graph.read(vertices::layer);
  const auto first = graph.read(clusters::first_layer);
  const auto last = graph.read(clusters::last_layer);
  const auto tail = graph.read(edges::tail);
  const auto head = graph.read(edges::head);
  const auto tail_cluster = graph.read(edges::tail_cluster);
  const auto head_cluster = graph.read(edges::head_cluster);
  const auto span = [&](Id node, Id cluster) {
    return cluster == none ? std::pair(layer[node], layer[node])
                           : std::pair(first[cluster], last[cluster]);
  };
  for (Id edge = 0; edge < std::ssize(tail); ++edge) {
    if (tail_cluster[edge] == none && head_cluster[edge] == none) continue;
    const auto [upper, lower] =
        std::minmax({span(tail[edge], tail_cluster[edge]), span(head[edge], head_cluster[edge])});
    if (upper.second + 1 == lower.first)
      raise(room[lower.first], graph.setting(settings::layer_gap));
  }
  return room;
}

/// The centre lines, with the layer gap between bands and room for borders between frames.
std::vector<double> stack(const Graph& graph, std::span<const Reach> bands,
                          std::span<const Reach> frames) {
  const auto node_layer = graph.read(layers::node_layer);
  const double layer_gap = graph.setting(settings::layer_gap);
  const std::vector<double> clearance = clearances(graph);
  std::vector<double> y(bands.size());
  for (Id layer = 0; layer < std::ssize(y); ++layer) {
    if (layer == 0) {
      y[0] = frames[0].above;
      continue;
    }
    const bool by_labels = node_layer[layer - 1] == none || node_layer[layer] == none;
    const double of_bands = bands[layer - 1].below + bands[layer].above;
    const double of_frames = frames[layer - 1].below + frames[layer].above;
    y[layer] = y[layer - 1] + std::max(of_bands + (by_labels ? layer_gap / 2 : layer_gap),
                                       of_frames + (of_frames > of_bands ? clearance[layer] : 0));
  }
  return y;
}

/// Widens each gap between node layers to the widest. A label layer gets half of what is added.
void space_evenly(std::span<const Id> node_layer, std::vector<double>& y) {
  double pitch = 0;
  Id previous = none;
  for (Id layer = 0; layer < std::ssize(y); ++layer) {
    if (node_layer[layer] == none) continue;
    if (previous != none) raise(pitch, y[layer] - y[previous]);
    previous = layer;
  }
  const std::vector<double> tight = y;
  double added = 0;
  previous = none;
  for (Id layer = 0; layer < std::ssize(y); ++layer) {
    if (node_layer[layer] != none) {
      const double more = previous == none ? 0 : pitch - (tight[layer] - tight[previous]);
      for (Id between = previous + 1; between < layer; ++between) y[between] += more / 2;
      added += more;
      previous = layer;
    }
    y[layer] += added;
  }
}

/// Grows each cluster from around its own vertices to around its children, margins and title, and
/// gives the layers' frames. `y` may be tighter than the final stack, but not looser.
std::vector<Reach> wrap_clusters(const Graph& graph, std::span<const double> y,
                                 std::span<const Reach> bands, std::span<Reach> boxes) {
  const auto parent = graph.read(clusters::parent);
  const auto first = graph.read(clusters::first_layer);
  const auto last = graph.read(clusters::last_layer);
  const Insets insets(graph);
  std::vector<Reach> frames(bands.begin(), bands.end());
  for (Id cluster = static_cast<Id>(boxes.size()) - 1; cluster > 0; --cluster) {
    Reach& box = boxes[cluster];
    box.above += insets(cluster, Side::top);
    box.below += insets(cluster, Side::bottom);
    const double height = box.above + y[last[cluster]] - y[first[cluster]] + box.below;
    const double lacking = std::max(0.0, insets.least_height(cluster) - height);
    box.above += lacking / 2;
    box.below += lacking / 2;
    raise(frames[first[cluster]].above, box.above);
    raise(frames[last[cluster]].below, box.below);
    const Id outer = parent[cluster];
    if (first[outer] == first[cluster]) raise(boxes[outer].above, box.above);
    if (last[outer] == last[cluster]) raise(boxes[outer].below, box.below);
  }
  return frames;
}

}  // namespace

void place_heights(Graph& graph, const Extents& extents) {
  const auto layer_of = graph.read(vertices::layer);
  const auto cluster_of = graph.read(vertices::cluster);
  const auto first = graph.read(clusters::first_layer);
  const auto last = graph.read(clusters::last_layer);
  std::vector<Reach> bands(graph.rows(layers::table));
  std::vector<Reach> boxes(first.size());
  for (Id vertex = 0; vertex < std::ssize(layer_of); ++vertex) {
    const Id layer = layer_of[vertex];
    const Id cluster = cluster_of[vertex];
    raise(bands[layer].above, extents.above[vertex]);
    raise(bands[layer].below, extents.below[vertex]);
    if (layer == first[cluster]) raise(boxes[cluster].above, extents.above[vertex]);
    if (layer == last[cluster]) raise(boxes[cluster].below, extents.below[vertex]);
  }
  const auto frames = wrap_clusters(graph, stack(graph, bands, bands), bands, boxes);
  std::vector<double> y = stack(graph, bands, frames);
  if (graph.setting(settings::equal_layers)) space_evenly(graph.read(layers::node_layer), y);

  const auto layer_y = graph.write(layers::y);
  const auto layer_top = graph.write(layers::top);
  const auto layer_bottom = graph.write(layers::bottom);
  for (Id layer = 0; layer < std::ssize(y); ++layer) {
    layer_y[layer] = y[layer];
    layer_top[layer] = y[layer] - bands[layer].above;
    layer_bottom[layer] = y[layer] + bands[layer].below;
  }
  const auto node_y = graph.write(nodes::y);
  for (Id node = 0; node < std::ssize(node_y); ++node) node_y[node] = y[layer_of[node]];
  const auto top = graph.write(clusters::top);
  const auto bottom = graph.write(clusters::bottom);
  for (Id cluster = 1; cluster < std::ssize(top); ++cluster) {
    top[cluster] = y[first[cluster]] - boxes[cluster].above;
    bottom[cluster] = y[last[cluster]] + boxes[cluster].below;
  }
}

}  // namespace sugi::placement
