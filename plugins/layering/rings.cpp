// Replaces the layering that came before where rings should mean something else: the nodes' `ring`,
// the distance from a `root`, or in an undirected graph the distance from its centre. This is how
// one radial preset serves them all. O(V log V + E).
#include <algorithm>
#include <sugi/plugin.hpp>

#include "imposed.hpp"

namespace sugi::layering {
namespace {

struct Rings {
  static constexpr Descriptor descriptor{
      .name = "rings",
      .help = "Layers anew by the attribute `ring` or `root`, or from an undirected graph's centre",
      .needs = "acyclic layered",
      .gives = "acyclic layered",
      .honours = all_features};

  static void run(Graph& graph, const Context& context) {
    const auto rank_set = graph.write(nodes::rank_set);
    const bool ranked =
        std::any_of(rank_set.begin(), rank_set.end(), [](Id set) { return set != none; });
    auto layer = attribute_layers(graph, {});
    if (!layer) {
      const auto roots = named_roots(graph, "");
      if (roots.empty() && (ranked || graph.setting(settings::directed))) return;
      layer = root_distances(graph, roots);
    }
    if (ranked)
      context.warn(
          "`ring` and `root` overrule `rank`; the graph is laid out without its rank sets");
    std::fill(rank_set.begin(), rank_set.end(), none);
    const auto rank_kind = graph.write(nodes::rank_kind);
    std::fill(rank_kind.begin(), rank_kind.end(), RankKind::free);
    impose_layers(graph, *layer);
  }
};

const ExportPhase<Rings> exported;

}  // namespace
}  // namespace sugi::layering
