// The room of each vertex. O(V + E).
#include <sugi/algorithms/extents.hpp>

namespace sugi {

Extents vertex_extents(const Graph& graph) {
  const std::vector<double> zeros(graph.rows(vertices::table), 0.0);
  Extents extents{zeros, zeros, zeros, zeros};
  const auto width = graph.read(nodes::width);
  const auto height = graph.read(nodes::height);
  for (Id node = 0; node < graph.node_count(); ++node) {
    extents.left[node] = extents.right[node] = width[node] / 2;
    extents.above[node] = extents.below[node] = height[node] / 2;
  }
  const auto kind = graph.read(vertices::kind);
  const auto edge = graph.read(vertices::edge);
  const auto label = graph.read(edges::label);
  const auto label_width = graph.read(labels::width);
  const auto label_height = graph.read(labels::height);
  auto& beside = label_side(graph) > 0 ? extents.right : extents.left;
  for (Id vertex = graph.node_count(); vertex < std::ssize(kind); ++vertex) {
    if (kind[vertex] != VertexKind::label) continue;
    beside[vertex] = label_gap + label_width[label[edge[vertex]]];
    extents.above[vertex] = extents.below[vertex] = label_height[label[edge[vertex]]] / 2;
  }
  return extents;
}

}  // namespace sugi
