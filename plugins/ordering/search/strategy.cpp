#include "search/strategy.hpp"

#include <algorithm>
#include <atomic>
#include <cmath>
#include <limits>

#include "search/annealer.hpp"
#include "search/blocks/block_search.hpp"
#include "search/budget.hpp"
#include "search/count.hpp"
#include "search/far_ports.hpp"
#include "search/sweeper.hpp"
#include "search/ties.hpp"

namespace sugi::search {
namespace {

// Keeps the order alone, which is all that sweeps and blocks change.
struct Snapshot {
  std::vector<Id> position;
  Cost cost = std::numeric_limits<Cost>::max();

  bool take_if_better(const Part& part, Cost now) {
    if (now >= cost) return false;
    position = part.position;
    cost = now;
    return true;
  }

  void restore(Part& part) const {
    part.position = position;
    for (Id vertex = 0; vertex < std::ssize(position); ++vertex)
      part.layers[part.vertices[vertex].layer][position[vertex]] = vertex;
    for (Id layer = 0; layer < part.layer_count(); ++layer)
      part.update_clusters(layer, 0, part.width(layer));
  }
};

// Sweeps starts while that helps, and remembers the best order met.
class Starts {
 public:
  Starts(Part& part, std::int64_t work, const Context& context)
      : part_(part), work_(work), context_(context) {}

  /// Also counts the order that the walk replaces, meanwhile.
  void walk_in_input_order(Snapshot& replaced) {
    const auto task = [&](Id index) {
      if (index == 0)
        sweeper_.walk(part_, down, nullptr);
      else
        replaced.take_if_better(part_, counter_.count(part_, context_));
    };
    if (part_.segment_count() < small_part)
      for (const Id index : {0, 1}) task(index);
    else
      context_.parallel_for(2, task);
    sweeper_.order_as_walked(part_, down);
    score();
  }

  void sweep(Way way, bool by_median) {
    constexpr int least_sweeps = 2;
    Cost least = std::numeric_limits<Cost>::max();
    for (int sweeps = 0, stale = 0;
         stale < sweep_patience && !done() && (work_ > 0 || sweeps < least_sweeps); ++sweeps) {
      sweeper_.sweep(part_, way, by_median);
      way = opposite(way);
      const Cost cost = score();
      stale = cost < least - least / least_sweep_gain ? 0 : stale + 1;
      least = std::min(least, cost);
    }
  }

  void try_random(Random& random) {
    const Way way = random.chance(0.5) ? up : down;
    sweeper_.start(part_, way, &random);
    score();
    sweep(way, random.chance(median_chance));
  }

  bool can_afford_another() const { return !done() && work_ > 4 * step_work(); }

  Snapshot best;

 private:
  bool done() const { return best.cost == 0 || context_.expired(); }
  std::int64_t step_work() const {
    return work_per_pass_over_part + sweep_work * part_.segment_count();
  }

  Cost score() {
    const Cost cost = counter_.count(part_, context_);
    best.take_if_better(part_, cost);
    work_ -= step_work();
    return cost;
  }

  Part& part_;
  std::int64_t work_;
  const Context& context_;
  Sweeper sweeper_;
  Counter counter_;
};

// The walk in input order, unless the present order is better. A small part is swept as well, so
// that an easy graph is done here, in the order that its author expects.
Snapshot first_order(Part& part, const Strategy& strategy, const Context& context) {
  if (strategy.from_present) return {part.position, Counter().count(part, context)};
  Snapshot present;
  Starts starts(part, 0, context);
  starts.walk_in_input_order(present);
  if (part.segment_count() < small_part) starts.sweep(down, false);
  if (starts.best.cost <= present.cost) present = starts.best;
  present.restore(part);
  return present;
}

// Run 0 goes on from the first order, and wins ties.
Cost start_run(Part& part, const Snapshot* first, std::int64_t work, Random& random,
               const Context& context) {
  Starts starts(part, work, context);
  if (first != nullptr) {
    starts.best = *first;
    starts.sweep(down, false);
  } else {
    starts.try_random(random);
  }
  while (starts.can_afford_another()) starts.try_random(random);
  starts.best.restore(part);
  return starts.best.cost;
}

// Blocks take no notice of ports, and may lose what crossing middles gained.
void improve_by_blocks(Scored& best, const Budget& budget, Random& random, const Context& context) {
  const Snapshot before{best.part.position, best.cost};
  Sweeper sweeper;
  for (int sweep = 0; budget.runs == 0 && sweep < sweeps_before_blocks; ++sweep)
    sweeper.sweep(best.part, sweep % 2 == 0 ? down : up, false);
  search_blocks(best.part, budget.block_work, random, context);

  best.cost = std::min(Counter().count(best.part, context), before.cost);
  if (best.cost == before.cost) before.restore(best.part);
}

// The best of all runs from the part, whose order is `first`.
Scored search_from(const Part& part, const Snapshot& first, const Strategy& strategy,
                   Random& random, const Context& context) {
  const Budget budget = plan_budget(part, first.cost, strategy);

  if (2 * part.segment_count() >= strategy.total_segments) {
    context.report("strips", budget.annealing.strips);
    context.report("blocks", budget.block_work > 0 ? 1 : 0);
  }
  Annealing last = budget.annealing;
  last.work = budget.straightening_work;
  const std::uint64_t seed = random.next();
  std::vector<Scored> results(budget.runs);
  std::atomic<Id> finished = 0;
  context.parallel_for(budget.runs, [&](Id run) {
    Random own(seed, run);
    Scored& result = results[run];
    result = {part, first.cost};
    const Id first_swept = budget.keeps_a_start ? 1 : 0;
    if (!strategy.from_present && run >= first_swept)
      result.cost = start_run(result.part, run == first_swept ? &first : nullptr, budget.start_work,
                              own, context);
    if (part.inversion_price > 0) {
      prefer_first_order(result.part);
      result.cost = Counter().score(result.part);
    }
    if (!budget.best_start_only) anneal(result, budget.annealing, own, context);
    if (budget.keeps_a_start) straighten(result, last, own, context);
    if (budget.runs > 2 && 2 * part.segment_count() > strategy.total_segments)
      context.progress(static_cast<double>(++finished) / budget.runs);
  });
  Scored best = results.empty() ? Scored{part, first.cost}
                                : std::move(*std::ranges::min_element(results, {}, &Scored::total));
  results.clear();
  if (budget.block_work > 0) improve_by_blocks(best, budget, random, context);
  if (budget.best_start_only) anneal(best, budget.annealing, random, context);
  if (const Cost blind = part.rules->any_far_port ? Counter().score(best.part) : 0;
      open_lanes(best.part)) {
    best.cost += Counter().score(best.part) - blind;
    anneal(best, budget.annealing, random, context);
  }
  straighten(best, last, random, context);
  return best;
}

bool lanes_cross(const Part& part) {
  if (!part.rules->any_far_port) return false;
  Part with_lanes = part;
  return open_lanes(with_lanes) && Counter().count_visible(with_lanes) > 0;
}

// Returns whether some node may still change layers.
bool hold_layers_unless_tangled(Part& part, Cost crossings, const Strategy& strategy) {
  if (crossings <= strategy.few_crossings * crossing_cost)
    for (Vertex& vertex : part.vertices) vertex.mobile = false;
  return std::ranges::any_of(part.vertices, &Vertex::mobile);
}

bool improve_expected_order(Part& part, const Strategy& strategy, Random& random,
                            const Context& context) {
  Counter counter;
  if (counter.count_visible(part) == 0 && !lanes_cross(part)) return false;
  place_arches(part);
  Part expected = part;
  open_lanes(expected);
  const Cost visible = counter.count_visible(expected);
  if (visible == 0) return false;
  if (!hold_layers_unless_tangled(part, visible, strategy)) {
    const double crossings = static_cast<double>(visible) / crossing_cost;
    expected.inversion_price = part.inversion_price = std::max<Cost>(
        std::llround(inversion_price * crossing_cost / (1 + crossings / half_price_crossings)), 1);
  }
  const Snapshot first{part.position, counter.count(part)};
  Scored best = search_from(part, first, strategy, random, context);
  prefer_first_order(best.part);
  if (best.cost >= counter.score(expected) || counter.count_visible(best.part) >= visible)
    return false;
  part = std::move(best.part);
  return true;
}

}  // namespace

bool optimise(Part& part, const Strategy& strategy, Random random, const Context& context) {
  if (strategy.expected) return improve_expected_order(part, strategy, random, context);
  const Snapshot first = first_order(part, strategy, context);
  if (first.cost == 0 && !lanes_cross(part)) return true;
  hold_layers_unless_tangled(part, first.cost, strategy);
  part = search_from(part, first, strategy, random, context).part;
  if (!strategy.from_present) prefer_input_order(part);
  return true;
}

}  // namespace sugi::search
