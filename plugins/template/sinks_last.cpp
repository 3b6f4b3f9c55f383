// A phase: moves every node that nothing follows down to the last layer, so that a flow's results
// stand in one row. O(V + E).
#include <algorithm>
#include <sugi/plugin.hpp>
#include <vector>

namespace {

struct SinksLast {
  static constexpr sugi::FlagOption isolated{"isolated", false, "Also move nodes without edges"};
  static constexpr sugi::Descriptor descriptor{.name = "sinks-last",
                                               .help = "Lines up the sinks in the last layer",
                                               .needs = "acyclic layered",
                                               .gives = "layered",
                                               .honours = sugi::all_features};
  static constexpr auto options = sugi::list_options(isolated);

  static void run(sugi::Graph& graph, const sugi::Context& context) {
    const auto tail = graph.read(sugi::edges::tail);
    const auto head = graph.read(sugi::edges::head);
    const auto reversed = graph.read(sugi::edges::reversed);
    std::vector<bool> moves(graph.node_count(), context.get(isolated));
    for (sugi::Id edge = 0; edge < graph.edge_count(); ++edge)
      moves[reversed[edge] ? tail[edge] : head[edge]] = true;
    for (sugi::Id edge = 0; edge < graph.edge_count(); ++edge)
      moves[reversed[edge] ? head[edge] : tail[edge]] = false;

    // To honour ranks: nodes in a rank set stay, and rank=sink keeps its layer to itself.
    const auto rank_set = graph.read(sugi::nodes::rank_set);
    const auto rank_kind = graph.read(sugi::nodes::rank_kind);
    const auto layer = graph.write(sugi::nodes::layer);
    sugi::Id last = 0;
    for (sugi::Id node = 0; node < graph.node_count(); ++node)
      if (rank_kind[node] != sugi::RankKind::sink) last = std::max(last, layer[node]);
    for (sugi::Id node = 0; node < graph.node_count(); ++node)
      if (moves[node] && rank_set[node] == sugi::none) layer[node] = last;
  }
};

const sugi::ExportPhase<SinksLast> exported;

}  // namespace
