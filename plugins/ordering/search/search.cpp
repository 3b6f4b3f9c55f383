// The tuned ordering: barycenter sweeps from several starts, then simulated annealing over moves of
// whole stars (star.hpp), for each connected part and on all threads. An order that the author
// expects is left only to save crossings. Effort is counted in work, and grows a little slower than
// the graph.
#include <algorithm>
#include <atomic>
#include <cmath>
#include <sugi/layering/steering.hpp>
#include <sugi/model/arrangement.hpp>
#include <sugi/plugin.hpp>

#include "search/make_parts.hpp"
#include "search/rules.hpp"
#include "search/strategy.hpp"
#include "search/write_back.hpp"

namespace sugi::search {
namespace {

enum class Start : std::uint8_t { sweeps, present };
enum class Ties : std::uint8_t { expected, input };
enum class Layers : std::uint8_t { keep, same_length, any, tangled };

struct Search {
  static constexpr RealOption effort{
      "effort", 1, {0, 1e6}, "A factor on the work; 0 is a few sweeps"};
  static constexpr ChoiceOption<Start> start{
      "start", "sweeps", "sweeps present", "Make new orders by sweeps, or improve the present one"};
  static constexpr ChoiceOption<Ties> ties{
      "ties", "expected", "expected input",
      "Leave an expected order, as ordering/classic gives, only to save crossings; or take no "
      "notice of it, and follow the input where crossings allow"};
  static constexpr ChoiceOption<Layers> layers{
      "layers", "keep", "keep same-length any tangled",
      "Whether nodes that the layering left free may change layers: never, where the total edge "
      "length stays, at length-price, or at that price in tangled parts of a graph that does not "
      "steer its layout"};
  static constexpr IntegerOption few_crossings{
      "few-crossings",
      3,
      {0, 1'000'000'000},
      "With layers: tangled, a part that starts with at most this many crossings keeps its layers"};
  static constexpr RealOption length_price{"length-price",
                                           0.25,
                                           {0, 1000},
                                           "With layers: any or tangled, the crossings that a move "
                                           "must save for each layer that it adds to an edge"};
  static constexpr IntegerOption spare_layers{"spare-layers",
                                              2,
                                              {0, 1000},
                                              "With layers: any or tangled, how many new layers "
                                              "may open above the graph, and how many below"};
  static constexpr auto options =
      list_options(effort, start, ties, layers, few_crossings, length_price, spare_layers);
  static constexpr Descriptor descriptor{
      .name = "search",
      .help =
          "Few crossings in little time: sweeps, then annealing that moves nodes together with "
          "their long edges. If asked, it moves free nodes to other layers and makes the dummies "
          "anew",
      .needs = "proper layered",
      .gives = "layered proper ordered",
      .honours = "clusters ranks ports precedences port-dummies"};

  static bool adjusted_by_hand(const Graph& graph) {
    const bool expected = graph.setting(settings::order_expected);
    if (expected && graph.rows(clusters::table) > 1 && graph.edge_count() <= most_diagram_edges)
      return true;
    return (expected || graph.edge_count() <= most_steered_edges) && steers_layout(graph);
  }

  /// What a move must save for each layer that it adds to an edge; negative if none may be added.
  static Cost price_of_length(const Graph& graph, Layers freedom, const Context& context) {
    if (freedom != Layers::any && freedom != Layers::tangled) return -1;
    double price = context.get(length_price) * crossing_cost;
    if (freedom == Layers::tangled && graph.edge_count() <= most_diagram_edges)
      price *= std::max(mean_layer_pitch(graph) / usual_layer_pitch, 1.0);
    return std::llround(std::min(price, 1e6));
  }

  static void run(Graph& graph, const Context& context) {
    Layers freedom = context.get(layers);
    if (freedom == Layers::tangled && adjusted_by_hand(graph)) freedom = Layers::keep;
    const Cost price = price_of_length(graph, freedom, context);
    const bool expected =
        graph.setting(settings::order_expected) && context.get(ties) == Ties::expected;
    const Rules rules =
        make_rules(graph, price >= 0 ? static_cast<Id>(context.get(spare_layers)) : 0);
    std::vector<Part> parts = make_parts(graph, rules,
                                         {.move_nodes = freedom != Layers::keep,
                                          .keep_patterns = expected && freedom == Layers::tangled,
                                          .expected = expected});
    Strategy strategy{.effort = context.get(effort) * graph.setting(settings::ordering_effort),
                      .from_present = context.get(start) == Start::present,
                      .expected = expected,
                      .few_crossings = freedom == Layers::tangled ? context.get(few_crossings) : 0,
                      .length_price = price};
    for (const Part& part : parts) strategy.total_segments += part.segment_count();

    std::atomic<std::int64_t> done = 0;
    std::atomic<bool> changed = false;
    context.parallel_for(static_cast<Id>(parts.size()), [&](Id index) {
      const Id size = parts[index].segment_count();
      if (optimise(parts[index], strategy, context.random(index), context)) changed = true;
      context.progress(static_cast<double>(done += size) /
                       static_cast<double>(strategy.total_segments));
    });
    if (changed) write_back(graph, rules, parts);
    // What the author expects of the rest still stands, for a later search.
    graph.write(settings::order_expected)[0] = expected;
  }
};

const ExportPhase<Search> exported;

}  // namespace
}  // namespace sugi::search
