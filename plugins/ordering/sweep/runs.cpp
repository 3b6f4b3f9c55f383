// Runs of passes, and the choice of the best; see the header.
#include "sweep/runs.hpp"

#include <algorithm>
#include <cmath>
#include <mutex>
#include <sugi/facts/facts.hpp>
#include <sugi/ordering/order.hpp>

#include "sweep/starts.hpp"

namespace sugi::sweep {
namespace {

struct Score {
  std::int64_t bottleneck = 0;  ///< 0 unless it is the objective
  std::int64_t crossings = 0;

  auto operator<=>(const Score&) const = default;
};

struct Outcome {
  Score score;
  Buckets layers;
};

Score score_of(const Arrangement& arrangement, Objective objective) {
  Score score;
  for (Id layer = 0; layer + 1 < arrangement.graph().layer_count; ++layer)
    score.crossings += arrangement.crossings_below(layer);
  if (objective == Objective::bottleneck)
    for (const std::int64_t load : arrangement.edge_loads())
      score.bottleneck = std::max(score.bottleneck, load);
  return score;
}

/// Being proper does not promise a valid order, and rearranging needs one.
Buckets given_order(Graph& graph) {
  try {
    check_ordered(graph);
  } catch (const BrokenFact&) {
    const auto order = graph.read(vertices::order);
    order_by_keys(graph, std::vector<double>(order.begin(), order.end()));
  }
  return vertices_in_order(graph);
}

void begin(Run& run, Start start, bool restart) {
  if (restart || start == Start::random)
    start_at_random(run.arrangement, run.constraints, run.random);
  if (start == Start::depth_first) start_depth_first(run.arrangement, run.constraints);
}

Outcome make_passes(Run& run, const Context& context, const Pass& pass) {
  const Objective objective = context.get(option::objective(""));
  const double forgiveness = std::ceil(run.effort * context.get(option::forgiveness));
  const bool reset = context.get(option::reset);
  const std::int64_t passes = context.get(option::passes);
  Outcome best{score_of(run.arrangement, objective), run.arrangement.layers()};
  double failures = 0;
  bool go_on = true;
  while (go_on && run.pass < passes && best.score.crossings > 0 && !context.expired()) {
    go_on = pass(run);
    ++run.pass;
    if (const Score score = score_of(run.arrangement, objective); score < best.score) {
      best = {score, run.arrangement.layers()};
      if (reset) failures = 0;
    } else if (++failures >= forgiveness) {
      break;
    }
  }
  return best;
}

}  // namespace

void order_by_passes(Graph& graph, const Context& context, const Pass& pass) {
  const Buckets given = given_order(graph);
  const SweepGraph view(graph);
  const Constraints constraints(graph);
  const double effort = graph.setting(settings::ordering_effort);
  const auto run_count = static_cast<Id>(context.get(option::restarts)) + 1;

  std::mutex mutex;
  std::optional<Outcome> best;
  Id best_run = none;
  std::int64_t best_passes = 0;
  Id finished = 0;
  context.parallel_for(run_count, [&](Id index) {
    {
      // The earliest of equal runs wins, so skipping these does not depend on the threads.
      const std::lock_guard lock(mutex);
      if (best && best_run < index && (best->score.crossings == 0 || context.expired())) return;
    }
    Run run{constraints, Arrangement(view, given), context.random(index), effort};
    begin(run, context.get(option::start("")), index > 0);
    Outcome outcome = make_passes(run, context, pass);
    const std::lock_guard lock(mutex);
    if (!best || std::pair(outcome.score, index) < std::pair(best->score, best_run)) {
      best = std::move(outcome);
      best_run = index;
      best_passes = run.pass;
    }
    context.progress(static_cast<double>(++finished) / run_count);
  });
  write_order(graph, best->layers);
  context.report("passes", static_cast<double>(best_passes));
}

}  // namespace sugi::sweep
