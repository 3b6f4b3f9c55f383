// The layering with the least weighted edge length, and then the narrowest layers that single moves
// reach at no cost (Gansner, Koutsofios, North and Vo, 1993).
#include <algorithm>
#include <sugi/layering/scopes.hpp>
#include <sugi/model/arrangement.hpp>
#include <sugi/model/cluster_ranks.hpp>
#include <sugi/plugin.hpp>

#include "classic/classic.hpp"
#include "classic/estimate.hpp"
#include "objective.hpp"

namespace sugi::layering {
namespace {

// Bounds the cost of a move. Among this many layers there is a narrow one.
constexpr std::int64_t max_move = 64;

/// Moves each unit that its edges pull equally both ways to the narrowest layer that it may take.
void balance_widths(const Graph& graph, const Dag& dag, Layers& layer) {
  const auto node_width = graph.read(nodes::width);
  const double gap = graph.setting(settings::node_gap);
  const auto spans = cluster_spans(graph, dag, layer);
  const auto hinted = hinted_layers(graph, dag);
  std::vector<double> width(dag.size());
  std::vector<double> filled(spans.empty() ? 0 : *std::max_element(layer.begin(), layer.end()) + 1);
  for (Id node = 0; node < std::ssize(node_width); ++node)
    width[dag.unit(node)] += node_width[node] + gap;
  for (Id unit = 0; unit < dag.size(); ++unit) filled[layer[unit]] += width[unit];

  for (Id unit = 0; unit < dag.size(); ++unit) {
    std::int64_t first = std::max(spans[unit].first, layer[unit] - max_move);
    std::int64_t last = std::min(spans[unit].last, layer[unit] + max_move);
    std::int64_t inflow = 0;
    std::int64_t outflow = 0;
    for (const Arc& arc : dag.into(unit)) {
      inflow += arc.weight;
      first = std::max(first, layer[arc.tail] + arc.min_length);
    }
    for (const Arc& arc : dag.out_of(unit)) {
      outflow += arc.weight;
      last = std::min(last, layer[arc.head] - arc.min_length);
    }
    if (inflow != outflow || inflow == 0 || hinted[unit] != no_hint) continue;
    filled[layer[unit]] -= width[unit];
    layer[unit] =
        std::min_element(filled.begin() + first, filled.begin() + last + 1) - filled.begin();
    filled[layer[unit]] += width[unit];
  }
}

void layer_with_stretching_clusters(Graph& graph, bool balanced, const Context& context) {
  const Dag dag(graph);
  Layers layer = optimal_layers(graph, dag, context);
  // Writing checks the limit on layers, before balancing takes memory for each.
  dag.write_layers(graph, layer);
  if (!balanced) return;
  balance_widths(graph, dag, layer);
  dag.write_layers(graph, layer);
}

/// Nodes are free unless a rank says where they belong among the others, or a hint does.
void free_nodes(Graph& graph) {
  const auto outermost = [](RankKind kind) { return kind >= RankKind::min; };
  const bool fixed = graph.written(nodes::hint_y) || graph.written(clusters::rank) ||
                     !graph.attribute(settings::table, 0, "TBbalance").empty() ||
                     std::ranges::any_of(graph.read(nodes::rank_kind), outermost) ||
                     std::ranges::any_of(graph.read(nodes::cluster_rank), outermost);
  const auto rank_set = graph.read(nodes::rank_set);
  const auto free = graph.write(nodes::layer_free);
  for (Id node = 0; node < std::ssize(free); ++node) free[node] = !fixed && rank_set[node] == none;
}

enum class Clusters : std::uint8_t { rigid, stretch, fewer_crossings };

struct NetworkSimplex {
  static constexpr FlagOption balance{
      "balance", true, "Move nodes to narrower layers where that makes no edge longer in sum"};
  static constexpr IntegerOption classic_up_to{
      "classic-up-to",
      0,
      {0, 1e9},
      "Give a graph of at most this many edges the very layers that dot gives it"};
  static constexpr ChoiceOption<Clusters> clusters{
      "clusters", "rigid", "rigid stretch fewer-crossings",
      "Within classic-up-to: clusters are rigid as in dot, stretch to suit every edge as in larger "
      "graphs, or stretch where that clearly saves crossings"};
  static constexpr Descriptor descriptor{.name = "network-simplex",
                                         .help = "Makes edges as short as they can be, as dot does",
                                         .needs = "acyclic",
                                         .gives = "acyclic layered",
                                         .honours = all_features};
  static constexpr auto options = list_options(balance, classic_up_to, clusters);

  static void run(Graph& graph, const Context& context) {
    const bool balanced = context.get(balance);
    const bool global = graph.setting(settings::global_ranks);
    const Clusters manner =
        graph.rows(sugi::clusters::table) > 1 ? context.get(clusters) : Clusters::rigid;
    const auto stretch = [&] { layer_with_stretching_clusters(graph, balanced, context); };
    if (graph.edge_count() > context.get(classic_up_to) || manner == Clusters::stretch ||
        (!global && !clusters_can_be_rigid(graph)))
      stretch();
    else if (manner == Clusters::rigid || global)
      layer_as_dot(graph, balanced, context);
    else
      keep_first_unless_second_untangles(
          graph, [&] { layer_as_dot(graph, balanced, context); }, stretch);
    free_nodes(graph);
  }
};

const ExportPhase<NetworkSimplex> exported;

}  // namespace
}  // namespace sugi::layering
