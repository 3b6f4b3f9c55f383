// Where an edge has a label, dot counts in half layers to make room for it, and a node that is free
// to move may come to stand in one. Such a half layer becomes a layer here. O(V log V + E).
#include "classic/classic.hpp"

#include <algorithm>
#include <map>
#include <sugi/layering/dag.hpp>
#include <sugi/model/arrangement.hpp>
#include <utility>

#include "classic/rigid_clusters.hpp"

namespace sugi::layering {
namespace {

Balance balance_of(const Graph& graph) {
  const std::string_view end = graph.attribute(settings::table, 0, "TBbalance");
  return end == "min" ? Balance::first : end == "max" ? Balance::last : Balance::even;
}

void write_steps(Graph& graph, Layers step, std::int64_t steps_per_layer) {
  struct Place {
    std::int64_t layer = 0;
    bool half_step = false;
  };
  std::map<std::int64_t, Place> places;
  for (const std::int64_t at : step) places.try_emplace(at);
  std::int64_t layer = 0;
  for (std::int64_t previous = 0; auto& [at, place] : places) {
    const std::int64_t distance = at - std::exchange(previous, at);
    layer += (distance + steps_per_layer - 1) / steps_per_layer;
    place = {layer, distance % steps_per_layer != 0};
  }
  const auto half_step = graph.write(nodes::half_step);
  for (Id node = 0; node < std::ssize(step); ++node) {
    const Place place = places[step[node]];
    half_step[node] = place.half_step;
    step[node] = place.layer;
  }
  write_node_layers(graph, step);
}

void follow_layers(Graph& graph) {
  const auto layer = graph.read(nodes::layer);
  const auto cluster = graph.read(nodes::cluster);
  const auto tail = graph.read(edges::tail);
  const auto head = graph.read(edges::head);
  const auto constraint = graph.read(edges::constraint);
  const auto min_length = graph.read(edges::min_length);
  const bool rigid = !graph.setting(settings::global_ranks);
  const auto reversed = graph.write(edges::reversed);
  const auto yielded = graph.write(edges::yielded);
  for (Id edge = 0; edge < std::ssize(tail); ++edge) {
    if (!constraint[edge] || tail[edge] == head[edge]) continue;
    const Id span = layer[head[edge]] - layer[tail[edge]];
    const bool soft = rigid && cluster[tail[edge]] != cluster[head[edge]];
    if (span != 0) reversed[edge] = span < 0;
    yielded[edge] = std::abs(span) < std::max(min_length[edge], soft ? 1 : 0);
  }
}

}  // namespace

void layer_as_dot(Graph& graph, bool balanced, const Context& context) {
  const bool labelled =
      std::ranges::any_of(graph.read(edges::label), [](Id label) { return label != none; });
  const std::int64_t steps_per_layer = labelled ? 2 : 1;
  const Balance balance = balanced ? balance_of(graph) : Balance::off;
  write_steps(graph, rigid_steps(graph, steps_per_layer, balance, context), steps_per_layer);
  follow_layers(graph);
}

}  // namespace sugi::layering
