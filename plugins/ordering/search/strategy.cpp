#include "search/strategy.hpp"

#include <algorithm>
#include <atomic>

#include "search/annealer.hpp"
#include "search/budget.hpp"
#include "search/count.hpp"
#include "search/input_order.hpp"
#include "search/sweeper.hpp"

namespace sugi::search {

namespace {

// The work of one sweep and its count, per wire.
constexpr std::int64_t sweep_work = 20;

// Keeps the order alone, which is all that sweeps change.
struct Snapshot {
  std::vector<Id> position;
  Cost cost = std::numeric_limits<Cost>::max();

  bool take_if_better(const Wiring& wiring, Cost now) {
    if (now >= cost) return false;
    position = wiring.position;
    cost = now;
    return true;
  }

  void restore(Wiring& wiring) const {
    wiring.position = position;
    for (Id vertex = 0; vertex < std::ssize(position); ++vertex)
      wiring.rows[wiring.vertices[vertex].row][position[vertex]] = vertex;
  }
};

// The best order from new starts, each swept while that helps, within the work.
Snapshot swept_starts(Wiring& wiring, std::int64_t work, Random* random, const Context& context) {
  Sweeper sweeper;
  Counter counter;
  Snapshot best;
  constexpr int patience = 2;
  const int least_sweeps = random == nullptr ? 2 : 3;
  const std::int64_t step_work = 100 + sweep_work * wiring.wire_count();
  do {
    Way way = random != nullptr && random->chance(0.5) ? up : down;
    const bool by_median = random != nullptr && random->chance(0.2);
    sweeper.start(wiring, way, random);
    Cost least = counter.count(wiring);
    best.take_if_better(wiring, least);
    work -= step_work;
    for (int sweeps = 0, stale = 0; stale < patience && best.cost > 0 &&
                                    (work > 0 || sweeps < least_sweeps) && !context.expired();
         ++sweeps, work -= step_work) {
      sweeper.sweep(wiring, way, by_median);
      way = opposite(way);
      const Cost cost = counter.count(wiring);
      best.take_if_better(wiring, cost);
      stale = cost < least - least / 200 ? 0 : stale + 1;
      least = std::min(least, cost);
    }
  } while (random != nullptr && best.cost > 0 && work > 4 * step_work && !context.expired());
  return best;
}

}  // namespace

void optimise(Wiring& part, const Strategy& strategy, std::int64_t total_wires, Random random,
              const Context& context) {
  Snapshot present;
  present.take_if_better(part, Counter().count(part));
  if (!strategy.from_present) {
    const Snapshot natural = swept_starts(part, 0, nullptr, context);
    if (natural.cost <= present.cost) present = natural;
    present.restore(part);
  }
  if (present.cost == 0) return;

  const Budget budget = plan_budget(part, present.cost, strategy, total_wires);
  const std::uint64_t seed = random.next();
  std::vector<Scored> results(budget.runs);
  std::atomic<Id> finished = 0;
  context.parallel_for(budget.runs, [&](Id run) {
    Random own(seed, run);
    Scored& result = results[run];
    result = {part, present.cost};
    if (!strategy.from_present) {
      const Snapshot swept = swept_starts(result.wiring, budget.start_work, &own, context);
      // Run 0 goes on from the input's order if that is as good, and wins ties.
      const Snapshot& chosen = run == 0 && present.cost <= swept.cost ? present : swept;
      chosen.restore(result.wiring);
      result.cost = chosen.cost;
    }
    if (budget.annealing.strips == 1) anneal(result, budget.annealing, own, context);
    if (budget.runs > 2 && 2 * part.wire_count() > total_wires)
      context.progress(static_cast<double>(++finished) / budget.runs);
  });
  Scored best = std::move(
      *std::min_element(results.begin(), results.end(),
                        [](const Scored& a, const Scored& b) { return a.cost < b.cost; }));
  results.clear();
  if (budget.annealing.strips > 1) anneal(best, budget.annealing, random, context);
  Annealing last = budget.annealing;
  last.work = budget.straightening_work;
  straighten(best, last, random, context);
  part = std::move(best.wiring);
  if (!strategy.from_present) prefer_input_order(part);
}

}  // namespace sugi::search
