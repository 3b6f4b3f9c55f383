// The exact sorter and the iterated local search, against brute force and each other.
#include <gtest/gtest.h>

#include <algorithm>
#include <numeric>
#include <sugi/ordering/crossings.hpp>
#include <sugi/plugin/random.hpp>
#include <sugi/testing/builder.hpp>

#include "support/chain.hpp"

namespace sugi::testing {
namespace {

struct Shape {
  Id free = 7;
  Id fixed = 8;
  Id least_degree = 0;
  Id most_degree = 4;
  Id most_weight = 1;
  bool two_sided = false;
};

/// The free nodes come first, in layer 1. The others are pinned in layer 0, and perhaps in layer 2.
GraphStore instance(std::uint64_t seed, const Shape& shape) {
  Random random(seed);
  const Id pinned = shape.fixed * (shape.two_sided ? 2 : 1);
  GraphStore store = make_graph(shape.free + pinned);
  Graph graph = store.graph();
  graph.write(settings::layers_given)[0] = true;
  for (Id node = 0; node < graph.node_count(); ++node) {
    const Id index = node - shape.free;
    graph.write(nodes::layer)[node] = index < 0 ? 1 : index / shape.fixed * 2;
    graph.write(nodes::given_order)[node] = index < 0 ? node : index % shape.fixed;
    graph.write(nodes::pinned)[node] = index >= 0;
  }
  for (Id node = 0; node < shape.free; ++node) {
    const Id degree = shape.least_degree + random.below(shape.most_degree - shape.least_degree + 1);
    for (Id end = 0; end < degree; ++end) {
      const Id other = shape.free + random.below(pinned);
      const bool above = other < shape.free + shape.fixed;
      const Id edge = add_edge(graph, above ? other : node, above ? node : other);
      graph.write(edges::crossing_weight)[edge] = 1 + random.below(shape.most_weight);
    }
  }
  return store;
}

struct Sorted {
  std::int64_t crossings;
  bool proved;
};

Sorted sort_with(GraphStore store, const std::string& sorter, double time_limit = -1) {
  auto result =
      run_chain(store, "dummies/insert, ordering/sweep: {start: given, sorter: {" + sorter + "}}",
                {.time_limit = time_limit});
  return {count_crossings(store.graph()).weighted, result.figures["optimal"] == 1};
}

std::int64_t brute_force(const Graph& graph, Id free) {
  std::vector<std::int64_t> before(free * free);
  const auto tail = graph.read(edges::tail);
  const auto head = graph.read(edges::head);
  const auto weight = graph.read(edges::crossing_weight);
  for (Id a = 0; a < graph.edge_count(); ++a)
    for (Id b = 0; b < graph.edge_count(); ++b)
      if ((tail[a] < free) == (tail[b] < free) &&
          std::max(tail[a], head[a]) > std::max(tail[b], head[b]))
        before[std::min(tail[a], head[a]) * free + std::min(tail[b], head[b])] +=
            std::int64_t{weight[a]} * weight[b];
  std::vector<Id> order(free);
  std::iota(order.begin(), order.end(), 0);
  std::int64_t least = std::numeric_limits<std::int64_t>::max();
  do {
    std::int64_t cost = 0;
    for (Id left = 0; left < free; ++left)
      for (Id right = left + 1; right < free; ++right)
        cost += before[order[left] * free + order[right]];
    least = std::min(least, cost);
  } while (std::next_permutation(order.begin(), order.end()));
  return least;
}

TEST(ExactSorter, EqualsBruteForce) {
  for (std::uint64_t seed = 0; seed < 120; ++seed) {
    const Shape shape{.most_degree = seed % 5 == 0 ? 2 : 5,
                      .most_weight = seed % 3 == 0 ? 9 : 1,
                      .two_sided = seed % 2 == 0};
    const GraphStore store = instance(seed, shape);
    const std::int64_t least = brute_force(store.graph(), shape.free);
    for (const char* sorter : {"sorters/exact: {}", "sorters/exact: {subsets: 0}"}) {
      const Sorted sorted = sort_with(store, sorter);
      EXPECT_EQ(sorted.crossings, least) << sorter << ", seed " << seed;
      EXPECT_TRUE(sorted.proved) << sorter << ", seed " << seed;
    }
  }
}

// Without a local search before it, branch and cut has to find the optimum as well as prove it.
TEST(ExactSorter, BranchAndCutEqualsTheSubsetMethod) {
  for (std::uint64_t seed = 0; seed < 60; ++seed) {
    const GraphStore store = instance(seed, {17, 40, 6, 9, seed % 2 == 0 ? 4 : 1, true});
    const Sorted cut = sort_with(store, "sorters/exact: {subsets: 0, patience: 0}");
    EXPECT_EQ(cut.crossings, sort_with(store, "sorters/exact: {subsets: 17}").crossings) << seed;
    EXPECT_TRUE(cut.proved) << seed;
  }
}

TEST(ExactSorter, ProvesLayersOfAHundredAndTheLocalSearchMatchesIt) {
  for (std::uint64_t seed = 0; seed < 6; ++seed) {
    const GraphStore store = instance(seed, {100, 100, 3, 4});
    const Sorted exact = sort_with(store, "sorters/exact: {patience: 0}");
    EXPECT_TRUE(exact.proved) << seed;
    EXPECT_EQ(sort_with(store, "sorters/iterated-local-search: {}").crossings, exact.crossings);
  }
}

TEST(ExactSorter, ClaimsNoProofWithoutTheBudgetOrTheTime) {
  const GraphStore store = instance(1, {300, 300, 3, 4});
  EXPECT_FALSE(sort_with(store, "sorters/exact: {work: 1}").proved);
  EXPECT_FALSE(sort_with(store, "sorters/exact: {}", 0).proved);
}

TEST(ExactSorter, ClaimsNoProofOfCostsThatItHadToRound) {
  const GraphStore store = instance(1, {40, 40, 4, 6, 1'000'000});
  const Sorted sorted = sort_with(store, "sorters/exact: {}");
  EXPECT_FALSE(sorted.proved);
  EXPECT_LT(sorted.crossings, sort_with(store, "sorters/barycenter: {}").crossings);
}

TEST(IteratedLocalSearch, BeatsTheKeysInWindowsWhenTheBudgetIsSmall) {
  const GraphStore store = instance(1, {5000, 5000, 3, 4});
  const std::int64_t found =
      sort_with(store, "sorters/iterated-local-search: {work: 30}").crossings;
  EXPECT_LT(found, sort_with(store, "sorters/barycenter: {}").crossings);
  EXPECT_LT(found, sort_with(store, "sorters/median: {}").crossings);
}

}  // namespace
}  // namespace sugi::testing
