// Greedy switch as a post-processor (Eades and Kelly, 1986; Schelten, 2015): exchanges neighbours
// while that saves crossings. A sweep that moves nothing costs O(S log S) for S segments, and each
// switch the edges of the pairs beside it.
#include <optional>
#include <sugi/ordering/counting/hyperedges.hpp>
#include <sugi/ordering/order.hpp>
#include <sugi/plugin.hpp>

#include "greedy_switch/decider.hpp"
#include "switch_constraints.hpp"

namespace sugi::greedy_switch {
namespace {

enum class Sides : std::uint8_t { one, two };

struct Variant {
  Sides sides;
  Method method;
  bool hyperedges;
  bool ties;
  std::int64_t rounds;
};

/// Rounds in a row that may fail to improve while ties are being switched.
constexpr int patience_with_ties = 4;

class Search {
 public:
  Search(const Graph& graph, const Context& context, const Variant& variant)
      : context_(&context),
        variant_(variant),
        order_(graph),
        decider_(graph, order_, variant.method),
        constraints_(graph, decider_.north_south()),
        start_(order_.layers()),
        best_(start_) {
    if (variant.hyperedges) hyperedges_.emplace(graph, order_);
    start_crossings_ = best_crossings_ = count();
  }

  /// Starts from the graph's order, and scans each layer in the given direction.
  void run(bool leftward) {
    leftward_ = leftward;
    order_.assign(start_);
    stale_.assign(order_.layer_count(), true);
    std::int64_t lowest = start_crossings_;
    const int patience = variant_.ties ? patience_with_ties : 1;
    for (int round = 0, failed = 0; round < variant_.rounds && failed < patience; ++round) {
      if (lowest == 0 || context_->expired()) break;
      // The sweep back would undo the switches on ties, so it makes none. They go down and up in
      // turn.
      const bool upward_first = variant_.ties && round % 4 == 3;
      sweep(!upward_first, variant_.ties && round % 2 == 1);
      sweep(upward_first, false);
      const std::int64_t crossings = count();
      failed = crossings < lowest ? 0 : failed + 1;
      lowest = std::min(lowest, crossings);
      if (crossings < best_crossings_) {
        best_crossings_ = crossings;
        best_ = order_.layers();
      }
    }
  }

  const Buckets& best() const { return best_; }
  std::int64_t start_crossings() const { return start_crossings_; }
  std::int64_t best_crossings() const { return best_crossings_; }

 private:
  std::int64_t count() const {
    std::int64_t crossings = 0;
    for (Id layer = 0; layer < order_.layer_count(); ++layer)
      crossings +=
          (hyperedges_ ? hyperedges_->count(layer) : between_layer_crossings(order_, layer)) +
          decider_.in_layer().count(layer) + decider_.north_south().count(layer);
    return crossings;
  }

  void sweep(bool downward, bool on_ties) {
    const Id layers = order_.layer_count();
    const bool two_sided = variant_.sides == Sides::two;
    for (Id step = two_sided || layers == 1 ? 0 : 1; step < layers; ++step) {
      const Id layer = downward ? step : layers - 1 - step;
      if (constraints_.pinned(layer) || (two_sided && !on_ties && !stale_[layer])) continue;
      decider_.enter(layer, {two_sided || downward, two_sided || !downward});
      const bool moved = settle(layer, on_ties);
      stale_[layer] = false;
      if (moved && layer > 0) stale_[layer - 1] = true;
      if (moved && layer + 1 < layers) stale_[layer + 1] = true;
    }
  }

  /// Scans the layer until nothing moves. Ties are switched in the first scan only, so this ends.
  bool settle(Id layer, bool on_ties) {
    const Id pairs = static_cast<Id>(order_.layer(layer).size()) - 1;
    // Without in-layer edges, a pair's answer changes only when one of the two does.
    const bool local = !decider_.in_layer().has_arcs(layer);
    unasked_.assign(pairs + 2, true);
    bool moved_any = false;
    for (bool moved = true; moved && !context_->expired(); on_ties = false) {
      moved = false;
      for (Id step = 0; step < pairs; ++step) {
        const Id position = leftward_ ? pairs - 1 - step : step;
        if (local && !unasked_[position + 1]) continue;
        unasked_[position + 1] = false;
        if (!worth_switching(layer, position, on_ties)) continue;
        order_.switch_neighbours(layer, position);
        unasked_[position] = unasked_[position + 2] = true;
        moved = moved_any = true;
      }
    }
    return moved_any;
  }

  bool worth_switching(Id layer, Id position, bool on_ties) {
    const auto pair = order_.layer(layer).subspan(position, 2);
    if (!constraints_.allow(pair[0], pair[1])) return false;
    const Gain gain = decider_.gain(position);
    if (variant_.sides == Sides::two && gain.between_layers < 0) return false;
    return gain.total > 0 || (on_ties && gain.total == 0 && decider_.tangled(position));
  }

  const Context* context_;
  Variant variant_;
  LayerOrder order_;
  Decider decider_;
  SwitchConstraints constraints_;
  std::optional<HyperedgeCounter> hyperedges_;
  Buckets start_;
  Buckets best_;
  std::int64_t start_crossings_ = 0;
  std::int64_t best_crossings_ = 0;
  bool leftward_ = false;
  /// Layers beside which another has changed since they were last settled.
  std::vector<bool> stale_;
  /// By position plus one.
  std::vector<char> unasked_;
};

struct GreedySwitch {
  static constexpr ChoiceOption<Sides> sides{
      "sides", "two", "one two",
      "Neighbouring layers that decide a switch; two never adds a crossing, one finds more"};
  static constexpr FlagOption both_directions{
      "both-directions", false, "Scan layers from the left, then from the right; keep the better"};
  static constexpr FlagOption hyperedges{
      "hyperedges", false, "Judge each round by the estimate for orthogonal hyperedges"};
  static constexpr FlagOption ties{
      "ties", false, "In every second round, also switch where the count stays the same (Gansner)"};
  static constexpr ChoiceOption<Method> decider{
      "decider", "on-demand", "on-demand matrix recount",
      "How a switch is judged; all give one result, and the last two are slow baselines"};
  static constexpr IntegerOption rounds{
      "rounds", 50, {1, 1'000'000}, "The most rounds, each a sweep down and a sweep up"};
  static constexpr Descriptor descriptor{
      .name = "greedy-switch",
      .help = "Switches neighbours while that saves crossings (Schelten)",
      .needs = "ordered",
      .gives = "ordered",
      .honours = all_features};
  static constexpr auto options =
      list_options(sides, both_directions, hyperedges, ties, decider, rounds);

  static void run(Graph& graph, const Context& context) {
    Search search(graph, context,
                  {context.get(sides), context.get(decider), context.get(hyperedges),
                   context.get(ties), context.get(rounds)});
    search.run(false);
    if (context.get(both_directions)) search.run(true);
    write_order(graph, search.best());
    context.report("counted_before", static_cast<double>(search.start_crossings()));
    context.report("counted_after", static_cast<double>(search.best_crossings()));
  }
};

const ExportPhase<GreedySwitch> exported;

}  // namespace
}  // namespace sugi::greedy_switch
