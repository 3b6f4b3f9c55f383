#include "place.hpp"

#include <algorithm>
#include <limits>
#include <sugi/ordering/order.hpp>

#include "heights.hpp"
#include "titles.hpp"

namespace sugi::placement {
namespace {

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
void write_x(Graph& graph, const Rows& rows, std::span<const double> x) {
  double origin = std::numeric_limits<double>::infinity();
  for (Id layer = 0; layer < rows.layer_count(); ++layer)
    if (const auto row = rows[layer]; !row.empty())
      origin = std::min(origin, on_grid(x[row.front()] - rows.left(row.front())));
  const auto vertex_x = graph.write(vertices::x);
  for (Id vertex = 0; vertex < std::ssize(vertex_x); ++vertex)
    vertex_x[vertex] = x[vertex] - origin;
  std::copy_n(vertex_x.begin(), graph.node_count(), graph.write(nodes::x).begin());
  const auto left = graph.write(clusters::left);
  const auto right = graph.write(clusters::right);
  for (Id cluster = 1; cluster < std::ssize(left); ++cluster) {
    left[cluster] = x[rows.left_border(cluster)] - origin;
    right[cluster] = x[rows.right_border(cluster)] - origin;
  }
}

}  // namespace

void place(Graph& graph, const Context& context, const Arrange& arrange) {
  if (graph.node_count() == 0) return;
  const Extents extents = vertex_extents(graph);
  place_heights(graph, extents);
  Rows rows(graph, extents, context.get(edge_gap));
  // Room for one title moves the edges that enter other clusters, so it may take a second try.
  const int tries_for_titles = rows.item_count() < 10'000 ? 2 : 1;
  std::vector<double> x;
  for (int attempt = 0;; ++attempt) {
    x = arrange(rows, x);
    write_x(graph, rows, x);
    const std::vector<Link> wanted = place_titles(graph, rows);
    if (wanted.empty() || attempt == tries_for_titles) break;
    for (const Link& strut : wanted) rows.keep_apart(strut.from, strut.to, strut.length);
  }
  if (graph.rows(clusters::table) > 1) place_fillers(graph);
}

}  // namespace sugi::placement
