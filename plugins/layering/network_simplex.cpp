// The layering with the least weighted edge length, and then the narrowest layers that single moves
// reach at no cost (Gansner, Koutsofios, North and Vo, 1993).
#include <algorithm>
#include <sugi/plugin.hpp>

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

struct NetworkSimplex {
  static constexpr FlagOption balance{
      "balance", true, "Move nodes to narrower layers where that makes no edge longer in sum"};
  static constexpr Descriptor descriptor{.name = "network-simplex",
                                         .help = "Makes edges as short as they can be, as dot does",
                                         .needs = "acyclic",
                                         .gives = "layered",
                                         .honours = all_features};
  static constexpr auto options = list_options(balance);

  static void run(Graph& graph, const Context& context) {
    const Dag dag(graph);
    Layers layer = optimal_layers(graph, dag, context);
    // Writing checks the limit on layers, before balancing takes memory for each.
    dag.write_layers(graph, layer);
    if (!context.get(balance)) return;
    balance_widths(graph, dag, layer);
    dag.write_layers(graph, layer);
  }
};

const ExportPhase<NetworkSimplex> exported;

}  // namespace
}  // namespace sugi::layering
