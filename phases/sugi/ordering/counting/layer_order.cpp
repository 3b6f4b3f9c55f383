#include <algorithm>
#include <sugi/ordering/counting/layer_order.hpp>
#include <sugi/ordering/order.hpp>

namespace sugi {

LayerOrder::LayerOrder(const Graph& graph)
    : position_(graph.rows(vertices::table)),
      upper_{graph.read(segments::upper), graph.read(segments::upper_offset), {}},
      lower_{graph.read(segments::lower), graph.read(segments::lower_offset), {}},
      edge_(graph.read(segments::edge)),
      weight_(graph.read(edges::crossing_weight)) {
  assign(vertices_in_order(graph));
  for (Ends* ends : {&upper_, &lower_}) {
    ends->segments = Buckets(vertex_count(), ends->vertex);
    for (Id vertex = 0; vertex < vertex_count(); ++vertex)
      std::ranges::sort(ends->segments[vertex], {},
                        [&](Id segment) { return std::pair(ends->offset[segment], segment); });
  }
}

void LayerOrder::switch_neighbours(Id layer, Id position) {
  const std::span<Id> members = layers_[layer];
  std::swap(members[position], members[position + 1]);
  position_[members[position]] = position;
  position_[members[position + 1]] = position + 1;
}

void LayerOrder::assign(const Buckets& layers) {
  layers_ = layers;
  for (Id index = 0; index < layer_count(); ++index)
    for (Id position = 0; const Id vertex : layer(index)) position_[vertex] = position++;
}

std::int64_t LayerOrder::load(Id vertex, Side side) const {
  std::int64_t sum = 0;
  for (const Id segment : segments(vertex, side)) sum += weight(segment);
  return sum;
}

}  // namespace sugi
