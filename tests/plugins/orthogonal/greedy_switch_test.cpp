// refine/greedy-switch: its variants, its guarantees and its slower deciders as oracles.
#include <gtest/gtest.h>

#include <sugi/ordering/crossings.hpp>
#include <sugi/testing/random_graph.hpp>

#include "diagrams.hpp"

namespace sugi::testing {
namespace {

const ChainOptions on_ordered{.given = "acyclic layered proper ordered"};

struct Switched {
  GraphStore store;
  double before;
  double after;

  std::vector<Id> order() const {
    const auto values = store.graph().read(vertices::order);
    return {values.begin(), values.end()};
  }
};

Switched switched(GraphStore store, const std::string& options) {
  auto figures = run_chain(store, "refine/greedy-switch: {" + options + "}", on_ordered).figures;
  return {std::move(store), figures.at("counted_before"), figures.at("counted_after")};
}

GraphStore unsorted_graph(std::uint64_t seed, const GraphMix& mix = {}) {
  GraphStore store = random_graph(seed, mix);
  run_chain(store, to_proper);
  return store;
}

GraphStore dense_graph(std::uint64_t seed) {
  GraphStore store = make_graph(40);
  Random random(seed);
  for (Id count = 0; count < 300; ++count)
    add_edge(store.graph(), random.below(20), 20 + random.below(20));
  run_chain(store, to_proper);
  return store;
}

/// Nodes of a layer stand in the order of their numbers.
GraphStore in_input_order(GraphStore store) {
  run_chain(store, to_proper);
  Graph graph = store.graph();
  std::vector<Id> taken(graph.rows(layers::table));
  for (Id vertex = 0; const Id layer : graph.read(vertices::layer))
    graph.write(vertices::order)[vertex++] = taken[layer]++;
  return store;
}

TEST(GreedySwitch, AllDecidersGiveTheSameOrder) {
  for (std::uint64_t seed = 1; seed <= 12; ++seed)
    for (const GraphStore& store : {unsorted_diagram(seed), unsorted_graph(seed)})
      for (const std::string variant : {"sides: one", "sides: two", "sides: two, ties: true"}) {
        const std::vector<Id> expected = switched(store, variant + ", decider: recount").order();
        EXPECT_EQ(switched(store, variant + ", decider: matrix").order(), expected) << seed;
        EXPECT_EQ(switched(store, variant + ", decider: on-demand").order(), expected) << seed;
      }
}

TEST(GreedySwitch, RemembersTheEntriesOfVerticesWithManyEdges) {
  const GraphStore store = dense_graph(3);
  const Switched result = switched(store, "decider: on-demand");
  EXPECT_LT(result.after, result.before);
  EXPECT_EQ(result.order(), switched(store, "decider: recount").order());
}

TEST(GreedySwitch, TwoSidedNeverAddsACrossing) {
  int improved = 0;
  for (std::uint64_t seed = 1; seed <= 40; ++seed) {
    const GraphStore store = unsorted_graph(seed, GraphMix::everything());
    const std::int64_t before = count_crossings(store.graph()).weighted;
    for (const char* options : {"sides: two", "ties: true", "hyperedges: true"}) {
      const std::int64_t after = count_crossings(switched(store, options).store.graph()).weighted;
      EXPECT_LE(after, before) << "seed " << seed << ", " << options;
      improved += after < before ? 1 : 0;
    }
  }
  EXPECT_GT(improved, 20);
}

TEST(GreedySwitch, OneSidedKeepsClustersAndPrecedencesAndNeverEndsWorse) {
  for (std::uint64_t seed = 1; seed <= 40; ++seed) {
    const Switched result =
        switched(unsorted_graph(seed, GraphMix::everything()), "sides: one, ties: true");
    EXPECT_LE(result.after, result.before);
    EXPECT_EQ(switched(result.store, "sides: one").before, result.after);
  }
}

TEST(GreedySwitch, OneSidedAndTiesPushACrossingOutOfTwoLongChains) {
  // The chains cross between their middle layers, where a switch only moves the crossing.
  const GraphStore store =
      in_input_order(make_graph(8, {{0, 2}, {1, 3}, {2, 5}, {3, 4}, {4, 6}, {5, 7}}));
  EXPECT_EQ(switched(store, "sides: two").after, 1);
  EXPECT_EQ(switched(store, "sides: one").after, 0);
  EXPECT_EQ(switched(store, "sides: two, ties: true").after, 0);
}

TEST(GreedySwitch, BothDirectionsIsNeverWorseAndSometimesBetter) {
  int better = 0;
  for (std::uint64_t seed = 1; seed <= 30; ++seed) {
    const GraphStore store = dense_graph(seed);
    const double one = switched(store, "sides: two").after;
    const double both = switched(store, "both-directions: true").after;
    EXPECT_LE(both, one);
    better += both < one ? 1 : 0;
  }
  EXPECT_GT(better, 0);
}

TEST(GreedySwitch, LeavesAPinnedLayerAlone) {
  GraphStore store = make_graph(4, {{0, 3}, {1, 2}});
  for (const Id node : {0, 1}) {
    store.graph().write(nodes::pinned)[node] = true;
    store.graph().write(nodes::given_order)[node] = node;
  }
  EXPECT_EQ(switched(in_input_order(store), "sides: two").order(), (std::vector<Id>{0, 1, 1, 0}));
}

}  // namespace
}  // namespace sugi::testing
