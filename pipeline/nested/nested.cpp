#include "nested/nested.hpp"

#include <algorithm>
#include <sugi/model/nested_columns.hpp>

#include "engine/log.hpp"
#include "nested/columns.hpp"
#include "nested/scopes.hpp"

namespace sugi::nested {
namespace {

void nest_all(Graph graph) {
  const auto parent = graph.read(clusters::parent);
  const auto nested = graph.write(clusters::nested);
  const auto direction = graph.write(clusters::direction);
  for (Id cluster = 1; cluster < std::ssize(parent); ++cluster) {
    if (nested[cluster]) continue;
    nested[cluster] = true;
    direction[cluster] =
        parent[cluster] == 0 ? graph.setting(settings::direction) : direction[parent[cluster]];
  }
}

bool chain_can_nest(const Scopes& scopes, const Honours& honours) {
  return std::ranges::all_of(scopes.all, [&](const Scope& scope) {
    return (scope.clusters.size() == 1 || honours("clusters")) &&
           (scope.gates.empty() || honours("ports"));
  });
}

/// False if the chain took rows from a scope, so that the scopes cannot be joined.
bool lay_out_scopes(const GraphStore& store, Scopes& scopes, const RunChain& run_chain) {
  for (Id index = static_cast<Id>(scopes.all.size()) - 1; index >= 0; --index) {
    Scope& scope = scopes.all[index];
    build_graph(store, scopes, index);
    const Graph graph = scope.store.graph();
    const ColumnNames translated = translated_columns(scope.store, store.graph());
    run_chain(scope.store);
    if (graph.rows(clusters::table) != std::ssize(scope.clusters)) return false;
    scope.results = result_columns(scope.store, translated);
    scope.drawn = Drawn(graph);
    if (scope.parent == none) break;
    take_shortcuts(scope, scopes.all[scope.parent].direction);
    draw_border(store.graph(), scope);
  }
  return true;
}

}  // namespace

void lay_out(GraphStore& store, const RunChain& run_chain, const Honours& honours) {
  Graph outer = store.graph();
  const bool required = outer.setting(frames_required);
  if (required && honours && !honours("clusters")) nest_all(outer);
  if (std::ranges::count(outer.read(clusters::nested).subspan(1), true) == 0)
    return run_chain(store);

  Scopes scopes = cut_into_scopes(outer);
  if (required || !honours || chain_can_nest(scopes, honours)) {
    lift_rank_sets(outer, scopes);
    if (lay_out_scopes(store, scopes, run_chain)) return join_scopes(scopes, outer);
  }
  std::ranges::fill(outer.write(clusters::nested), false);
  run_chain(store);
  // If the clusters are gone, the chain has said so.
  if (outer.rows(clusters::table) > 1)
    engine::warn("the pipeline does not honour ports, so no cluster has a direction of its own");
}

}  // namespace sugi::nested
