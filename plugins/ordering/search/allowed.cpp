#include "search/allowed.hpp"

namespace sugi::search {
namespace {

template <class Allows>
void bar_clusters(const Wiring& wiring, Band band, GapCost* cost, const Allows& allows) {
  if (!wiring.clustered) return;
  Id cluster = none;
  bool allowed = false;
  for (Id gap = band.first; gap <= band.last; ++gap) {
    if (const Id here = wiring.cluster_at(band.row, gap); here != cluster)
      allowed = allows(cluster = here);
    if (!allowed) cost[gap - band.first] = barred;
  }
}

}  // namespace

void bar_for_edge(const Wiring& wiring, Id edge, Band band, GapCost* cost) {
  const EdgeRule& rule = wiring.rules->edges[edge];
  const ClusterTree& tree = wiring.rules->tree;
  bar_clusters(wiring, band, cost, [&](Id cluster) {
    return cluster >= rule.home &&
           (tree.holds(cluster, rule.ends[0]) || tree.holds(cluster, rule.ends[1]));
  });
}

void bar_for_vertex(const Wiring& wiring, Id vertex, Band band, GapCost* cost) {
  const Vertex& moving = wiring.vertices[vertex];
  if (moving.role == Role::arch) return;
  if (moving.role == Role::dummy && !moving.held) {
    bar_for_edge(wiring, wiring.edge_of_link[moving.first[up]], band, cost);
    return;
  }
  bar_clusters(wiring, band, cost, [&](Id cluster) { return cluster == moving.cluster; });
  if (!moving.held) return;
  Id first = band.first;
  Id last = band.last;
  for (const Id end : wiring.precedences_at[vertex]) {
    const auto& [left, right] = wiring.precedences[end / 2];
    if (vertex == right) first = std::max(first, wiring.position[left] + 1);
    if (vertex == left) last = std::min(last, wiring.position[right]);
  }
  for (Id gap = band.first; gap <= band.last; ++gap)
    if (gap < first || gap > last) cost[gap - band.first] = barred;
}

}  // namespace sugi::search
