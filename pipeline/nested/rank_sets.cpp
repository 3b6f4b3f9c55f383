// A rank set can be met only among the layers of one scope. Where it names nodes further in, their
// nested cluster joins the set in their place. O(V x depth of scopes).
#include <sugi/model/nested_columns.hpp>

#include "engine/log.hpp"
#include "nested/scopes.hpp"

namespace sugi::nested {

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

}  // namespace sugi::nested
