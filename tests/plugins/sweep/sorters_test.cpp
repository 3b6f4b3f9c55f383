// The sorters and the SDK's helpers for them, against counts made pair by pair.
#include <gtest/gtest.h>

#include <algorithm>
#include <numeric>
#include <sugi/ordering/bottleneck.hpp>
#include <sugi/ordering/crossings.hpp>
#include <sugi/plugin/random.hpp>
#include <sugi/testing/builder.hpp>

#include "support/chain.hpp"
#include "support/paper_graphs.hpp"

namespace sugi::testing {
namespace {

constexpr Id free_count = 6;
constexpr Id width = 5;

std::vector<Link> random_links(Random& random, Id first_id) {
  std::vector<Link> links;
  for (Id position = 0; position < width; ++position)
    for (int left = random.below(4); left > 0; --left)
      links.push_back({position, random.below(free_count), random.below(4), first_id++});
  return links;
}

std::vector<Id> identity(Id count) {
  std::vector<Id> order(count);
  std::iota(order.begin(), order.end(), 0);
  return order;
}

/// Calls `visit` with each ordered pair of crossing links.
template <class Visit>
void for_each_crossing(const std::array<std::vector<Link>, 2>& sides, std::span<const Id> order,
                       const Visit& visit) {
  const auto place = [&](Id vertex) { return std::find(order.begin(), order.end(), vertex); };
  for (const auto& links : sides)
    for (const Link& a : links)
      for (const Link& b : links)
        if ((a.from - b.from) * (place(a.to) - place(b.to)) < 0) visit(a, b);
}

TEST(OneSided, CostsEqualThoseCountedPairByPair) {
  for (std::uint64_t seed = 0; seed < 200; ++seed) {
    Random random(seed);
    std::array sides{random_links(random, 0), random_links(random, 0)};
    OwnedSortProblem owned;
    owned.set_fixed(free_count, width, sides[0]);
    if (seed % 2 == 0)
      owned.set_opposite(width, sides[1]);
    else
      sides[1].clear();
    const SortProblem problem = owned.view();
    const auto slow_cost = [&](std::span<const Id> order, Id u = none, Id v = none) {
      std::int64_t twice = 0;
      for_each_crossing(sides, order, [&](const Link& a, const Link& b) {
        if (u == none || std::minmax(a.to, b.to) == std::minmax(u, v)) twice += a.weight * b.weight;
      });
      return twice / 2;
    };
    std::vector<Id> order = identity(free_count);
    random.shuffle(order);
    EXPECT_EQ(order_cost(problem, order), slow_cost(order));

    const std::vector<Id> mirrored(order.rbegin(), order.rend());
    std::int64_t bound = 0;
    for (Id u = 0; u < free_count; ++u)
      for (Id v = 0; v < u; ++v)
        bound += std::min(slow_cost(order, u, v), slow_cost(mirrored, u, v));
    EXPECT_EQ(pairwise_lower_bound(problem), bound);

    for (const Id stored_limit : {0, free_count}) {
      const CrossingMatrix costs(problem, stored_limit);
      EXPECT_EQ(costs(order[1], order[4]), slow_cost(order, order[1], order[4]));
      const Id from = random.below(free_count);
      const Id to = random.below(free_count);
      std::vector<Id> moved = order;
      move_to(moved, from, to);
      EXPECT_EQ(move_changes(costs, order, from)[to], slow_cost(moved) - slow_cost(order));
    }
  }
}

TEST(LoadedLayer, KeepsLoadsEqualToThoseCountedPairByPair) {
  for (std::uint64_t seed = 0; seed < 100; ++seed) {
    Random random(seed);
    const std::array sides{random_links(random, 0), random_links(random, 20)};
    const auto slow_loads = [&](std::span<const Id> order) {
      std::vector<std::int64_t> loads(40);
      for_each_crossing(sides, order, [&](const Link& a, const Link& b) {
        loads[a.id] += a.weight * b.weight > 0;
      });
      return loads;
    };
    auto loads = slow_loads(identity(free_count));
    LoadedLayer layer(free_count, sides[0], sides[1], loads);
    const Id from = random.below(free_count);
    layer.move(from, random.below(free_count));
    EXPECT_EQ(loads, slow_loads(layer.order()));
    EXPECT_EQ(layer.sift(2, std::vector<Id>{0, 2, 4}) % 2, 0);
    EXPECT_EQ(loads, slow_loads(layer.order()));
  }
}

void sort_with(GraphStore& store, const std::string& sorter, const std::string& more = "",
               std::uint64_t seed = 1) {
  run_chain(store,
            "dummies/insert, ordering/sweep: {start: given, " + more + "sorter: " + sorter + "}",
            {.seed = seed});
}

/// The free vertices from left to right, given each one's neighbours among 10 pinned nodes.
std::vector<Id> sorted(const std::string& sorter, const std::vector<std::vector<Id>>& neighbours,
                       std::uint64_t seed = 1) {
  std::vector<Id> layers(10, 0);
  layers.resize(10 + neighbours.size(), 1);
  GraphStore store = layered_nodes(layers, 0);
  Graph graph = store.graph();
  for (Id node = 0; node < graph.node_count(); ++node) {
    graph.write(nodes::given_order)[node] = node % 10;
    graph.write(nodes::pinned)[node] = node < 10;
    if (node >= 10)
      for (const Id tail : neighbours[node - 10]) add_edge(graph, tail, node);
  }
  sort_with(store, sorter, "", seed);
  std::vector<Id> order(neighbours.size());
  for (Id free = 0; free < std::ssize(order); ++free)
    order[graph.read(vertices::order)[10 + free]] = free;
  return order;
}

TEST(Sorters, KeysAreThoseOfThePapers) {
  // Means 9, 3, 3.3; medians 9, 3, 1; edge-length keys 9, 3, 6.
  const std::vector<std::vector<Id>> neighbours{{9}, {3}, {0, 1, 9}};
  EXPECT_EQ(sorted("sorters/barycenter", neighbours), (std::vector<Id>{1, 2, 0}));
  EXPECT_EQ(sorted("sorters/median", neighbours), (std::vector<Id>{2, 1, 0}));
  EXPECT_EQ(sorted("sorters/edge-length", neighbours), (std::vector<Id>{1, 2, 0}));
  // Weighted by their crossings, the keys are 27, 7 and -4.
  EXPECT_EQ(sorted("{sorters/edge-length: {weighted: true}}", neighbours),
            (std::vector<Id>{2, 1, 0}));
  EXPECT_EQ(sorted("{sorters/edge-length: {middle: true}}", {{4}, {3}, {2}, {1}, {0}}),
            (std::vector<Id>{4, 2, 0, 1, 3}));
}

TEST(Sorters, AVertexWithoutNeighboursKeepsItsPlace) {
  EXPECT_EQ(sorted("sorters/barycenter", {{5}, {}, {1}}), (std::vector<Id>{2, 1, 0}));
}

TEST(Sorters, OnlyRandomTiesVaryWithTheSeed) {
  const std::vector<std::vector<Id>> neighbours{{5}, {1}, {1}, {1}, {1}, {1}, {1}};
  for (const std::string name : {"barycenter", "median", "permutation"}) {
    const std::string kept = "sorters/" + name;
    const std::string random = "{" + kept + ": {ties: random}}";
    EXPECT_EQ(sorted(kept, neighbours, 2), (std::vector<Id>{1, 2, 3, 4, 5, 6, 0})) << name;
    EXPECT_NE(sorted(random, neighbours, 1), sorted(random, neighbours, 2)) << name;
  }
}

TEST(Sorters, HybridSwitchesAboveItsThreshold) {
  const std::vector<std::vector<Id>> neighbours{{9}, {3}, {0, 1, 9}};
  const std::string hybrid = "{sorters/hybrid: {narrow: sorters/median, threshold: ";
  EXPECT_EQ(sorted(hybrid + "3}}", neighbours), sorted("sorters/median", neighbours));
  EXPECT_EQ(sorted(hybrid + "2}}", neighbours), sorted("sorters/barycenter", neighbours));
}

TEST(Sorters, PermutationIsOptimalAndWolfWithinThreeTimesThat) {
  for (std::uint64_t seed = 0; seed < 40; ++seed) {
    GraphStore store = jeffries_graph(seed, 6, 0.4, 9);
    GraphStore for_wolf = store;
    sort_with(store, "sorters/permutation");
    sort_with(for_wolf, "sorters/3-wolf");
    auto problem = one_sided_problem(store.graph());
    std::vector<Id> order = identity(6);
    std::int64_t least = order_cost(problem->view(), order);
    while (std::next_permutation(order.begin(), order.end()))
      least = std::min(least, order_cost(problem->view(), order));
    EXPECT_EQ(count_crossings(store.graph()).weighted, least);
    EXPECT_LE(count_crossings(for_wolf.graph()).weighted, 3 * least);
  }
}

TEST(Sorters, ComeAsCloseToTheLowerBoundAsInJeffriesTables) {
  // Her figures for size 20, density 0.2 and weights 1 to 5; barycenter's for those she lacks.
  const std::vector<std::pair<std::string, double>> limits{
      {"barycenter", 11.0}, {"genetic-makinen", 10.1}, {"genetic-ezziane", 19.0},
      {"annealing", 4.6},   {"hill-climbing", 1.0},    {"3-wolf", 5.3},
      {"split", 11.0},      {"sifting", 11.0},         {"permutation", 11.0}};
  for (const auto& [name, limit] : limits) {
    double sum = 0;
    for (std::uint64_t seed = 0; seed < 20; ++seed) {
      GraphStore store = jeffries_graph(seed, 20, 0.2, 5);
      sort_with(store, "sorters/" + name, "", seed);
      sum += excess_over_bound(store.graph());
    }
    EXPECT_LT(sum / 20, limit + 2) << name;
  }
}

TEST(Sorters, BottlenecksAreAsLowAsInJeffriesTables) {
  for (const auto& [name, limit] : {std::pair("sorters/omec", 70.5), {"sorters/bshc", 57.5}}) {
    double sum = 0;
    for (std::uint64_t seed = 0; seed < 20; ++seed) {
      GraphStore store = jeffries_graph(seed, 20, 0.2, 1);
      sort_with(store, name, "objective: bottleneck, ", seed);
      sum += count_crossings(store.graph()).bottleneck;
    }
    EXPECT_LT(sum / 20, 1.05 * limit) << name;
  }
}

TEST(Sorters, GreedyInsertAppendsTheVertexThatCrossesLeast) {
  // In front of the others they would cross 2, 4 and 1 edges; then vertex 0 none, and vertex 1 one.
  EXPECT_EQ(sorted("sorters/greedy-insert", {{2}, {8}, {0, 1, 7}}), (std::vector<Id>{2, 0, 1}));
}

}  // namespace
}  // namespace sugi::testing
