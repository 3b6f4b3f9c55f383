#include "unmet_ranks.hpp"

#include <algorithm>
#include <limits>
#include <string>
#include <sugi/model/cluster_ranks.hpp>
#include <vector>

namespace sugi {
namespace {

// Seen from the first layer or from the last, so that the outermost node has the least depth.
Id find_unmet(const Graph& graph, RankKind outermost, RankKind alone, Id sign) {
  const auto cluster = graph.read(nodes::cluster);
  const auto parent = graph.read(clusters::parent);
  const auto rank = graph.read(nodes::cluster_rank);
  const auto layer = graph.read(nodes::layer);
  const auto asks = [&](Id node) { return rank[node] == outermost || rank[node] == alone; };

  // Per cluster: the least depth of all nodes within, and of those that do not ask for it.
  std::vector<Id> of_all(parent.size(), std::numeric_limits<Id>::max());
  std::vector<Id> of_others = of_all;
  const auto lower = [](Id& least, Id depth) { least = std::min(least, depth); };
  for (Id node = 0; node < graph.node_count(); ++node) {
    lower(of_all[cluster[node]], sign * layer[node]);
    if (!asks(node)) lower(of_others[cluster[node]], sign * layer[node]);
  }
  for (auto inner = std::ssize(parent) - 1; inner > 0; --inner) {
    lower(of_all[parent[inner]], of_all[inner]);
    lower(of_others[parent[inner]], of_all[inner]);
  }
  for (Id node = 0; node < graph.node_count(); ++node) {
    const Id depth = sign * layer[node];
    if (asks(node) && (depth > of_all[cluster[node]] ||
                       (rank[node] == alone && depth >= of_others[cluster[node]])))
      return node;
  }
  return none;
}

}  // namespace

void warn_of_unmet_ranks(const Graph& graph, const Context& context) {
  if (!graph.written(nodes::cluster_rank) || graph.setting(settings::layers_given)) return;
  for (const bool first : {true, false}) {
    const Id node = first ? find_unmet(graph, RankKind::min, RankKind::source, 1)
                          : find_unmet(graph, RankKind::max, RankKind::sink, -1);
    if (node != none)
      context.warn("the rank of node " + graph.name(nodes::table, node) + " asks for the " +
                   (first ? "first" : "last") +
                   " layer of its cluster, which its edges or other ranks do not allow");
  }
}

}  // namespace sugi
