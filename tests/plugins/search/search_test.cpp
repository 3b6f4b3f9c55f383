#include <gtest/gtest.h>

#include <algorithm>
#include <sugi/ordering/crossings.hpp>
#include <sugi/ordering/order.hpp>
#include <sugi/plugin/random.hpp>
#include <sugi/testing/builder.hpp>
#include <sugi/testing/random_graph.hpp>

#include "search/passes.hpp"
#include "support/chain.hpp"

namespace sugi::testing {
namespace {

const std::string proper = "cycles/greedy, layering/network-simplex, dummies/insert, ";

std::int64_t crossings(const GraphStore& store) { return count_crossings(store.graph()).weighted; }

std::vector<Id> column(const GraphStore& store, const Column<Id>& which) {
  const auto values = store.graph().read(which);
  return {values.begin(), values.end()};
}

std::int64_t total_length(const GraphStore& store) {
  const Graph graph = store.graph();
  const auto layer = graph.read(nodes::layer);
  std::int64_t total = 0;
  for (Id edge = 0; edge < graph.edge_count(); ++edge)
    total += std::int64_t{graph.read(edges::weight)[edge]} *
             std::abs(layer[graph.read(edges::tail)[edge]] - layer[graph.read(edges::head)[edge]]);
  return total;
}

// `layers` given layers of `width` nodes, with random edges between neighbouring ones.
GraphStore layered_graph(std::uint64_t seed, Id layers, Id width, Id edges) {
  GraphStore store = make_graph(layers * width);
  Graph graph = store.graph();
  graph.write(settings::layers_given)[0] = true;
  for (Id node = 0; node < layers * width; ++node) graph.write(nodes::layer)[node] = node / width;
  Random random(seed);
  for (Id edge = 0; edge < edges; ++edge) {
    const Id layer = random.below(layers - 1);
    const Id tail = layer * width + random.below(width);
    add_edge(graph, tail, (layer + 1) * width + random.below(width));
  }
  return store;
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

TEST(Search, RoutesThroughARowAsCheaplyAsTryingEveryPairOfGaps) {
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
    for (std::uint64_t seed = 0; seed < 300; ++seed) {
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
  run_chain(kept, "dummies/insert, ordering/search", {.given = "acyclic layered"});
  run_chain(store, "dummies/insert, ordering/search: {layers: same-length}",
            {.given = "acyclic layered"});
  EXPECT_EQ(crossings(kept), 1);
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
  // The small graph is searched in several runs, the large one in strips.
  for (const auto& [layers, width] : {std::pair(5, 12), std::pair(40, 150)}) {
    GraphStore one = layered_graph(1, layers, width, 2 * layers * width);
    GraphStore three = one;
    run_chain(one, proper + "ordering/search");
    run_chain(three, proper + "ordering/search", {.threads = 3});
    EXPECT_EQ(column(one, vertices::order), column(three, vertices::order));
  }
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
