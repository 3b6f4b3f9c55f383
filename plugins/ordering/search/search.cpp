// The tuned ordering: barycenter sweeps from several starts, then simulated annealing over moves of
// whole stars (star.hpp), for each connected part and on all threads. Effort is counted in work,
// and grows a little slower than the graph.
#include <algorithm>
#include <atomic>
#include <cmath>
#include <sugi/plugin.hpp>

#include "search/parts.hpp"
#include "search/rules.hpp"
#include "search/strategy.hpp"
#include "search/write_back.hpp"

namespace sugi::search {
namespace {

enum class Start : std::uint8_t { sweeps, present };
enum class Layers : std::uint8_t { keep, same_length, any };

struct Search {
  static constexpr RealOption effort{
      "effort", 1, {0, 1e6}, "A factor on the work; 0 is a few sweeps"};
  static constexpr ChoiceOption<Start> start{
      "start", "sweeps", "sweeps present", "Make new orders by sweeps, or improve the present one"};
  static constexpr ChoiceOption<Layers> layers{"layers", "keep", "keep same-length any",
                                               "Whether nodes may change layers: never, where the "
                                               "total edge length stays, or at length-price"};
  static constexpr RealOption length_price{"length-price",
                                           0.25,
                                           {0, 1000},
                                           "With layers: any, the crossings that a move must save "
                                           "for each layer that it adds to an edge"};
  static constexpr IntegerOption spare_layers{
      "spare-layers",
      2,
      {0, 1000},
      "With layers: any, how many new layers may open above the graph, and how many below"};
  static constexpr auto options = list_options(effort, start, layers, length_price, spare_layers);
  static constexpr Descriptor descriptor{.name = "search",
                                         .help =
                                             "Few crossings in little time: sweeps, then annealing "
                                             "that moves nodes together with their long edges",
                                         .needs = "proper",
                                         .gives = "ordered",
                                         .honours = all_features};

  // Given layers, hints and wrapped layers say more than the edges' lengths do, and port dummies
  // would not survive making the graph proper again.
  static bool layers_are_free(const Graph& graph) {
    const auto kind = graph.read(vertices::kind);
    return std::find(kind.begin(), kind.end(), VertexKind::port) == kind.end() &&
           !graph.setting(settings::layers_given) && !graph.written(nodes::hint_y) &&
           !graph.setting(settings::keep_input_order) &&
           graph.attribute(settings::table, 0, "aspect").empty();
  }

  static void run(Graph& graph, const Context& context) {
    const Layers freedom = layers_are_free(graph) ? context.get(layers) : Layers::keep;
    const Rules rules =
        make_rules(graph, freedom == Layers::any ? static_cast<Id>(context.get(spare_layers)) : 0);
    std::vector<Wiring> parts = make_parts(graph, rules, freedom != Layers::keep);
    const Strategy strategy{
        .effort = context.get(effort) * graph.setting(settings::ordering_effort),
        .from_present = context.get(start) == Start::present,
        .length_price =
            freedom == Layers::any ? std::llround(context.get(length_price) * crossing_cost) : -1};
    std::int64_t total_wires = 1;
    for (const Wiring& part : parts) total_wires += part.wire_count();
    std::atomic<std::int64_t> done = 0;
    context.parallel_for(static_cast<Id>(parts.size()), [&](Id index) {
      const Id wires = parts[index].wire_count();
      optimise(parts[index], strategy, total_wires, context.random(index), context);
      context.progress(static_cast<double>(done += wires) / static_cast<double>(total_wires));
    });
    write_back(graph, rules, parts);
  }
};

const ExportPhase<Search> exported;

}  // namespace
}  // namespace sugi::search
