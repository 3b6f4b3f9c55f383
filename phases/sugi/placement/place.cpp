#include <algorithm>
#include <limits>
#include <sugi/ordering/order.hpp>
#include <sugi/placement/heights.hpp>
#include <sugi/placement/place.hpp>
#include <sugi/placement/titles.hpp>
#include <utility>
#include <vector>

namespace sugi {
namespace {

/// Room for one title moves the edges that enter other clusters, so it may take a second try.
/// Graphs with more items than this get only one.
constexpr Id most_items_to_retry = 10'000;

/// A filler takes no room, and stands as far left as its cluster and the order allow.
void place_fillers(Graph& graph) {
  const auto kind = graph.read(vertices::kind);
  const auto cluster = graph.read(vertices::cluster);
  const auto left = graph.read(clusters::left);
  const auto x = graph.write(vertices::x);
  const Buckets layers = vertices_in_order(graph);
  for (Id layer = 0; layer < layers.size(); ++layer) {
    double reached = 0;
    for (const Id vertex : layers[layer]) {
      if (kind[vertex] == VertexKind::filler) x[vertex] = std::max(reached, left[cluster[vertex]]);
      reached = x[vertex];
    }
  }
}

/// Starts the drawing at x = 0.
void write_x(Graph& graph, const PlacementFrame& frame, std::span<const double> x) {
  double origin = std::numeric_limits<double>::infinity();
  for (Id layer = 0; layer < frame.layer_count(); ++layer)
    if (const auto items = frame.layer(layer); !items.empty())
      origin = std::min(origin, on_grid(x[items.front()] - frame.left(items.front())));
  const auto vertex_x = graph.write(vertices::x);
  for (Id vertex = 0; vertex < std::ssize(vertex_x); ++vertex)
    vertex_x[vertex] = x[vertex] - origin;
  std::copy_n(vertex_x.begin(), graph.node_count(), graph.write(nodes::x).begin());
  const auto left = graph.write(clusters::left);
  const auto right = graph.write(clusters::right);
  for (Id cluster = 1; cluster < std::ssize(left); ++cluster) {
    left[cluster] = x[frame.left_border(cluster)] - origin;
    right[cluster] = x[frame.right_border(cluster)] - origin;
  }
}

}  // namespace

void place_items(Graph& graph, const ChooseX& choose, double edge_gap) {
  if (graph.node_count() == 0) return;
  PlacementFrame frame(graph, edge_gap);
  place_heights(graph, frame);
  std::vector<double> x(frame.item_count(), 0);
  choose(frame, x);
  if (frame.cluster_count() == 1) return write_x(graph, frame, x);

  for (int tries = frame.item_count() > most_items_to_retry ? 1 : 2; tries > 0; --tries) {
    if (!pad_for_titles(graph, frame, x) || frame.admits(x)) break;
    choose(frame, x);
  }
  write_x(graph, frame, x);
  place_titles(graph);
  place_fillers(graph);
}

void place(Graph& graph, const ChooseX& choose, double edge_gap) {
  bool chosen = false;
  const auto choose_and_separate = [&](const PlacementFrame& frame, std::span<double> x) {
    if (!std::exchange(chosen, true)) choose(frame, x);
    frame.separate(x);
  };
  place_items(graph, choose_and_separate, edge_gap);
}

}  // namespace sugi
