// Makes the edges agree with given layers. O(V + E).
#include "imposed.hpp"

#include <algorithm>

namespace sugi::layering {

void impose_layers(Graph& graph, std::span<const Id> layer) {
  std::copy(layer.begin(), layer.end(), graph.write(nodes::layer).begin());
  const auto tail = graph.read(edges::tail);
  const auto head = graph.read(edges::head);
  const auto min_length = graph.read(edges::min_length);
  const auto reversed = graph.write(edges::reversed);
  const auto constraint = graph.write(edges::constraint);
  for (Id edge = 0; edge < std::ssize(tail); ++edge) {
    const Id span = layer[head[edge]] - layer[tail[edge]];
    reversed[edge] = span < 0;
    if (std::abs(span) < std::max(min_length[edge], 1)) constraint[edge] = false;
  }
}

}  // namespace sugi::layering
