// Every choice of each stage with every choice of the others, on seeded random graphs with all the
// checkers on. This program also runs under the sanitizers.
#include <gtest/gtest.h>

#include <sugi/testing/builder.hpp>
#include <sugi/testing/random_graph.hpp>

#include "support/chain.hpp"

namespace sugi::testing {
namespace {

const std::vector<std::vector<std::string>> stages{
    {"cycles/greedy", "cycles/depth-first"},
    {"layering/longest-path", "layering/longest-path: {from: sinks}",
     "layering/coffman-graham: {width: 3}", "layering/network-simplex"},
    {"dummies/insert"},
    {"ordering/sweep: {sorter: sorters/barycenter}",
     "ordering/sweep: {sorter: sorters/median}, refine/greedy-switch",
     "ordering/sweep, refine/sifting, refine/greedy-switch, refine/sifting",
     "ordering/search: {effort: 0.05}", "ordering/search: {effort: 0.05, layers: any}"},
    {"placement/brandes-koepf", "placement/min-length"},
    {"routing/splines", "routing/polyline", "routing/straight", "routing/orthogonal"}};

void expect_every_edge_drawn(const Graph& graph) {
  const auto points = graph.read(edges::point_count);
  const auto merged_into = graph.read(edges::merged_into);
  for (Id edge = 0; edge < graph.edge_count(); ++edge)
    EXPECT_GE(points[merged_into[edge] == none ? edge : merged_into[edge]], 4);
}

TEST(Chains, EveryCombinationDrawsRandomGraphs) {
  std::size_t combinations = 1;
  for (const auto& choices : stages) combinations *= choices.size();
  for (std::size_t combination = 0; combination < combinations; ++combination) {
    std::string chain;
    std::size_t rest = combination;
    for (const auto& choices : stages) {
      chain += (chain.empty() ? "" : ", ") + choices[rest % choices.size()];
      rest /= choices.size();
    }
    for (std::uint64_t seed = 3 * combination; seed < 3 * combination + 3; ++seed) {
      SCOPED_TRACE(chain + "; seed " + std::to_string(seed));
      GraphStore store = random_graph(seed, seed % 3 == 0 ? GraphMix{} : GraphMix::everything());
      ChainResult result;
      ASSERT_NO_THROW(result = run_chain(store, chain));
      EXPECT_TRUE(result.warnings.empty());
      expect_every_edge_drawn(store.graph());
    }
  }
}

TEST(Chains, ARouterThatCannotFollowPortDummiesSaysSoAndDrawsOrthogonally) {
  GraphStore store = make_graph(2, {{0, 1}});
  Graph graph = store.graph();
  graph.write(settings::edge_style)[0] = EdgeStyle::orthogonal;
  graph.write(edges::tail_port)[0] = add_port(graph, 0, Side::top, 0, -18);
  const ChainResult result =
      run_chain(store,
                "cycles/greedy, layering/longest-path, dummies/insert, ordering/search, "
                "dummies/ports, placement/min-length, routing/polyline");
  EXPECT_EQ(result.warnings.size(), 1U);
  EXPECT_NEAR(graph.read(points::y)[0], graph.read(nodes::y)[0] - 18, 0.1);
}

TEST(Chains, TheMainPresetsDrawEveryFeatureInEveryStyle) {
  for (const auto& [preset, graphs] :
       {std::pair("fast", 240), std::pair("default", 120), std::pair("best", 6)})
    for (int seed = 0; seed < graphs; ++seed) {
      SCOPED_TRACE(std::string(preset) + "; seed " + std::to_string(seed));
      GraphMix mix = GraphMix::everything();
      mix.max_nodes = 16;
      GraphStore store = random_graph(5000 + seed, mix);
      store.graph().write(settings::edge_style)[0] = static_cast<EdgeStyle>(seed % 5);
      ASSERT_NO_THROW(run_preset(store, preset, {.threads = 2}));
      expect_every_edge_drawn(store.graph());
    }
}

}  // namespace
}  // namespace sugi::testing
