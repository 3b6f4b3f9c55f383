// Layers each cluster's own nodes alone, and then the clusters as rigid blocks, both by longest
// paths. Clusters on a common cycle make one block. O(V + E).
#include "rigid_start.hpp"

#include <numeric>

namespace sugi::layering {

std::vector<std::int64_t> rigid_start(const Graph& graph, const Dag& dag) {
  const Id cluster_count = graph.rows(clusters::table);
  if (cluster_count == 1) return {};
  const auto cluster = graph.read(nodes::cluster);
  const Id group_count = dag.size() + cluster_count;
  std::vector<Id> group(dag.size());
  std::iota(group.begin(), group.end(), cluster_count);
  for (Id node = 0; node < std::ssize(cluster); ++node)
    if (cluster[node] > 0) group[dag.unit(node)] = cluster[node];
  std::vector<Arc> arcs;
  for (const Arc& arc : dag.arcs()) arcs.push_back({group[arc.tail], group[arc.head]});
  const auto component = strong_components(Digraph(group_count, arcs));
  const auto block = [&](Id unit) { return component[group[unit]]; };

  arcs.clear();
  for (const Arc& arc : dag.arcs())
    if (block(arc.tail) == block(arc.head)) arcs.push_back(arc);
  auto layer = longest_paths(Digraph(dag.size(), arcs));

  arcs.clear();
  for (const Arc& arc : dag.arcs())
    if (block(arc.tail) != block(arc.head))
      arcs.push_back(
          {block(arc.tail), block(arc.head), layer[arc.tail] + arc.min_length - layer[arc.head]});
  const auto offset = longest_paths(Digraph(group_count, arcs));
  for (Id unit = 0; unit < dag.size(); ++unit) layer[unit] += offset[block(unit)];
  return layer;
}

}  // namespace sugi::layering
