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

// Sweeps starts while that helps, and remembers the best order met.
class Starts {
 public:
  Starts(Wiring& wiring, std::int64_t work, const Context& context)
      : wiring_(wiring), work_(work), context_(context) {}

  void walk_in_input_order() {
    sweeper_.start(wiring_, down, nullptr);
    score();
  }

  void sweep(Way way, bool by_median) {
    constexpr int patience = 2;
    constexpr int least_sweeps = 2;
    Cost least = std::numeric_limits<Cost>::max();
    for (int sweeps = 0, stale = 0;
         stale < patience && !done() && (work_ > 0 || sweeps < least_sweeps); ++sweeps) {
      sweeper_.sweep(wiring_, way, by_median);
      way = opposite(way);
      const Cost cost = score();
      stale = cost < least - least / 200 ? 0 : stale + 1;
      least = std::min(least, cost);
    }
  }

  void try_random(Random& random) {
    const Way way = random.chance(0.5) ? up : down;
    sweeper_.start(wiring_, way, &random);
    score();
    sweep(way, random.chance(0.2));
  }

  bool can_afford_another() const { return !done() && work_ > 4 * step_work(); }

  Snapshot best;

 private:
  bool done() const { return best.cost == 0 || context_.expired(); }
  std::int64_t step_work() const { return 100 + sweep_work * wiring_.wire_count(); }

  Cost score() {
    const Cost cost = counter_.count(wiring_);
    best.take_if_better(wiring_, cost);
    work_ -= step_work();
    return cost;
  }

  Wiring& wiring_;
  std::int64_t work_;
  const Context& context_;
  Sweeper sweeper_;
  Counter counter_;
};

// The walk in input order, unless the present order is better. A small part is swept as well, so
// that an easy graph is done here, in the order that its author expects.
Snapshot first_order(Wiring& part, const Strategy& strategy, const Context& context) {
  constexpr Id small = 2000;
  Snapshot present;
  present.take_if_better(part, Counter().count(part));
  if (strategy.from_present) return present;
  Starts starts(part, 0, context);
  starts.walk_in_input_order();
  if (part.wire_count() < small) starts.sweep(down, false);
  if (starts.best.cost <= present.cost) present = starts.best;
  present.restore(part);
  return present;
}

// Run 0 goes on from the first order, and wins ties.
void start_run(Scored& result, const Snapshot* first, std::int64_t work, Random& random,
               const Context& context) {
  Starts starts(result.wiring, work, context);
  if (first != nullptr) {
    starts.best = *first;
    starts.sweep(down, false);
  } else {
    starts.try_random(random);
  }
  while (starts.can_afford_another()) starts.try_random(random);
  starts.best.restore(result.wiring);
  result.cost = starts.best.cost;
}

}  // namespace

void optimise(Wiring& part, const Strategy& strategy, std::int64_t total_wires, Random random,
              const Context& context) {
  const Snapshot present = first_order(part, strategy, context);
  if (present.cost == 0) return;

  const Budget budget = plan_budget(part, present.cost, strategy, total_wires);
  const std::uint64_t seed = random.next();
  std::vector<Scored> results(budget.runs);
  std::atomic<Id> finished = 0;
  context.parallel_for(budget.runs, [&](Id run) {
    Random own(seed, run);
    Scored& result = results[run];
    result = {part, present.cost};
    if (!strategy.from_present)
      start_run(result, run == 0 ? &present : nullptr, budget.start_work, own, context);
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
