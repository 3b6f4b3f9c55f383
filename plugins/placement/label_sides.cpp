#include "label_sides.hpp"

#include <cstddef>

namespace sugi::placement {

std::vector<double> passing_offsets(const Graph& graph, const PlacementFrame& frame) {
  std::vector<double> offsets(frame.vertex_count(), 0);
  // An orthogonal edge runs through its dummies.
  if (graph.rows(labels::table) == 0 ||
      graph.setting(settings::edge_style) == EdgeStyle::orthogonal)
    return offsets;
  const auto kind = graph.read(vertices::kind);
  const auto edge = graph.read(vertices::edge);
  const auto tail = graph.read(edges::tail);
  const auto head = graph.read(edges::head);
  const auto visible = graph.read(edges::visible);
  const auto segment_count = graph.read(edges::segment_count);
  const auto passes = [&](Id item) {
    return frame.is_vertex(item) && edge[item] != none && visible[edge[item]];
  };
  const auto share_a_node = [&](Id a, Id b) {
    if (!passes(a) || !passes(b)) return false;
    const auto ends_at = [&](Id node) { return tail[edge[b]] == node || head[edge[b]] == node; };
    return ends_at(tail[edge[a]]) || ends_at(head[edge[a]]);
  };
  const bool labels_on_right = label_side(graph) > 0;
  for (Id layer = 0; layer < frame.layer_count(); ++layer) {
    const auto items = frame.layer(layer);
    for (std::size_t first = 0, last = 0; first < items.size(); first = last) {
      last = first + 1;
      while (last < items.size() && share_a_node(items[last - 1], items[last])) ++last;
      for (std::size_t step = 0; step < (last - first) / 2; ++step) {
        const Id dummy = items[labels_on_right ? first + step : last - 1 - step];
        if (kind[dummy] == VertexKind::label && segment_count[edge[dummy]] == 2)
          offsets[dummy] = on_grid(frame.right(dummy) - frame.left(dummy));
      }
    }
  }
  return offsets;
}

}  // namespace sugi::placement
