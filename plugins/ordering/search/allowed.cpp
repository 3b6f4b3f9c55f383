#include "search/allowed.hpp"

namespace sugi::search {
namespace {

template <class Allows>
void bar_clusters(const Part& part, Band band, GapCost* cost, const Allows& allows) {
  if (!part.clustered) return;
  Id cluster = none;
  bool allowed = false;
  for (Id gap = band.first; gap <= band.last; ++gap) {
    if (const Id here = part.cluster_at(band.layer, gap); here != cluster)
      allowed = allows(cluster = here);
    if (!allowed) cost[gap - band.first] = barred;
  }
}

}  // namespace

void bar_for_edge(const Part& part, Id edge, Band band, GapCost* cost) {
  const EdgeRule& rule = part.rules->edges[edge];
  const ClusterTree& tree = part.rules->tree;
  bar_clusters(part, band, cost, [&](Id cluster) {
    return cluster >= rule.home &&
           (tree.holds(cluster, rule.ends[0]) || tree.holds(cluster, rule.ends[1]));
  });
}

void bar_for_vertex(const Part& part, Id vertex, Band band, GapCost* cost) {
  const Vertex& moving = part.vertices[vertex];
  if (moving.role == Role::arch) return;
  if (moving.role == Role::dummy && !moving.held) {
    bar_for_edge(part, part.edge_of_half[moving.first[up]], band, cost);
    return;
  }
  bar_clusters(part, band, cost, [&](Id cluster) { return cluster == moving.cluster; });
  if (!moving.held) return;
  Id first = band.first;
  Id last = band.last;
  for (const Id end : part.precedences_at[vertex]) {
    const auto& [left, right] = part.precedences[end / 2];
    if (vertex == right) first = std::max(first, part.position[left] + 1);
    if (vertex == left) last = std::min(last, part.position[right]);
  }
  for (Id gap = band.first; gap <= band.last; ++gap)
    if (gap < first || gap > last) cost[gap - band.first] = barred;
}

}  // namespace sugi::search
