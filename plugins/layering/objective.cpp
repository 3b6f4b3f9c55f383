// A cluster's height is the length of an arc from a node above all its members to one below them
// (Gansner, Koutsofios, North and Vo, 1993). The distance from a hint is the length of two arcs
// from a node above both. Edges stay hard constraints and no added arc can close a cycle, so every
// input has a solution.
#include "objective.hpp"

#include <algorithm>
#include <cmath>
#include <sugi/model/cluster_ranks.hpp>
#include <sugi/model/diagram_columns.hpp>
#include <sugi/support/disjoint_sets.hpp>

#include "ranked_clusters.hpp"
#include "rigid_start.hpp"
#include "stacking.hpp"

namespace sugi::layering {
namespace {

// Centres that differ by less, in points, were in one layer.
constexpr double hint_tolerance = 1;

struct Problem {
  Id size;
  std::vector<Arc> arcs;
};

/// Per cluster, a bit for each `nodes::cluster_rank` among its own nodes.
std::vector<unsigned> cluster_ranks(const Graph& graph) {
  const auto cluster_of = graph.read(nodes::cluster);
  const auto rank = graph.read(nodes::cluster_rank);
  std::vector<unsigned> kinds(graph.rows(clusters::table));
  for (Id node = 0; node < std::ssize(rank); ++node)
    if (rank[node] >= RankKind::min)
      kinds[cluster_of[node]] |= 1U << static_cast<unsigned>(rank[node]);
  return kinds;
}

void add_clusters(const Graph& graph, const Dag& dag, Problem& problem) {
  const auto parent = graph.read(clusters::parent);
  const auto cluster_of = graph.read(nodes::cluster);
  const auto rank = graph.read(nodes::cluster_rank);
  const auto kinds = cluster_ranks(graph);
  const auto top = [first = problem.size](Id cluster) { return first + 2 * (cluster - 1); };
  const auto enclose = [&](Id cluster, Id upper, Id lower, RankKind kind) {
    if (cluster == 0) return;
    const auto add = [&](Id tail, Id head, RankKind shared, RankKind alone) {
      const bool asks = kind == shared || kind == alone;
      const bool keeps_out = !asks && ((kinds[cluster] >> static_cast<unsigned>(alone)) & 1U) != 0;
      problem.arcs.push_back({tail, head, keeps_out ? 1 : 0, asks ? cluster_rank_cost : 0});
    };
    add(top(cluster), upper, RankKind::min, RankKind::source);
    add(lower, top(cluster) + 1, RankKind::max, RankKind::sink);
  };
  for (Id cluster = 1; cluster < std::ssize(parent); ++cluster) {
    problem.size += 2;
    problem.arcs.push_back({top(cluster), top(cluster) + 1, 0, cluster_cost});
    enclose(parent[cluster], top(cluster), top(cluster) + 1, RankKind::free);
  }
  for (Id node = 0; node < std::ssize(cluster_of); ++node)
    enclose(cluster_of[node], dag.unit(node), dag.unit(node), rank[node]);
}

void add_hints(const Layers& hinted, Problem& problem) {
  const Id origin = problem.size++;
  for (Id unit = 0; unit < std::ssize(hinted); ++unit) {
    if (hinted[unit] == no_hint) continue;
    problem.arcs.push_back({problem.size, unit, 0, hint_cost});
    problem.arcs.push_back({problem.size++, origin, -hinted[unit], hint_cost});
  }
}

void start_parts_at_zero(const Problem& problem, Layers& layer) {
  DisjointSets parts(problem.size);
  for (const Arc& arc : problem.arcs) parts.unite(arc.tail, arc.head);
  Layers lowest = layer;
  for (Id unit = 0; unit < std::ssize(layer); ++unit)
    lowest[parts.find(unit)] = std::min(lowest[parts.find(unit)], layer[unit]);
  for (Id unit = 0; unit < std::ssize(layer); ++unit) layer[unit] -= lowest[parts.find(unit)];
}

}  // namespace

Layers hinted_node_layers(const Graph& graph) {
  Layers layer(graph.node_count(), no_hint);
  if (!graph.written(nodes::hint_y)) return layer;
  const auto hint_y = graph.read(nodes::hint_y);
  std::vector<std::pair<double, Id>> heights;
  for (Id node = 0; node < std::ssize(hint_y); ++node)
    if (std::isfinite(hint_y[node])) heights.emplace_back(hint_y[node], node);
  std::sort(heights.begin(), heights.end());
  std::int64_t current = 0;
  for (std::size_t at = 0; at < heights.size(); ++at) {
    if (at > 0 && heights[at].first - heights[at - 1].first > hint_tolerance) ++current;
    layer[heights[at].second] = current;
  }
  return layer;
}

Layers hinted_layers(const Graph& graph, const Dag& dag) {
  Layers layer(dag.size(), no_hint);
  for (Id node = 0; const std::int64_t hinted : hinted_node_layers(graph)) {
    std::int64_t& of_unit = layer[dag.unit(node++)];
    of_unit = std::max(of_unit, hinted);
  }
  return layer;
}

Layers optimal_layers(const Graph& graph, const Dag& dag, const Context& context) {
  Problem problem{dag.size(), {dag.arcs().begin(), dag.arcs().end()}};
  for (Arc& arc : problem.arcs) arc.weight *= edge_cost;
  add_clusters(graph, dag, problem);
  if (graph.setting(settings::stack_clusters))
    stack_clusters(graph, dag, problem.size, problem.arcs);
  rank_clusters(graph, dag, problem.size, problem.arcs);
  add_hints(hinted_layers(graph, dag), problem);
  Layers layer = shortest_layers(Digraph(problem.size, problem.arcs), rigid_start(graph, dag),
                                 graph.setting(settings::layering_effort), context);
  layer.resize(dag.size());
  start_parts_at_zero(problem, layer);
  return layer;
}

std::vector<Span> cluster_spans(const Graph& graph, const Dag& dag, const Layers& layer) {
  const auto parent = graph.read(clusters::parent);
  const auto cluster_of = graph.read(nodes::cluster);
  std::vector<Span> of_cluster(parent.size());
  const auto widen = [&](Id cluster, Span span) {
    of_cluster[cluster].first = std::min(of_cluster[cluster].first, span.first);
    of_cluster[cluster].last = std::max(of_cluster[cluster].last, span.last);
  };
  for (Id node = 0; node < std::ssize(cluster_of); ++node)
    widen(cluster_of[node], {layer[dag.unit(node)], layer[dag.unit(node)]});
  for (Id cluster = static_cast<Id>(parent.size()) - 1; cluster > 0; --cluster)
    widen(parent[cluster], of_cluster[cluster]);

  const auto kinds = cluster_ranks(graph);
  std::vector<Span> spans(dag.size(), of_cluster[0]);
  for (Id node = 0; node < std::ssize(cluster_of); ++node) {
    Span& span = spans[dag.unit(node)];
    span.first = std::max(span.first, of_cluster[cluster_of[node]].first);
    span.last = std::min(span.last, of_cluster[cluster_of[node]].last);
    if (kinds[cluster_of[node]] != 0) span = {layer[dag.unit(node)], layer[dag.unit(node)]};
  }
  return spans;
}

Layers least_distances(const Graph& graph, const Dag& dag, From from, const Context& context) {
  Layers least(dag.size(), 0);
  if (least.empty() || (graph.rows(clusters::table) == 1 && !graph.written(nodes::hint_y)))
    return least;
  const Layers layer = optimal_layers(graph, dag, context);
  const auto hinted = hinted_layers(graph, dag);
  const auto spans = cluster_spans(graph, dag, layer);
  const std::int64_t last = *std::max_element(layer.begin(), layer.end());
  for (Id unit = 0; unit < dag.size(); ++unit) {
    const Span span = hinted[unit] == no_hint ? spans[unit] : Span{layer[unit], layer[unit]};
    least[unit] = from == From::sources ? span.first : last - span.last;
  }
  return least;
}

}  // namespace sugi::layering
