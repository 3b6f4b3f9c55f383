// Reorders a data-flow diagram for the crossings that its orthogonal drawing will show, where a
// hyperedge is one line however many edges it carries. Simulated annealing over switches of
// neighbours, from the order that is there; work is bounded by a multiple of the graph's size.
#include <sugi/ordering/counting/between_layers.hpp>
#include <sugi/ordering/counting/in_layer.hpp>
#include <sugi/ordering/order.hpp>
#include <sugi/plugin.hpp>

#include "hyperedges/net_pairs.hpp"
#include "switch_constraints.hpp"

namespace sugi::hyperedges {
namespace {

/// What a crossing of two lines costs. Each pair of edges in it costs 1 more, so that of two equal
/// drawings the one wins in which single edges are easier to follow.
constexpr std::int64_t line_cost = 8;
/// In crossings.
constexpr double first_temperature = 0.3;
constexpr double last_temperature = 0.1;
/// The share of the work, at its end, in which no switch may cost anything.
constexpr double descent = 0.1;
/// A crossing wanders along long edges by switches that cost nothing. If all of those were made, it
/// would only swing to and fro.
constexpr double chance_on_ties = 0.8;
/// Neighbours with more pairs of segments than this stay as they are.
constexpr std::int64_t most_pairs = 2'500;
/// The work grows quickly with the segments of a small diagram, which is cheap to polish, and
/// slowly beyond `small_work`.
constexpr double work_per_small_segment = 6e3;
constexpr double small_work = 1e7;
constexpr double work_per_segment = 100;

double work_for(Id segments) {
  return std::min(work_per_small_segment * segments, small_work + work_per_segment * segments);
}

class Annealer {
 public:
  explicit Annealer(const Graph& graph)
      : order_(graph),
        nets_(graph, order_),
        in_layer_(graph, order_),
        north_south_(graph, order_),
        constraints_(graph, north_south_),
        best_(order_.layers()) {}

  bool any_crossing() const {
    for (Id layer = 0; layer < order_.layer_count(); ++layer)
      if (between_layer_crossings(order_, layer) + in_layer_.count(layer) +
              north_south_.count(layer) >
          0)
        return true;
    return false;
  }
  const Buckets& best() const { return best_; }
  /// In crossings.
  double saved() const { return static_cast<double>(best_gain_) / (line_cost + 1); }

  void run(double budget, const Context& context) {
    Random random = context.random();
    budget_ = static_cast<std::int64_t>(std::min(budget, 1e18));
    while (work_ < budget_ && !context.expired()) {
      const double done = static_cast<double>(work_) / budget;
      const double temperature = first_temperature + (last_temperature - first_temperature) * done;
      sweep(done < 1 - descent ? temperature * line_cost : 0, random);
      if (gain_ <= best_gain_) continue;
      best_gain_ = gain_;
      best_ = order_.layers();
    }
  }

 private:
  void sweep(double temperature, Random& random) {
    const bool upward = random.chance(0.5);
    for (Id step = 0; step < order_.layer_count(); ++step) {
      const Id layer = upward ? order_.layer_count() - 1 - step : step;
      const auto members = order_.layer(layer);
      const Id pairs = static_cast<Id>(members.size()) - 1;
      work_ += pairs + 2;
      if (constraints_.pinned(layer)) continue;
      const bool leftward = random.chance(0.5);
      for (Id count = 0; count < pairs && work_ < budget_; ++count) {
        const Id position = leftward ? pairs - 1 - count : count;
        const Id left = members[position];
        const Id right = members[position + 1];
        if (degree(left) * degree(right) > most_pairs || !constraints_.allow(left, right)) continue;
        const std::int64_t gain = gain_of(left, right);
        if (gain == 0 && !random.chance(chance_on_ties)) continue;
        if (gain < 0 && !accepts(static_cast<double>(-gain), temperature, random)) continue;
        order_.switch_neighbours(layer, position);
        gain_ += gain;
      }
    }
  }

  /// With about the chance exp(-loss / temperature), in arithmetic that is the same everywhere.
  static bool accepts(double loss, double temperature, Random& random) {
    if (loss >= 16 * temperature) return false;
    double chance = 1 - loss / (16 * temperature);
    for (int squaring = 0; squaring < 4; ++squaring) chance *= chance;
    return random.chance(chance);
  }

  std::int64_t degree(Id vertex) const {
    return std::ssize(order_.segments(vertex, Side::top)) +
           std::ssize(order_.segments(vertex, Side::bottom));
  }

  std::int64_t gain_of(Id left, Id right) {
    std::int64_t gain = line_cost * nets_.count(left, right, work_).gain() +
                        (line_cost + 1) * (in_layer_.count(left, right).gain() +
                                           north_south_.count(left, right).gain());
    for (const Side side : {Side::top, Side::bottom})
      for (const Id a : order_.segments(left, side))
        for (const Id b : order_.segments(right, side)) {
          const auto comparison = order_.far(a, side) <=> order_.far(b, side);
          if (comparison != 0)
            gain += (comparison > 0 ? 1 : -1) * order_.weight(a) * order_.weight(b);
          ++work_;
        }
    return gain;
  }

  LayerOrder order_;
  NetPairs nets_;
  InLayerCounter in_layer_;
  NorthSouthCounter north_south_;
  SwitchConstraints constraints_;
  Buckets best_;
  std::int64_t gain_ = 0;
  std::int64_t best_gain_ = 0;
  std::int64_t work_ = 0;
  std::int64_t budget_ = 0;
};

struct Hyperedges {
  static constexpr RealOption effort{"effort", 1, {0, 1e6}, "A factor on the work"};
  static constexpr Descriptor descriptor{
      .name = "hyperedges",
      .help =
          "If the drawing is orthogonal and has ports, reorders for the crossings that will show",
      .needs = "ordered",
      .gives = "ordered",
      .honours = all_features};
  static constexpr auto options = list_options(effort);

  static void run(Graph& graph, const Context& context) {
    if (graph.setting(settings::edge_style) != EdgeStyle::orthogonal ||
        graph.rows(ports::table) == 0)
      return;
    Annealer annealer(graph);
    if (!annealer.any_crossing()) return;
    annealer.run(context.get(effort) * graph.setting(settings::ordering_effort) *
                     work_for(graph.rows(segments::table)),
                 context);
    write_order(graph, annealer.best());
    context.report("saved", annealer.saved());
  }
};

const ExportPhase<Hyperedges> exported;

}  // namespace
}  // namespace sugi::hyperedges
