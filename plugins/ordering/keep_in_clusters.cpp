// Binds what stands directly in a cluster with `clusters::keep_order` to the order of the input,
// for every ordering that follows. O(V depth log V).
#include <algorithm>
#include <sugi/model/arrangement.hpp>
#include <sugi/model/diagram_columns.hpp>
#include <sugi/ordering/order.hpp>
#include <sugi/plugin.hpp>
#include <utility>
#include <vector>

namespace sugi {
namespace {

/// A node, or a cluster as one of its vertices shows it, in one layer of the cluster around it.
struct Member {
  Id cluster;
  Id layer;
  /// The node, or the cluster's first.
  Id first_node;
  Id vertex;

  friend auto operator<=>(const Member&, const Member&) = default;
};

std::vector<Member> bound_members(const Graph& graph) {
  const auto keep = graph.read(clusters::keep_order);
  const auto parent = graph.read(clusters::parent);
  const auto kind = graph.read(vertices::kind);
  const auto cluster = graph.read(vertices::cluster);
  const auto layer = graph.read(vertices::layer);
  std::vector<Id> first_node(parent.size(), graph.node_count());
  for (Id node = graph.node_count() - 1; node >= 0; --node) first_node[cluster[node]] = node;
  for (Id inner = static_cast<Id>(parent.size()) - 1; inner > 0; --inner)
    first_node[parent[inner]] = std::min(first_node[parent[inner]], first_node[inner]);

  std::vector<Member> members;
  for (Id vertex = 0; vertex < std::ssize(kind); ++vertex) {
    if (kind[vertex] != VertexKind::node) continue;
    if (keep[cluster[vertex]]) members.push_back({cluster[vertex], layer[vertex], vertex, vertex});
    for (Id inner = cluster[vertex]; inner > 0; inner = parent[inner])
      if (keep[parent[inner]])
        members.push_back({parent[inner], layer[vertex], first_node[inner], vertex});
  }
  std::ranges::sort(members);
  return members;
}

struct KeepInClusters {
  static constexpr Descriptor descriptor{
      .name = "keep-in-clusters",
      .help = "Makes later orderings keep the input order within the clusters that ask for it",
      .needs = "proper",
      .breaks = "ordered",
      .honours = all_features};

  static void run(Graph& graph, const Context&) {
    const std::vector<Member> members = bound_members(graph);
    if (members.empty()) return;
    std::vector<std::pair<Id, Id>> wishes;
    for (std::size_t at = 1; at < members.size(); ++at)
      if (const Member &left = members[at - 1], &right = members[at];
          left.cluster == right.cluster && left.layer == right.layer &&
          left.first_node != right.first_node)
        wishes.emplace_back(left.vertex, right.vertex);
    add_precedences(graph, wishes);
    const auto order = graph.read(vertices::order);
    order_by_keys(graph, std::vector<double>(order.begin(), order.end()));
    // Precedences hold within layers, and would not follow a node to another.
    std::ranges::fill(graph.write(nodes::layer_free), false);
  }
};

const ExportPhase<KeepInClusters> exported;

}  // namespace
}  // namespace sugi
