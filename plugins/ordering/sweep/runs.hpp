// What the sweep and the node-by-node orderings share: each run starts from an order, makes passes
// until its forgiveness is used up (Patarasuk, 2004), and remembers its best order. Runs go to the
// host's threads, and the best of them is written to the graph.
#pragma once

#include <sugi/plugin/context.hpp>

#include "sweep/constraints.hpp"

namespace sugi::sweep {

enum class Start : std::uint8_t { given, depth_first, random };
enum class Objective : std::uint8_t { crossings, bottleneck };

namespace option {

constexpr ChoiceOption<Start> start(const char* preset) {
  return {
      "start", preset, "given dfs random",
      "The first order: the one that the input or an earlier phase gave, depth-first or random"};
}
constexpr ChoiceOption<Objective> objective(const char* preset) {
  return {"objective", preset, "crossings bottleneck",
          "What the best order has least of: weighted crossings, or crossings on one edge"};
}
inline constexpr IntegerOption restarts{
    "restarts", 0, {0, 100'000}, "Further runs from shuffled starts, on all threads"};
inline constexpr IntegerOption forgiveness{
    "forgiveness", 20, {1, 1e6}, "A run ends after this many passes that find no better order"};
inline constexpr FlagOption reset{"reset", false, "A better order restores the whole forgiveness"};
inline constexpr IntegerOption passes{"passes", 1000, {0, 1e9}, "The most passes in a run"};
/// Only for orderings that move one vertex at a time.
inline constexpr IntegerOption work{
    "work", 50, {1, 1e9}, "A run ends once its moves have read this many million segments"};

}  // namespace option

struct Run {
  /// False once `option::work` or the time is used up.
  bool may_work(const Context& context) const {
    return static_cast<double>(work) < 1e6 * effort * context.get(option::work) &&
           !context.expired();
  }

  const Constraints& constraints;
  Arrangement arrangement;
  Random random;
  double effort;
  std::int64_t pass = 0;  ///< how many have been made
  std::int64_t work = 0;  ///< for passes to add to
};

/// Leaves a valid order. Returns false if it should be the run's last.
using Pass = std::function<bool(Run&)>;

/// The entry must declare all of the options above but `work`.
void order_by_passes(Graph& graph, const Context& context, const Pass& pass);

}  // namespace sugi::sweep
