// Greedy switch with each of its deciders, after barycenter sweeps on Schelten's random graphs.
#include <benchmark/benchmark.h>

#include "support/chain.hpp"
#include "support/data_flow.hpp"

namespace sugi::testing {
namespace {

void greedy_switch(benchmark::State& state, const char* options) {
  GraphStore swept = data_flow_graph(1, static_cast<Id>(state.range(0)), 1.5);
  run_chain(swept, barycenter_chain, {.check = false});
  const std::string entry = std::string("refine/greedy-switch: {") + options + "}";
  while (state.KeepRunning()) {
    GraphStore store = swept;
    run_chain(store, entry, {.check = false, .given = "acyclic layered proper ordered"});
  }
}

void two_sizes(benchmark::internal::Benchmark* kernel) {
  kernel->Arg(100)->Arg(400)->Unit(benchmark::kMillisecond);
}

BENCHMARK_CAPTURE(greedy_switch, on_demand, "decider: on-demand")->Apply(two_sizes);
BENCHMARK_CAPTURE(greedy_switch, matrix, "decider: matrix")->Apply(two_sizes);
BENCHMARK_CAPTURE(greedy_switch, recount, "decider: recount")->Apply(two_sizes);
BENCHMARK_CAPTURE(greedy_switch, one_sided, "sides: one")->Apply(two_sizes);

}  // namespace
}  // namespace sugi::testing
