#include "stacking.hpp"

#include <algorithm>
#include <sugi/layering/siblings.hpp>
#include <utility>

namespace sugi::layering {

void stack_clusters(const Graph& graph, const Dag& dag, Id size, std::vector<Arc>& arcs) {
  const Siblings siblings(graph);
  const auto end_of = [&](Id item, bool bottom) {
    const Id cluster = siblings.cluster_of_item(item);
    return cluster == none ? dag.unit(item) : dag.size() + 2 * (cluster - 1) + (bottom ? 1 : 0);
  };
  const auto tail = graph.read(edges::tail);
  const auto head = graph.read(edges::head);
  const auto constraint = graph.read(edges::constraint);
  const auto reversed = graph.read(edges::reversed);
  const auto given = std::ssize(arcs);
  for (Id edge = 0; edge < std::ssize(tail); ++edge) {
    auto [upper, lower] = siblings.around(tail[edge], head[edge]);
    if (reversed[edge]) std::swap(upper, lower);
    if (constraint[edge] && siblings.cluster_of_item(std::max(upper, lower)) != none)
      arcs.push_back({end_of(upper, true), end_of(lower, false), 1, 0});
  }
  const std::vector<Id> component = strong_components(Digraph(size, arcs));
  const auto on_cycle = [&](const Arc& arc) { return component[arc.tail] == component[arc.head]; };
  arcs.erase(std::remove_if(arcs.begin() + given, arcs.end(), on_cycle), arcs.end());
}

}  // namespace sugi::layering
