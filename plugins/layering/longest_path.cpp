// Longest-path layering: the fewest layers, at the price of wide ones. O(V + E).
#include <sugi/plugin.hpp>

#include "objective.hpp"

namespace sugi::layering {
namespace {

struct LongestPath {
  static constexpr ChoiceOption<From> from{"from", "sources", "sources sinks",
                                           "The end that nodes stand as near to as they can"};
  static constexpr Descriptor descriptor{.name = "longest-path",
                                         .help = "Uses the fewest layers",
                                         .needs = "acyclic",
                                         .gives = "layered",
                                         .honours = all_features};
  static constexpr auto options = list_options(from);

  static void run(Graph& graph, const Context& context) {
    const Dag dag(graph);
    const Layers least = least_distances(graph, dag, context.get(from), context);
    if (context.get(from) == From::sources) {
      dag.write_layers(graph, longest_paths(dag, least));
      return;
    }
    Layers layer = longest_paths(dag.mirrored(), least);
    for (std::int64_t& distance : layer) distance = -distance;
    dag.write_layers(graph, layer);
  }
};

const ExportPhase<LongestPath> exported;

}  // namespace
}  // namespace sugi::layering
