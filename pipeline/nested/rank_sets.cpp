// A rank set can be met only among the layers of one scope. Where it names nodes further in, their
// nested cluster joins the set in their place. O(V x depth of scopes).
#include <algorithm>
#include <cstdint>
#include <sugi/model/nested_columns.hpp>
#include <sugi/model/rank_kinds.hpp>
#include <sugi/support/buckets.hpp>
#include <vector>

#include "engine/log.hpp"
#include "nested/scopes.hpp"

namespace sugi::nested {
namespace {

/// Enough for a piece to keep its node next to the terminals against the node's other edges.
constexpr std::int32_t holding_weight = 1000;

/// Whether edges alone keep every other node further in than those at this end of the scope. Rank
/// sets, clusters and cycles may all cost an edge its direction, so they count as no.
bool edges_keep_others_in(const Graph& inner, Id node_count, int end) {
  const auto kind = inner.read(nodes::rank_kind);
  const auto cluster = inner.read(nodes::cluster);
  const auto from = inner.read(end < 0 ? edges::tail : edges::head);
  const auto to = inner.read(end < 0 ? edges::head : edges::tail);
  const auto constraint = inner.read(edges::constraint);
  const auto min_length = inner.read(edges::min_length);
  const Buckets leaving(node_count, inner.edge_count(), [&](Id edge) {
    const bool counts = std::max(from[edge], to[edge]) < node_count && from[edge] != to[edge] &&
                        constraint[edge] && end_asked_by(kind[to[edge]]) != end;
    return counts ? from[edge] : none;
  });
  std::vector<Id> waiting(node_count);
  for (const Id edge : leaving.items()) ++waiting[to[edge]];
  std::vector<Id> reached;
  for (Id node = 0; node < node_count; ++node) {
    if (cluster[node] != 0 || kind[node] == RankKind::same) return false;
    if (end_asked_by(kind[node]) == end) reached.push_back(node);
  }
  for (std::size_t at = 0; at < reached.size(); ++at)
    for (const Id edge : leaving[reached[at]])
      if (min_length[edge] > 0 && --waiting[to[edge]] == 0) reached.push_back(to[edge]);
  return std::ssize(reached) == node_count;
}

}  // namespace

void lift_rank_sets(const Graph& outer, Scopes& scopes) {
  const auto rank_set = outer.read(nodes::rank_set);
  const auto rank_kind = outer.read(nodes::rank_kind);
  const auto border = outer.read(border_node);
  std::vector<Id> home(rank_set.size(), none);
  for (Id node = 0; node < std::ssize(rank_set); ++node) {
    if (rank_set[node] == none) continue;
    Id scope = scopes.of_node[node];
    // The first and last layer are those of the whole graph, or of a compound node.
    while (rank_kind[node] != RankKind::same && scope != 0 &&
           border[scopes.all[scope].cluster()] == none)
      scope = scopes.all[scope].parent;
    Id& shared = home[rank_set[node]];
    shared = shared == none ? scope : scopes.common(shared, scope);
  }

  for (Id node = 0; node < std::ssize(rank_set); ++node) {
    if (rank_set[node] == none || scopes.of_node[node] == home[rank_set[node]]) continue;
    scopes.all[scopes.of_node[node]].unranked.push_back(scopes.node_row[node]);
    Scope& child = scopes.all[scopes.child_toward(home[rank_set[node]], scopes.of_node[node])];
    if (child.ranked_as != none && rank_set[child.ranked_as] == rank_set[node]) continue;
    const bool joins = child.ranked_as == none;
    if (joins) child.ranked_as = node;
    engine::warn("the rank set of " + outer.name(nodes::table, node) + " cannot reach into " +
                 outer.name(clusters::table, child.cluster()) + ", which has layers of its own; " +
                 (joins ? "the whole cluster takes that rank" : "the node is left out of it"));
  }
}

void leave_terminal_layer(Graph inner, const Scope& scope, Side side) {
  if (scope.gates.empty()) return;
  const bool top = side == Side::top;
  const auto kind = inner.write(nodes::rank_kind);
  const auto is_terminal = [&](Id node) { return node >= std::ssize(scope.nodes); };
  const int end = top ? -1 : 1;
  const auto asks = [&](Id node) { return end_asked_by(kind[node]) == end; };
  const auto outer_end = inner.read(top ? edges::tail : edges::head);
  const auto inner_end = inner.read(top ? edges::head : edges::tail);
  std::vector<Id> flat;
  for (Id edge = 0; edge < std::ssize(outer_end); ++edge) {
    if (is_terminal(inner_end[edge]) || !asks(inner_end[edge])) continue;
    // Only the rank holds the node against an edge from another layer.
    if (!asks(outer_end[edge])) return;
    if (is_terminal(outer_end[edge])) flat.push_back(edge);
  }
  if (flat.empty()) return;
  // The weight holds the nodes next to the terminals, but keeps nobody out of their layer, nor a
  // wide layer from being split for an aspect. With edge labels a layering may count in half
  // layers, and put others between the two.
  const Id node_count = static_cast<Id>(scope.nodes.size());
  bool needs_edges =
      !inner.attribute(settings::table, 0, "aspect").empty() ||
      std::ranges::any_of(inner.read(edges::label), [](Id label) { return label != none; });
  for (Id node = 0; node < node_count; ++node)
    needs_edges = needs_edges || (asks(node) && asks_for_own_layer(kind[node]));
  if (needs_edges && !edges_keep_others_in(inner, node_count, end)) return;
  for (const Id edge : flat) inner.write(edges::weight)[edge] = holding_weight;
  const auto set = inner.write(nodes::rank_set);
  for (Id node = 0; !is_terminal(node); ++node) {
    if (!asks(node)) continue;
    set[node] = inner_end[flat.front()];
    kind[node] = RankKind::same;
  }
}

}  // namespace sugi::nested
