// Reachability as bit sets, for one block of targets at a time, so that memory stays linear. A
// block looks only at the stretch of the topological order that its arcs span. At most O(V E / 64),
// and linear where arcs are short.
#include <algorithm>
#include <bitset>
#include <sugi/support/digraph.hpp>

namespace sugi {

Digraph transitive_reduction(const Digraph& graph) {
  constexpr Id block_size = 512;
  using Targets = std::bitset<block_size>;
  const auto order = topological_order(graph);
  const auto position = positions_in(order);
  std::vector<Targets> reached(graph.size());
  std::vector<Arc> kept;
  for (Id first = 0; first < graph.size(); first += block_size) {
    const Id end = std::min(first + block_size, graph.size());
    Id earliest = first;
    for (Id at = first; at < end; ++at)
      for (const Arc& arc : graph.into(order[at]))
        earliest = std::min(earliest, position[arc.tail]);
    for (Id at = end - 1; at >= earliest; --at) {
      Targets targets;
      for (const Arc& arc : graph.out_of(order[at]))
        if (position[arc.head] < end) targets |= reached[position[arc.head]];
      for (const Arc& arc : graph.out_of(order[at])) {
        const Id bit = position[arc.head] - first;
        if (bit < 0 || bit >= block_size || targets[bit]) continue;
        targets[bit] = true;
        kept.push_back(arc);
      }
      reached[at] = targets;
    }
  }
  return {graph.size(), kept};
}

}  // namespace sugi
