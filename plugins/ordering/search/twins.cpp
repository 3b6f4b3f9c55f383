#include "search/twins.hpp"

#include <cstdint>
#include <map>
#include <sugi/plugin/random.hpp>

namespace sugi::search {

std::vector<bool> completely_connected_twins(const Graph& graph) {
  const auto tail = graph.read(edges::tail);
  const auto head = graph.read(edges::head);
  std::vector<std::uint64_t> signature(graph.node_count(), 0);
  std::vector<Id> degree(signature.size(), 0);
  for (std::size_t edge = 0; edge < tail.size(); ++edge) {
    signature[tail[edge]] += Random(head[edge], 0).next();
    signature[head[edge]] += Random(tail[edge], 1).next();
    ++degree[tail[edge]];
    ++degree[head[edge]];
  }
  std::map<std::uint64_t, Id> alike;
  for (const std::uint64_t own : signature) ++alike[own];
  // Three twins with three neighbours cross in every drawing (Kuratowski).
  const auto must_cross = [&](Id node) { return degree[node] >= 3 && alike[signature[node]] >= 3; };
  std::vector<bool> found(signature.size(), false);
  for (std::size_t edge = 0; edge < tail.size(); ++edge)
    if ((must_cross(tail[edge]) || must_cross(head[edge])) && alike[signature[tail[edge]]] > 1 &&
        alike[signature[head[edge]]] > 1)
      found[tail[edge]] = found[head[edge]] = true;
  return found;
}

}  // namespace sugi::search
