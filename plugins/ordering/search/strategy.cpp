#include "search/strategy.hpp"

#include <algorithm>
#include <cmath>
#include <cstdlib>

#include "search/annealer.hpp"
#include "search/count.hpp"
#include "search/sweeper.hpp"

namespace sugi::search {
double knob(const char* name, double value) {
  const char* v = getenv(name);
  return v ? atof(v) : value;
}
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
  static const int patience = knob("PATIENCE", 2);
  const std::int64_t step_work = 100 + sweep_work * wiring.wire_count();
  do {
    Way way = random != nullptr && random->chance(0.5) ? up : down;
    const bool by_median = random != nullptr && random->chance(knob("MEDIAN", 0.3));
    sweeper.start(wiring, way, random);
    Cost least = counter.count(wiring);
    best.take_if_better(wiring, least);
    work -= step_work;
    for (int stale = 0; stale < patience && best.cost > 0 && work > 0 && !context.expired();
         work -= step_work) {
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

// The longest reach at which a round of moves costs about `work`.
Id affordable_reach(const Wiring& wiring, double work) {
  // Each wire is routed from both its ends, at some work per wire in its band.
  constexpr double work_per_pair = 16;
  constexpr Id shortest = 8;
  std::vector<double> wires(wiring.rows.size(), 0);
  for (const Vertex& vertex : wiring.vertices) wires[vertex.row] += vertex.degree(down);
  for (Id reach = shortest;; reach *= 2) {
    double round = 0;
    bool whole = true;
    for (Id row = 0; row < wiring.row_count(); ++row) {
      round += work_per_pair * wires[row] * wires[row] * std::min(1.0, 2.0 * reach / (wiring.width(row) + 1));
      whole = whole && wiring.width(row) < reach;
    }
    if (round > work) return std::max(reach / 2, shortest);
    if (whole) return reach;
  }
}

}  // namespace

void optimise(Wiring& part, const Strategy& strategy, std::int64_t total_wires, Random random,
              const Context& context) {
  const double wires = part.wire_count();
  Snapshot present;
  present.take_if_better(part, Counter().count(part));
  const double work = strategy.effort * knob("WORK", 1) * wires / total_wires *
                      (1e5 * std::pow(total_wires, 0.7) + 150.0 * total_wires);
  const double per_wire = work / std::max(wires, 1.0);
  const Id runs = per_wire < knob("RUNW", 30000)
                      ? (per_wire < knob("ONE", 3000) ? 1 : 2)
                      : 2 * static_cast<Id>(std::sqrt(per_wire / knob("RUNW", 30000)) + 1);
  const auto start_work = static_cast<std::int64_t>(
      std::max(work * knob("START", 0.25) / std::max(runs, 2), 4 * sweep_work * wires));
  if (!strategy.from_present && wires < 20000) {
    Wiring trial = part;
    const Snapshot natural = swept_starts(trial, start_work, nullptr, context);
    if (natural.cost <= present.cost) present = natural;
    present.restore(part);
  }
  if (present.cost == 0) return;

  const Annealing plan{.work = static_cast<std::int64_t>(work * (1 - knob("START", 0.25)) / runs),
                       .temperature = per_wire < knob("ONE", 3000) ? knob("TEMPL", 0) : knob("TEMP", 0.3),
                       .reach = affordable_reach(part, work * (1 - knob("START", 0.25)) / runs / knob("ROUNDS", 3)),
                       .length_price = strategy.length_price,
                       .strips = runs == 1 ? static_cast<Id>(knob("STRIPS", 2)) : 1};
  const std::uint64_t seed = random.next();
  std::vector<Scored> results(std::max(runs, 2));
  context.parallel_for(static_cast<Id>(results.size()), [&](Id run) {
    Random own(seed, run);
    Scored& result = results[run];
    result = {part, present.cost};
    if (!strategy.from_present) {
      const Snapshot swept = swept_starts(result.wiring, start_work,
                                          run == 0 && wires >= 20000 ? nullptr : &own, context);
      const Snapshot& chosen = run == 0 && present.cost <= swept.cost ? present : swept;
      chosen.restore(result.wiring);
      result.cost = chosen.cost;
    }
    if (runs > 1) anneal(result, plan, own, context);
  });
  Scored best = std::move(
      *std::min_element(results.begin(), results.end(),
                        [](const Scored& a, const Scored& b) { return a.cost < b.cost; }));
  results.clear();
  context.report("swept", best.cost / 4.0); context.report("reach", plan.reach);context.report("runs", runs);
  if (runs == 1) anneal(best, plan, random, context);
  part = std::move(best.wiring);
}

}  // namespace sugi::search
