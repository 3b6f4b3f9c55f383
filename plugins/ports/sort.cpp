// Sorts free ports, and spreads the port-less ends of orthogonal edges along their nodes. Both go
// into the segments' offsets, so that placement can make the edges straight. O(E log E).
#include <sugi/plugin.hpp>
#include <sugi/routing/orthogonal/loops.hpp>
#include <sugi/routing/orthogonal/terminals.hpp>

#include "free_ports.hpp"

namespace sugi {
namespace {

void spread_ends(Graph& graph) {
  const std::vector<Loop> loops = plan_orthogonal_loops(graph);
  const std::vector<EdgeEnd> ends = plan_edge_ends(graph, plan_flat_edges(graph, loops));
  const Terminals terminals = plan_terminals(graph, ends, loops);
  const auto upper = graph.write(segments::upper_offset);
  const auto lower = graph.write(segments::lower_offset);
  for (std::size_t end = 0; end < ends.size(); ++end)
    if (ends[end].segment != none && !ends[end].detours())
      offset_at(ends[end], upper, lower) = terminals.all[terminals.of_end[end]].at.x;
}

struct Sort {
  static constexpr Descriptor descriptor{
      .name = "sort",
      .help = "Sorts free ports, and spreads the ends of orthogonal edges along their nodes",
      .needs = "ordered",
      .breaks = "placed",
      .honours = all_features};

  static void run(Graph& graph, const Context& /*context*/) {
    sort_free_ports(graph);
    if (graph.setting(settings::edge_style) == EdgeStyle::orthogonal) spread_ends(graph);
  }
};

const ExportPhase<Sort> exported;

}  // namespace
}  // namespace sugi
