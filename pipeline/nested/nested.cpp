#include "nested/nested.hpp"

#include <algorithm>
#include <stdexcept>
#include <sugi/model/nested_columns.hpp>
#include <sugi/model/page_columns.hpp>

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

bool has_gates(const Scopes& scopes) {
  return std::ranges::any_of(scopes.all, [](const Scope& scope) { return !scope.gates.empty(); });
}

std::vector<Guide> read_guides(const Graph& graph) {
  const auto centres = read_points(graph, guides::x, guides::y);
  const auto radius = graph.read(guides::radius);
  std::vector<Guide> found(centres.size());
  for (std::size_t row = 0; row < found.size(); ++row) found[row] = {centres[row], radius[row]};
  return found;
}

/// False if the chain took rows from a scope or drew no border, so that the scopes cannot be
/// joined.
bool lay_out_scopes(const GraphStore& store, Scopes& scopes, const RunChain& run_chain) {
  // No scope should see the results of another.
  const GraphStore input = store;  // NOLINT(performance-unnecessary-copy-initialization)
  for (Id index = static_cast<Id>(scopes.all.size()) - 1; index >= 0; --index) {
    Scope& scope = scopes.all[index];
    GraphStore part = build_graph(input, scopes, index);
    const ColumnNames translated = translated_columns(part, input.graph());
    run_chain(part);
    const Graph inner = part.graph();
    if (inner.rows(clusters::table) != std::ssize(scope.clusters)) return false;
    scope.drawn = Drawn(inner);
    scope.guides = read_guides(inner);
    if (scope.parent != none && !take_border(scope, inner)) return false;
    keep_results(scope, inner, result_columns(part, translated), store.graph());
  }
  return true;
}

}  // namespace

void lay_out(GraphStore& store, const RunChain& run_chain, const Honours& honours,
             const RunChain& run_ratio) {
  Graph outer = store.graph();
  const bool required = outer.setting(frames_required);
  if (required && honours && !honours("clusters")) nest_all(outer);
  if (std::ranges::count(outer.read(clusters::nested).subspan(1), true) == 0)
    return run_chain(store);

  const bool at_ports = !required || !honours || honours("ports");
  Scopes scopes = cut_into_scopes(outer, at_ports);
  scopes.at_ports = at_ports;
  const bool can_nest = required || !honours || chain_can_nest(scopes, honours);
  if (can_nest) {
    lift_rank_sets(outer, scopes);
    const RatioRule ratio = outer.setting(settings::ratio_rule);
    const bool ratio_waits = run_ratio && ratio != RatioRule::free && has_gates(scopes);
    if (ratio_waits) outer.write(settings::ratio_rule)[0] = RatioRule::free;
    const bool laid_out = lay_out_scopes(store, scopes, run_chain);
    if (ratio_waits) outer.write(settings::ratio_rule)[0] = ratio;
    if (laid_out) {
      join_scopes(scopes, outer);
      if (ratio_waits) run_ratio(store);
      return;
    }
  }
  if (required)
    throw std::runtime_error(
        "compound nodes need a step that draws their borders; add routing/border at the end of the "
        "pipeline");
  std::ranges::fill(outer.write(clusters::nested), false);
  run_chain(store);
  // If the clusters are gone, or no step serves `nested`, the chain has said so.
  if (!can_nest && outer.rows(clusters::table) > 1)
    engine::warn("the pipeline does not honour ports, so no cluster has a direction of its own");
}

}  // namespace sugi::nested
