// Layer-by-layer crossing reduction, built from a start, a schedule, a sorter and an objective. A
// pass costs O(S log S) for S segments, beside the sorter.
#include <sugi/plugin.hpp>

#include "sweep/schedules.hpp"

namespace sugi::sweep {
namespace {

/// The one layer that is not pinned, or `none` if there are more.
Id only_free_layer(const Run& run) {
  Id found = none;
  for (Id layer = 0; layer < run.arrangement.graph().layer_count; ++layer) {
    if (run.constraints.pinned(layer)) continue;
    if (found != none) return none;
    found = layer;
  }
  return found;
}

struct Sweep {
  static constexpr SorterOption sorter{"sorter", "sorters/barycenter", "Orders one layer"};
  static constexpr ChoiceOption<Schedule> schedule{
      "schedule", "sweep", "sweep max-crossings max-crossings-outward max-crossings-neighbours",
      "The layers of a pass: down and up in turn; by falling crossings; outward from the one with "
      "the most; by falling crossings, each after its two neighbours"};
  static constexpr ChoiceOption<Sides> sides{
      "sides", "auto", "auto one two",
      "How many neighbours a layer is sorted against; auto is two for a layer chosen for its "
      "crossings, otherwise one"};
  static constexpr auto start = option::start("dfs");
  static constexpr auto objective = option::objective("crossings");
  static constexpr auto options =
      list_options(sorter, schedule, sides, start, objective, option::restarts, option::forgiveness,
                   option::reset, option::passes);
  static constexpr Descriptor descriptor{.name = "sweep",
                                         .help = "Sorts one layer at a time with any sorter",
                                         .needs = "proper",
                                         .gives = "ordered",
                                         .honours = all_features};

  static void run(Graph& graph, const Context& context) {
    const Sorter chosen_sorter = context.get(sorter);
    order_by_passes(graph, context, [&](Run& run) {
      LayerSorter layer_sorter(run, context, chosen_sorter);
      // A one-sided problem never changes, and an exact sorter should not solve it twenty times.
      if (const Id layer = only_free_layer(run); layer != none) {
        layer_sorter.sort(layer, above, true, {true, true});
        return false;
      }
      make_pass(layer_sorter, context.get(schedule), context.get(sides),
                run.pass % 2 == 0 ? above : below);
      return true;
    });
  }
};

const ExportPhase<Sweep> exported;

}  // namespace
}  // namespace sugi::sweep
