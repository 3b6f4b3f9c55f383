// A parent with ranked clusters gets two more nodes for each of its ends: a rim beyond all its
// members, to which those clusters are pulled, and a fence between the ones that ask to be alone
// and the rest.
#include "ranked_clusters.hpp"

#include <algorithm>
#include <cstdint>
#include <sugi/model/cluster_ranks.hpp>
#include <sugi/support/digraph.hpp>

#include "objective.hpp"

namespace sugi::layering {
namespace {

void rank_at_end(const Graph& graph, const Dag& dag, bool last, Id& size, std::vector<Arc>& arcs) {
  const auto parent = graph.read(clusters::parent);
  const auto rank = graph.read(clusters::rank);
  const RankKind alone = last ? RankKind::sink : RankKind::source;
  const auto asks = [&](RankKind kind) {
    return kind == alone || kind == (last ? RankKind::max : RankKind::min);
  };
  const auto add = [&](Id outer, Id inner, std::int64_t length, std::int64_t weight) {
    arcs.push_back({last ? inner : outer, last ? outer : inner, length, weight});
  };
  const auto end_of = [&](Id cluster, bool bottom) {
    return dag.size() + 2 * (cluster - 1) + (bottom ? 1 : 0);
  };
  // By parent. The fence is the node after the rim.
  std::vector<Id> rim(parent.size(), none);
  std::vector<bool> fenced(parent.size());
  for (Id cluster = 1; cluster < std::ssize(parent); ++cluster) {
    if (!asks(rank[cluster])) continue;
    Id& own = rim[parent[cluster]];
    if (own == none) own = (size += 2) - 2;
    add(own, end_of(cluster, last), 0, cluster_rank_cost);
    // Its members must follow the end that is pulled, so stretching costs more.
    add(end_of(cluster, last), end_of(cluster, !last), 0, 2 * cluster_rank_cost);
    if (rank[cluster] != alone) continue;
    add(end_of(cluster, !last), own + 1, 0, 0);
    fenced[parent[cluster]] = true;
  }
  const auto keep_within = [&](Id home, Id member, bool ranked) {
    if (rim[home] == none) return;
    add(rim[home], member, 0, 0);
    if (fenced[home] && !ranked) add(rim[home] + 1, member, 1, 0);
  };
  for (Id cluster = 1; cluster < std::ssize(parent); ++cluster)
    keep_within(parent[cluster], end_of(cluster, last), rank[cluster] == alone);
  const auto home = graph.read(nodes::cluster);
  const auto in_graph = graph.read(nodes::rank_kind);
  const auto in_cluster = graph.read(nodes::cluster_rank);
  for (Id node = 0; node < std::ssize(home); ++node)
    keep_within(home[node], dag.unit(node), asks(in_graph[node]) || asks(in_cluster[node]));
}

}  // namespace

void rank_clusters(const Graph& graph, const Dag& dag, Id& size, std::vector<Arc>& arcs) {
  if (!graph.written(clusters::rank)) return;
  const auto given = std::ssize(arcs);
  for (const bool last : {false, true}) rank_at_end(graph, dag, last, size, arcs);
  const std::vector<Id> component = strong_components(Digraph(size, arcs));
  const auto on_cycle = [&](const Arc& arc) { return component[arc.tail] == component[arc.head]; };
  arcs.erase(std::remove_if(arcs.begin() + given, arcs.end(), on_cycle), arcs.end());
}

}  // namespace sugi::layering
