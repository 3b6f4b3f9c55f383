// The SDK's kernels and the default chain's phases, on sparse DAGs of growing size.
#include <benchmark/benchmark.h>

#include <sugi/layering/proper.hpp>
#include <sugi/ordering/crossings.hpp>
#include <sugi/placement/linkage.hpp>
#include <sugi/plugin/random.hpp>
#include <sugi/testing/builder.hpp>

#include "support/chain.hpp"

namespace sugi::testing {
namespace {

/// Each node has one or two edges from among the hundred before it.
GraphStore sparse_dag(const benchmark::State& state, const std::string& phases) {
  const auto count = static_cast<Id>(state.range(0));
  GraphStore store = make_graph(count);
  Random random(1);
  for (Id node = 1; node < count; ++node)
    for (int edges = 1 + random.below(2); edges > 0; --edges)
      add_edge(store.graph(), node - 1 - random.below(std::min(node, 100)), node);
  if (!phases.empty()) run_chain(store, phases, {.check = false});
  return store;
}

struct Stage {
  const char* phases;
  const char* facts;
};
constexpr Stage input{"", ""};
constexpr Stage acyclic{"cycles/greedy", "acyclic"};
constexpr Stage layered{"cycles/greedy, layering/network-simplex", "acyclic layered"};
constexpr Stage proper{"cycles/greedy, layering/network-simplex, dummies/insert",
                       "acyclic layered proper"};
constexpr Stage ordered{"cycles/greedy, layering/network-simplex, dummies/insert, ordering/search",
                        "acyclic layered proper ordered"};
constexpr Stage placed{
    "cycles/greedy, layering/network-simplex, dummies/insert, ordering/search, "
    "placement/min-length",
    "acyclic layered proper ordered placed"};

void phase(benchmark::State& state, Stage stage, const char* entry) {
  const GraphStore start = sparse_dag(state, stage.phases);
  while (state.KeepRunning()) {
    state.PauseTiming();
    GraphStore store = start;
    state.ResumeTiming();
    run_chain(store, entry, {.check = false, .given = stage.facts});
  }
  state.SetComplexityN(state.range(0));
}

void split_edges(benchmark::State& state) {
  const GraphStore store = sparse_dag(state, layered.phases);
  Graph graph = store.graph();
  while (state.KeepRunning()) make_proper(graph);
  state.SetComplexityN(state.range(0));
}

void crossings(benchmark::State& state) {
  const GraphStore store = sparse_dag(state, proper.phases);
  while (state.KeepRunning()) benchmark::DoNotOptimize(count_crossings(store.graph()));
  state.SetComplexityN(state.range(0));
}

/// Rows of 30 points, each with a spring to a point nearly above it, solved to the optimum.
void settle_linkage(benchmark::State& state) {
  constexpr Id row = 30;
  Linkage linkage{static_cast<Id>(state.range(0)), {}};
  Random random(1);
  for (Id point = 1; point < linkage.size; ++point) {
    if (point % row != 0) linkage.links.push_back({point - 1, point, 72, 0, true});
    if (point > row + 2) linkage.links.push_back({point - row - random.below(3), point, 0, 1});
  }
  while (state.KeepRunning()) {
    std::vector<double> x(linkage.size, 0);
    spread(linkage, x);
    state.counters["rounds"] = settle(linkage, x, [](Id, std::int64_t) { return true; }).rounds;
  }
  state.SetComplexityN(state.range(0));
}

void sizes(benchmark::internal::Benchmark* kernel) {
  kernel->RangeMultiplier(10)->Range(100, 10'000)->Unit(benchmark::kMillisecond)->Complexity();
}

BENCHMARK(split_edges)->Apply(sizes);
BENCHMARK(crossings)->Apply(sizes);
BENCHMARK(settle_linkage)->Apply(sizes);
BENCHMARK_CAPTURE(phase, cycles, input, "cycles/greedy")->Apply(sizes);
BENCHMARK_CAPTURE(phase, layering, acyclic, "layering/network-simplex")->Apply(sizes);
BENCHMARK_CAPTURE(phase, ordering, proper, "ordering/search")->Apply(sizes);
BENCHMARK_CAPTURE(phase, min_length, ordered, "placement/min-length")->Apply(sizes);
BENCHMARK_CAPTURE(phase, brandes_koepf, ordered, "placement/brandes-koepf")->Apply(sizes);
BENCHMARK_CAPTURE(phase, splines, placed, "routing/splines")->Apply(sizes);

}  // namespace
}  // namespace sugi::testing
