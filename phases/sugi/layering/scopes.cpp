// Finds the scopes and units of a graph; see the header.
#include <algorithm>
#include <numeric>
#include <sugi/layering/scopes.hpp>
#include <sugi/model/arrangement.hpp>
#include <sugi/model/cluster_ranks.hpp>
#include <sugi/model/rank_kinds.hpp>
#include <sugi/support/disjoint_sets.hpp>
#include <sugi/support/walk.hpp>

namespace sugi {

std::vector<Id> edges_by_ends(const Graph& graph) {
  const auto tail = graph.read(edges::tail);
  const auto head = graph.read(edges::head);
  std::vector<Id> sorted(tail.size());
  std::iota(sorted.begin(), sorted.end(), 0);
  std::ranges::stable_sort(sorted, {}, [&](Id edge) { return std::pair(tail[edge], head[edge]); });
  return sorted;
}

bool clusters_can_be_rigid(const Graph& graph) {
  if (graph.rows(clusters::table) == 1) return true;
  if (graph.setting(settings::global_ranks)) return false;
  const auto cluster = graph.read(nodes::cluster);
  const auto rank_set = graph.read(nodes::rank_set);
  const auto kind = graph.read(nodes::rank_kind);
  std::vector<Id> cluster_of_set(cluster.size(), none);
  for (Id node = 0; node < std::ssize(cluster); ++node) {
    if (rank_set[node] == none) continue;
    Id& known = cluster_of_set[rank_set[node]];
    if (known != none && known != cluster[node]) return false;
    if (end_asked_by(kind[node]) != 0 && cluster[node] != 0) return false;
    known = cluster[node];
  }
  return true;
}

Scopes::Scopes(const Graph& graph, bool rigid)
    : scope(graph.node_count()), unit(scope.size()), side(scope.size()) {
  if (rigid) std::ranges::copy(graph.read(nodes::cluster), scope.begin());
  const auto rank_set = graph.read(nodes::rank_set);
  const auto in_graph = graph.read(nodes::rank_kind);
  const auto in_cluster = graph.read(nodes::cluster_rank);
  const Id count = graph.node_count();
  DisjointSets sets(count);
  // A node of each rank set, and then of each scope's first and last layer.
  std::vector<Id> member(count + 2 * graph.rows(clusters::table), none);
  const auto join = [&](Id key, Id node) {
    if (member[key] != none) sets.unite(member[key], node);
    member[key] = node;
  };
  for (Id node = 0; node < count; ++node) {
    const bool ranked = rank_set[node] != none;
    if (ranked) join(rank_set[node], node);
    const RankKind kind = scope[node] != 0 ? in_cluster[node]
                          : ranked         ? in_graph[node]
                                           : RankKind::free;
    side[node] = end_asked_by(kind);
    if (side[node] != 0) join(count + 2 * scope[node] + (side[node] + 1) / 2, node);
  }
  // A set that asks for both ends gets the first layer.
  std::vector<int> side_of_unit(count);
  for (Id node = 0; node < count; ++node) {
    unit[node] = sets.find(node);
    if (side[node] != 0 && side_of_unit[unit[node]] >= 0) side_of_unit[unit[node]] = side[node];
  }
  for (Id node = 0; node < count; ++node) side[node] = side_of_unit[unit[node]];
}

std::vector<std::vector<Id>> parts_as_walked(Id size, std::span<const Arc> arcs,
                                             std::span<const Id> starts) {
  std::vector<std::vector<Id>> neighbours(size);
  for (const Arc& arc : arcs) neighbours[arc.tail].push_back(arc.head);
  for (const Arc& arc : arcs) neighbours[arc.head].push_back(arc.tail);
  return connected_parts(neighbours, starts);
}

}  // namespace sugi
