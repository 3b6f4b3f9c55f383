// What subgraphs say about layout: clusters, rank sets and `ordering`. O(size of all subgraphs).
#include <algorithm>
#include <sugi/model/arrangement.hpp>
#include <sugi/model/cluster_ranks.hpp>
#include <sugi/support/disjoint_sets.hpp>
#include <utility>

#include "graphviz/measuring/measure.hpp"
#include "graphviz/reading/attributes.hpp"

namespace sugi::graphviz {
namespace {

// A subgraph with the row of the innermost cluster that it is or lies in.
struct Scope {
  Agraph_t* graph;
  Id cluster;
};

// As in dot, the first cluster to name a node keeps it, and the others lose it.
bool claim_nodes(Agraph_t* subgraph, Id parent, Id row, std::span<Id> cluster_of) {
  bool claimed = false;
  for (Agnode_t* node : nodes_of(subgraph)) {
    if (cluster_of[ND_id(node)] != parent) {
      agdelnode(subgraph, node);
      continue;
    }
    cluster_of[ND_id(node)] = row;
    claimed = true;
  }
  return claimed;
}

std::vector<Scope> find_clusters(Objects& objects, Graph& graph) {
  const std::string_view mode = attribute_of(objects.root, "clusterrank");
  const bool enabled = mode != "none" && mode != "global";
  const auto cluster_of = graph.write(nodes::cluster);
  std::vector<Id> parents{none};
  std::vector<Scope> scopes;
  std::vector<Scope> path;
  objects.clusters = {objects.root};
  for (Agraph_t* subgraph : graphs_of(objects.root)) {
    while (!path.empty() && path.back().graph != agparent(subgraph)) path.pop_back();
    Scope scope{subgraph, path.empty() ? 0 : path.back().cluster};
    const auto row = static_cast<Id>(parents.size());
    bind_record(subgraph);
    if (enabled && !path.empty() && is_a_cluster(subgraph) != 0 &&
        claim_nodes(subgraph, scope.cluster, row, cluster_of)) {
      parents.push_back(scope.cluster);
      objects.clusters.push_back(subgraph);
      scope.cluster = row;
    }
    path.push_back(scope);
    scopes.push_back(scope);
  }
  graph.resize(clusters::table, std::ssize(parents));
  std::copy(parents.begin(), parents.end(), graph.write(clusters::parent).begin());
  return scopes;
}

void read_cluster_settings(const Objects& objects, Graph& graph) {
  const Property given_margin(objects.root, AGRAPH, "margin");
  const Property rankdir(objects.root, AGRAPH, "rankdir");
  const bool own_directions = flag_of(objects.root, "clusterdir");
  const auto parent = graph.read(clusters::parent);
  const auto margin = graph.write(clusters::margin);
  const auto nested = graph.write(clusters::nested);
  const auto direction = graph.write(clusters::direction);
  direction[0] = objects.frame.direction;
  for (std::size_t row = 1; row < objects.clusters.size(); ++row) {
    Agraph_t* cluster = objects.clusters[row];
    margin[row] = std::max(0.0, std::trunc(given_margin.number(cluster, margin[row])));
    direction[row] = direction[parent[row]];
    if (!own_directions || rankdir.text(cluster).empty()) continue;
    direction[row] = direction_named(rankdir.text(cluster));
    nested[row] = direction[row] != direction[parent[row]];
  }
}

RankKind rank_named(std::string_view rank) {
  if (rank == "same") return RankKind::same;
  if (rank == "min") return RankKind::min;
  if (rank == "source") return RankKind::source;
  if (rank == "max") return RankKind::max;
  return rank == "sink" ? RankKind::sink : RankKind::free;
}

bool at_top(RankKind kind) { return kind == RankKind::min || kind == RankKind::source; }

// Of two demands on one set the first layer beats the last, and a layer of its own a shared one.
RankKind stronger(RankKind a, RankKind b) {
  if (at_top(a) != at_top(b)) return at_top(a) ? a : b;
  return std::max(a, b);
}

// Without newrank, dot ranks each cluster alone, so its first layer is not the graph's.
void rank_in_cluster(const std::vector<Agnode_t*>& members, Id cluster, RankKind kind,
                     Graph& graph) {
  const auto cluster_of = graph.read(nodes::cluster);
  const auto cluster_rank = graph.write(nodes::cluster_rank);
  for (Agnode_t* node : members) {
    if (cluster_of[ND_id(node)] == cluster)
      cluster_rank[ND_id(node)] = kind;
    else
      warn("the rank that an outer cluster gives " + describe(node) +
           " is not kept; give it in the node's own cluster");
  }
}

void read_rank_sets(const Objects& objects, const std::vector<Scope>& scopes, Graph& graph) {
  const bool global = flag_of(objects.root, "newrank");
  graph.write(settings::global_ranks)[0] = global;
  const Property rank(objects.root, AGRAPH, "rank");
  if (!rank.declared()) return;
  DisjointSets sets(graph.node_count());
  std::vector<RankKind> kinds(graph.node_count(), RankKind::free);
  for (const Scope& scope : scopes) {
    RankKind kind = rank_named(rank.text(scope.graph));
    const bool is_cluster = objects.clusters[scope.cluster] == scope.graph;
    if (kind == RankKind::free || scope.graph == objects.root || (is_cluster && !global)) continue;
    const std::vector<Agnode_t*> members = nodes_of(scope.graph);
    if (scope.cluster != 0 && !global && kind != RankKind::same)
      rank_in_cluster(members, scope.cluster, std::exchange(kind, RankKind::same), graph);
    for (Agnode_t* node : members) {
      sets.unite(ND_id(members.front()), ND_id(node));
      kinds[ND_id(node)] = stronger(kinds[ND_id(node)], kind);
    }
  }
  for (Id node = 0; node < graph.node_count(); ++node)
    kinds[sets.find(node)] = stronger(kinds[sets.find(node)], kinds[node]);
  const auto rank_set = graph.write(nodes::rank_set);
  const auto rank_kind = graph.write(nodes::rank_kind);
  for (Id node = 0; node < graph.node_count(); ++node) {
    rank_kind[node] = kinds[sets.find(node)];
    if (rank_kind[node] != RankKind::free) rank_set[node] = sets.find(node);
  }
}

EdgeOrder order_of(const Property& ordering, void* object) {
  const std::string_view value = ordering.text(object);
  if (value == "out") return EdgeOrder::out;
  if (value == "in") return EdgeOrder::in;
  if (!value.empty())
    warn("ordering '" + std::string(value) + "' not recognized in " + describe(object));
  return EdgeOrder::free;
}

// An outer graph's value overrides an inner one's, and that a node's own.
void read_ordering(const Objects& objects, const std::vector<Scope>& scopes, Graph& graph) {
  const Property of_graph(objects.root, AGRAPH, "ordering");
  const Property of_node(objects.root, AGNODE, "ordering");
  if (!of_graph.declared() && !of_node.declared()) return;
  const auto edge_order = graph.write(nodes::edge_order);
  const auto offer = [&](Agnode_t* node, EdgeOrder order) {
    if (edge_order[ND_id(node)] == EdgeOrder::free) edge_order[ND_id(node)] = order;
  };
  for (const Scope& scope : scopes)
    if (const EdgeOrder order = order_of(of_graph, scope.graph); order != EdgeOrder::free)
      for (Agnode_t* node : nodes_of(scope.graph)) offer(node, order);
  for (Agnode_t* node : objects.nodes) offer(node, order_of(of_node, node));
}

}  // namespace

void read_subgraphs(Objects& objects, Graph& graph) {
  const std::vector<Scope> scopes = find_clusters(objects, graph);
  read_cluster_settings(objects, graph);
  read_rank_sets(objects, scopes, graph);
  read_ordering(objects, scopes, graph);
}

}  // namespace sugi::graphviz
