// The order that dot gives a graph: the method of Gansner, Koutsofios, North and Vo (1993) with
// dot's starts and ties. People adjust a diagram until dot draws it as they mean, so to them an
// equally good order is a wrong one.
#include <algorithm>
#include <set>
#include <sugi/model/arrangement.hpp>
#include <sugi/ordering/order.hpp>
#include <sugi/plugin.hpp>

#include "classic/stages.hpp"

namespace sugi::classic {
namespace {

// A graph whose edges are longer than this on average is as tangled as a far larger one.
constexpr std::int64_t segments_per_edge = 8;

/// A key for each vertex of the proper graph. Edges that shared their dummies stand side by side.
std::vector<double> keys_of(const Graph& graph, const Levels& levels, const ClusterPlaces& places) {
  const auto layer = graph.read(vertices::layer);
  const auto edge = graph.read(vertices::edge);
  const auto anchor = graph.read(vertices::anchor);
  const auto cluster = graph.read(vertices::cluster);
  const auto tail = graph.read(edges::tail);
  const auto head = graph.read(edges::head);
  const double sign = levels.mirrored ? -1 : 1;
  std::vector<double> keys(layer.size());
  for (Id vertex = 0; vertex < std::ssize(layer); ++vertex) {
    const Id level = levels.level_of_layer[layer[vertex]];
    Id stand_in = vertex < levels.node_count ? vertex : anchor[vertex];
    if (stand_in == none && edge[vertex] != none) {
      const Id top = std::min(levels.vertices[tail[edge[vertex]]].level,
                              levels.vertices[head[edge[vertex]]].level);
      stand_in = levels.first_dummy[edge[vertex]] + level - top - 1;
    }
    keys[vertex] = sign * (stand_in != none ? levels.vertices[stand_in].position
                                            : places.at({level, cluster[vertex]}));
  }
  return keys;
}

/// Drops the precedences that guessed which way edges within a layer would point.
void release_flat_edges(Graph& graph) {
  const auto from = graph.read(flats::from);
  const auto to = graph.read(flats::to);
  const auto left = graph.read(precedences::left);
  const auto right = graph.read(precedences::right);
  std::set<std::pair<Id, Id>> guesses;
  for (std::size_t flat = 0; flat < from.size(); ++flat)
    if (std::max(from[flat], to[flat]) < graph.node_count()) guesses.emplace(from[flat], to[flat]);
  std::vector<Id> kept;
  for (Id row = 0; row < std::ssize(left); ++row)
    if (guesses.erase({left[row], right[row]}) == 0) kept.push_back(row);
  graph.select_rows(precedences::table, kept);
}

/// People point such edges on purpose, to put one thing beside another.
void hold_flat_edges(Graph& graph) {
  const auto from = graph.read(flats::from);
  const auto to = graph.read(flats::to);
  const auto order = graph.read(vertices::order);
  std::vector<std::pair<Id, Id>> pairs;
  for (std::size_t flat = 0; flat < from.size(); ++flat)
    if (std::max(from[flat], to[flat]) < graph.node_count())
      pairs.emplace_back(
          std::minmax(from[flat], to[flat], [&](Id a, Id b) { return order[a] < order[b]; }));
  add_precedences(graph, pairs);
}

struct Classic {
  static constexpr IntegerOption up_to{
      "up-to", 1e9, {0, 1e9}, "Leave a graph with more edges than this as it is"};
  static constexpr Descriptor descriptor{.name = "classic",
                                         .help = "Orders the layers as dot does, ties included",
                                         .needs = "proper",
                                         .gives = "ordered",
                                         .honours = all_features};
  static constexpr auto options = list_options(up_to);

  /// The user has said in another way what order they expect.
  static bool order_is_given(const Graph& graph) {
    return graph.setting(settings::keep_input_order) || graph.written(nodes::hint_x) ||
           graph.written(nodes::given_order);
  }

  static void run(Graph& graph, const Context& context) {
    const std::int64_t limit = context.get(up_to);
    if (graph.node_count() == 0 || order_is_given(graph) || graph.edge_count() > limit ||
        graph.rows(segments::table) > limit * segments_per_edge)
      return;
    const std::string_view again = graph.attribute(settings::table, 0, "remincross");
    const Effort effort{.sweeps = graph.setting(settings::ordering_effort),
                        .whole_again = again != "false" && again != "no" && again != "0"};
    Levels levels(graph);
    const ClusterPlaces places = order_levels(levels, effort, context);
    release_flat_edges(graph);
    order_by_keys(graph, keys_of(graph, levels, places));
    hold_flat_edges(graph);
    graph.write(settings::order_expected)[0] = true;
  }
};

const ExportPhase<Classic> exported;

}  // namespace
}  // namespace sugi::classic
