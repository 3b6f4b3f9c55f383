#include <gtest/gtest.h>

#include <algorithm>
#include <sugi/model/arrangement.hpp>
#include <sugi/ordering/crossings.hpp>
#include <sugi/ordering/order.hpp>
#include <sugi/plugin/random.hpp>
#include <sugi/testing/builder.hpp>
#include <sugi/testing/random_graph.hpp>

#include "graphs.hpp"
#include "search/passes.hpp"
#include "search/scans.hpp"
#include "support/chain.hpp"

namespace sugi::testing {
namespace {

std::int64_t total_length(const GraphStore& store) {
  const Graph graph = store.graph();
  const auto layer = graph.read(nodes::layer);
  std::int64_t total = 0;
  for (Id edge = 0; edge < graph.edge_count(); ++edge)
    total += std::int64_t{graph.read(edges::weight)[edge]} *
             std::abs(layer[graph.read(edges::tail)[edge]] - layer[graph.read(edges::head)[edge]]);
  return total;
}

std::int64_t brute_force_optimum(const GraphStore& given) {
  const GraphStore store(given);  // NOLINT(performance-*): its order is changed below
  Graph graph = store.graph();
  Buckets lists(graph.rows(layers::table), graph.read(vertices::layer));
  std::int64_t best = crossings(store);
  for (Id layer = 0; layer < lists.size();) {
    write_order(graph, lists);
    best = std::min(best, crossings(store));
    for (layer = 0;
         layer < lists.size() && !std::next_permutation(lists[layer].begin(), lists[layer].end());)
      ++layer;
  }
  return best;
}

TEST(Search, RoutesThroughALayerAsCheaplyAsTryingEveryPairOfGaps) {
  using namespace search;
  Random random(1);
  PassSolver solver;
  // Narrow bands are solved in vector lanes, wide ones by their drops.
  for (const Id gaps : {1, 7, 16, 17, 33, 128, 129, 192, 300}) {
    std::vector<Pass> passes;
    std::vector<GapCost> start{random.below(40)};
    for (Id near = 0; near < 40; ++near) {
      for (Id left = 1 + random.below(3); left > 0; --left)
        passes.push_back({near, random.below(gaps + 10), 0, random.below(4)});
      start.push_back(random.chance(0.2) ? barred : random.below(40));
    }
    constexpr Id first_gap = 5;
    const auto crossed = [&](Id from, Id to) {
      GapCost sum = 0;
      for (const Pass& pass : passes)
        sum += (pass.near < from) != (pass.far < first_gap + to) ? pass.weight : 0;
      return sum;
    };
    std::vector<GapCost> cost(gaps + gap_padding);
    for (Id to = 0; to < gaps; ++to) cost[to] = crossed(0, to);
    solver.lower(passes, start, first_gap, std::span(cost).first(gaps));
    for (Id to = 0; to < gaps; ++to) {
      GapCost least = barred;
      for (Id from = 0; from < std::ssize(start); ++from)
        least = std::min(least, start[from] + crossed(from, to));
      ASSERT_EQ(cost[to], least) << gaps << " " << to;
    }
  }
}

TEST(Search, ScansInLanesAsOneGapAtATime) {
  using namespace search;
  Random random(1);
  for (Id count = 1; count < 70; ++count)
    for (int round = 0; round < 20; ++round) {
      std::vector<GapCost> a(count);
      std::vector<GapCost> b(count);
      for (GapCost& cost : a) cost = random.below(1 + round) - 5;
      for (GapCost& cost : b) cost = random.chance(0.2) ? barred : random.below(3);
      const Id target = random.below(count + 10) - 5;
      const auto rank = [&](Id at) { return std::pair(a[at] + b[at], std::abs(at - target)); };
      Id first = 0;
      Id nearest = 0;
      for (Id at = 1; at < count; ++at) {
        if (rank(at).first < rank(first).first) first = at;
        if (rank(at) < rank(nearest)) nearest = at;
      }
      ASSERT_EQ(first_least_sum(a, b.data()), first) << count;
      ASSERT_EQ(nearest_least_sum(a, b.data(), target), nearest) << count;

      std::vector<Cost> totals(count, 7);
      add_weighted(b, 16'000, totals.data());
      for (Id at = 0; at < count; ++at) ASSERT_EQ(totals[at], 7 + Cost{16'000} * b[at]) << count;
    }
}

TEST(Search, FindsTheOptimumOfSmallGraphs) {
  for (std::uint64_t seed = 0; seed < 12; ++seed) {
    GraphStore store = layered_graph(seed, 3, 4, 17);
    for (Id edge = 0; edge < 17; edge += 4) store.graph().write(edges::crossing_weight)[edge] = 3;
    run_chain(store, proper + "ordering/search");
    EXPECT_EQ(crossings(store), brute_force_optimum(store)) << seed;
  }
}

TEST(Search, LeavesAValidOrderWithEveryFeatureAndFreedom) {
  for (const char* layers : {"keep", "same-length", "any"})
    for (std::uint64_t seed = 0; seed < 150; ++seed) {
      GraphMix mix = GraphMix::everything();
      mix.ranks = seed % 3 == 0;
      mix.clusters = seed % 4 != 0;
      GraphStore store = random_graph(seed, mix);
      EXPECT_NO_THROW(
          run_chain(store, proper + "ordering/search: {effort: 0.3, layers: " + layers + "}"))
          << layers << " " << seed;
    }
}

TEST(Search, KeepsLayersOrLengthAsAsked) {
  for (std::uint64_t seed = 0; seed < 60; ++seed) {
    GraphStore layered = random_graph(seed, {.max_nodes = 40});
    GraphStore kept = layered;
    GraphStore same_length = layered;
    run_chain(layered, "cycles/greedy, layering/network-simplex");
    run_chain(kept, proper + "ordering/search: {effort: 0.2}");
    run_chain(same_length, proper + "ordering/search: {effort: 0.2, layers: same-length}");
    EXPECT_EQ(column(kept, nodes::layer), column(layered, nodes::layer));
    EXPECT_LE(total_length(same_length), total_length(layered));
  }
}

TEST(Search, UsesAFreeChoiceOfLayerThatSavesACrossing) {
  // Nodes 0, 1, 2 and 3 form a K(2,2), which crosses in two layers. Node 1 has as much weight above
  // as below, so it can rise to the layer below node 4 at no cost in length.
  GraphStore store = make_graph(5, {{0, 2}, {0, 3}, {1, 2}, {1, 3}, {4, 1}});
  Graph graph = store.graph();
  graph.write(edges::weight)[4] = 2;
  const std::vector<Id> layers{2, 2, 3, 3, 0};
  std::copy(layers.begin(), layers.end(), graph.write(nodes::layer).begin());
  const std::int64_t length = total_length(store);
  GraphStore kept = store;
  std::ranges::fill(graph.write(nodes::layer_free), true);
  run_chain(kept, "dummies/insert, ordering/search: {layers: any}", {.given = "acyclic layered"});
  run_chain(store, "dummies/insert, ordering/search: {layers: same-length}",
            {.given = "acyclic layered"});
  EXPECT_EQ(crossings(kept), 1) << "its layering left no node free";
  EXPECT_EQ(crossings(store), 0);
  EXPECT_LE(total_length(store), length);
}

TEST(Search, MovesANodeToAnotherLayerWhereThatSavesACrossing) {
  // K(2,2) crosses once in two layers, and not at all in three.
  GraphStore store = make_graph(4, {{0, 2}, {0, 3}, {1, 2}, {1, 3}});
  GraphStore kept = store;
  run_chain(kept, proper + "ordering/search");
  run_chain(store, proper + "ordering/search: {layers: any}");
  EXPECT_EQ(crossings(kept), 1);
  EXPECT_EQ(crossings(store), 0);
}

TEST(Search, OrdersNeighboursByPort) {
  GraphStore store = make_graph(3, {{0, 1}, {0, 2}});
  Graph graph = store.graph();
  graph.write(edges::tail_port)[0] = add_port(graph, 0, Side::bottom, 20, 18);
  graph.write(edges::tail_port)[1] = add_port(graph, 0, Side::bottom, -20, 18);
  run_chain(store, proper + "ordering/search");
  EXPECT_GT(graph.read(vertices::order)[1], graph.read(vertices::order)[2]);
}

TEST(Search, DrawsATreeInInputOrder) {
  GraphStore store = make_graph(7, {{0, 1}, {0, 2}, {1, 3}, {1, 4}, {2, 5}, {2, 6}});
  run_chain(store, proper + "ordering/search");
  EXPECT_EQ(column(store, vertices::order), (std::vector<Id>{0, 0, 1, 0, 1, 2, 3}));
}

TEST(Search, GivesTheSameOrderOnAnyNumberOfThreads) {
  struct Case {
    Id layers, width;
    double strips, blocks;
  };
  for (const Case& shape : {Case{5, 12, 1, 0}, Case{8, 150, 1, 1}, Case{250, 6, 5, 0}}) {
    GraphStore one = layered_graph(1, shape.layers, shape.width, 3 * shape.layers * shape.width);
    GraphStore three = one;
    const std::string chain = proper + "ordering/search: {effort: 0.4}";
    const ChainResult result = run_chain(one, chain);
    run_chain(three, chain, {.threads = 3});
    EXPECT_EQ(result.figures.at("strips"), shape.strips) << shape.layers;
    EXPECT_EQ(result.figures.at("blocks"), shape.blocks) << shape.layers;
    EXPECT_EQ(column(one, vertices::order), column(three, vertices::order));
  }
}

TEST(Search, KeepsTheInputOrderOfClustersThatHaveNoNodeInALayer) {
  // The outer cluster's filler in the middle layer must stand right of the other cluster.
  GraphStore store = make_graph(4, {{2, 1}, {0, 3}});
  Graph graph = store.graph();
  add_cluster(graph, 0, {0, 1});
  add_cluster(graph, 0, {2, 3});
  graph.write(settings::keep_input_order)[0] = true;
  const std::vector<Id> layers{1, 1, 0, 2};
  std::ranges::copy(layers, graph.write(nodes::layer).begin());
  run_chain(store, "dummies/insert, ordering/search", {.given = "acyclic layered"});
  const auto order = graph.read(vertices::order);
  EXPECT_EQ(graph.read(vertices::kind).back(), VertexKind::filler);
  EXPECT_LT(order[0], order[1]);
  EXPECT_LT(order[1], order.back());
}

TEST(Search, KeepsPrecedencesAndOtherColumnsOfNodesWhenDummiesAreMadeAnew) {
  static constexpr Column<Id> mine{vertices::table, "test.mine", none};
  GraphStore store = make_graph(7, {{0, 2}, {0, 3}, {1, 2}, {1, 3}, {4, 5}, {4, 6}});
  Graph graph = store.graph();
  run_chain(store, "cycles/greedy, layering/network-simplex, dummies/insert");
  add_precedences(graph, std::vector{std::pair<Id, Id>(6, 5)});
  order_by_keys(graph, std::vector<double>(7, 0));
  graph.write(mine)[3] = 42;
  run_chain(store, "ordering/search: {layers: any}", {.given = "acyclic layered proper"});
  EXPECT_GT(graph.rows(vertices::table), 7);
  EXPECT_EQ(graph.read(mine)[3], 42);
  EXPECT_EQ(column(store, precedences::left), std::vector<Id>{6});
}

TEST(Search, KeepsAnEdgeToAFarPortOutsideTheNodesOtherEdges) {
  // In input order the back edge from node 5 would come up between node 0's other edges.
  GraphStore store = make_graph(6, {{0, 1}, {0, 2}, {5, 0}, {0, 3}, {0, 4}, {2, 5}});
  Graph graph = store.graph();
  graph.write(edges::head_port)[2] = add_port(graph, 0, Side::top, 0, -18);
  graph.write(edges::constraint)[2] = false;
  run_chain(store, proper + "ordering/search");
  const Id dummy = graph.read(segments::lower)[graph.read(edges::first_segment)[2]];
  const Id place = graph.read(vertices::order)[dummy];
  EXPECT_TRUE(place == 0 || place == 4) << place;
  EXPECT_EQ(crossings(store), 0);
}

TEST(Search, LeavesAPinnedLayerAlone) {
  GraphStore store = layered_graph(2, 2, 10, 25);
  for (Id node = 0; node < 10; ++node) {
    store.graph().write(nodes::pinned)[node] = true;
    store.graph().write(nodes::given_order)[node] = 9 - node;
  }
  run_chain(store, proper + "ordering/search");
  for (Id node = 0; node < 10; ++node)
    EXPECT_EQ(store.graph().read(vertices::order)[node], 9 - node);
}

TEST(Search, StillOrdersWhenTheTimeIsUp) {
  GraphStore hurried = layered_graph(3, 6, 30, 300);
  GraphStore patient = hurried;
  run_chain(hurried, proper + "ordering/search: {effort: 1000000}", {.time_limit = 0});
  run_chain(patient, proper + "ordering/search");
  EXPECT_GT(crossings(hurried), crossings(patient));
}

TEST(Refiners, NeverAddACrossing) {
  for (const char* refiner : {"refine/sifting", "ordering/search: {start: present, effort: 0.1}"}) {
    std::int64_t saved = 0;
    for (std::uint64_t seed = 0; seed < 100; ++seed) {
      // Only sifting counts nothing but the crossings of segments.
      const bool features = std::string_view(refiner) == "refine/sifting";
      GraphStore store = random_graph(seed, features ? GraphMix::everything() : GraphMix{});
      run_chain(store, "cycles/greedy, layering/network-simplex, dummies/insert");
      const std::int64_t before = crossings(store);
      run_chain(store, refiner, {.given = "acyclic layered proper ordered"});
      EXPECT_LE(crossings(store), before) << refiner << " " << seed;
      saved += before - crossings(store);
    }
    EXPECT_GT(saved, 100) << refiner;
  }
}

}  // namespace
}  // namespace sugi::testing
