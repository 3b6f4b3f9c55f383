// Layers of bounded width, by the scheduling method of Coffman and Graham (1972). It numbers nodes
// from the sinks and fills layers from the sources, as Bachmaier and Forster (2006) do, so that the
// bound can grow with a ring's circumference. O(E log V) after the transitive reduction.
#include <algorithm>
#include <cmath>
#include <sugi/plugin.hpp>

#include "objective.hpp"

namespace sugi::layering {
namespace {

/// Rings that are a node apart each hold about 2 pi nodes more than the last.
constexpr long ring_growth = 6;

/// Each next node has all its successors numbered, and the least list of their numbers, compared
/// from the highest down. Those that one node frees share the highest, so they queue up together.
std::vector<Id> lexicographic_order(const Digraph& graph) {
  std::vector<std::vector<Id>> numbers(graph.size());
  std::vector<Id> order;
  for (Id node = graph.size() - 1; node >= 0; --node)
    if (graph.out_of(node).empty()) order.push_back(node);
  for (Id number = 0; number < std::ssize(order); ++number) {
    const auto queued = std::ssize(order);
    for (const Arc& arc : graph.into(order[number])) {
      numbers[arc.tail].push_back(number);
      if (numbers[arc.tail].size() == graph.out_of(arc.tail).size()) order.push_back(arc.tail);
    }
    std::stable_sort(order.begin() + queued, order.end(), [&](Id a, Id b) {
      return std::lexicographical_compare(numbers[a].rbegin(), numbers[a].rend(),
                                          numbers[b].rbegin(), numbers[b].rend());
    });
  }
  return order;
}

class Shelves {
 public:
  Shelves(std::int64_t width, bool growing) : width_(width), growing_(growing) {}

  /// Puts `size` nodes into one layer from `layer` on, and returns it. More than a layer may hold
  /// get an empty one.
  std::int64_t put(std::int64_t layer, Id size) {
    // Rank sets do not search the same half-full layers over and over.
    layer = open_from(size > 1 ? std::max(layer, last_set_) : layer);
    while (filled_[layer] > 0 && filled_[layer] + size > capacity(layer))
      layer = open_from(layer + 1);
    if (size > 1) last_set_ = layer;
    filled_[layer] += size;
    if (filled_[layer] >= capacity(layer)) skip_[layer] = layer + 1;
    return layer;
  }

 private:
  std::int64_t capacity(std::int64_t layer) const {
    return growing_ ? width_ * (layer + 1) : width_;
  }

  std::int64_t open_from(std::int64_t layer) {
    for (;; layer = skip_[layer]) {
      while (std::ssize(skip_) < layer + 2) skip_.push_back(std::ssize(skip_));
      if (skip_[layer] == layer) break;
      skip_[layer] = skip_[skip_[layer]];
    }
    filled_.resize(skip_.size());
    return layer;
  }

  std::int64_t width_;
  bool growing_;
  std::int64_t last_set_ = 0;
  std::vector<std::int64_t> filled_;
  /// The layer itself while it has room; otherwise a later one, with only full ones before it.
  Layers skip_;
};

struct CoffmanGraham {
  static constexpr IntegerOption width{
      "width", 0, {0, 1e9}, "The most nodes in a layer; 0 chooses by the size of the graph"};
  static constexpr FlagOption growing{"growing", false,
                                      "The i-th layer holds i times `width` nodes, as rings can"};
  static constexpr Descriptor descriptor{.name = "coffman-graham",
                                         .help = "Bounds the number of nodes in a layer",
                                         .needs = "acyclic",
                                         .gives = "layered",
                                         .honours = all_features};
  static constexpr auto options = list_options(width, growing);

  static void run(Graph& graph, const Context& context) {
    const Dag dag(graph);
    Layers layer = longest_paths(dag, least_distances(graph, dag, From::sources, context));
    // Writing checks the limit on layers, before the shelves take memory for each.
    dag.write_layers(graph, layer);
    const Id node_count = graph.node_count();
    std::vector<Id> size(dag.size());
    for (Id node = 0; node < node_count; ++node) ++size[dag.unit(node)];

    const auto usual =
        context.get(growing) ? ring_growth : std::lround(std::ceil(std::sqrt(node_count)));
    Shelves shelves(context.get(width) > 0 ? context.get(width) : usual, context.get(growing));
    auto order = lexicographic_order(transitive_reduction(dag));
    std::reverse(order.begin(), order.end());
    for (const Id unit : order) {
      for (const Arc& arc : dag.into(unit))
        layer[unit] = std::max(layer[unit], layer[arc.tail] + arc.min_length);
      layer[unit] = shelves.put(layer[unit], size[unit]);
    }
    dag.write_layers(graph, layer);
  }
};

const ExportPhase<CoffmanGraham> exported;

}  // namespace
}  // namespace sugi::layering
