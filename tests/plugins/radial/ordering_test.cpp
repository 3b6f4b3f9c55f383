// Radial embeddings, their crossings, and the phases that find them.
#include <gtest/gtest.h>

#include <algorithm>
#include <sugi/facts/facts.hpp>
#include <sugi/ordering/radial_embedding.hpp>
#include <sugi/plugin/random.hpp>
#include <sugi/testing/builder.hpp>
#include <sugi/testing/random_graph.hpp>

#include "support/chain.hpp"
#include "support/program.hpp"

namespace sugi::testing {
namespace {

std::string after_dummies(const std::string& phases) {
  return "cycles/greedy, layering/network-simplex, dummies/insert, " + phases;
}

std::int64_t pair_by_pair(const Graph& graph) {
  const auto upper = graph.read(segments::upper);
  const auto lower = graph.read(segments::lower);
  const auto edge = graph.read(segments::edge);
  const auto winding = graph.read(segments::winding);
  const auto weight = graph.read(edges::crossing_weight);
  const auto layer = graph.read(vertices::layer);
  const auto order = graph.read(vertices::order);
  std::int64_t sum = 0;
  for (std::size_t a = 0; a < upper.size(); ++a)
    for (std::size_t b = 0; b < a; ++b)
      if (layer[upper[a]] == layer[upper[b]])
        sum += weight[edge[a]] * weight[edge[b]] *
               radial_pair_crossings(order[upper[b]] - order[upper[a]],
                                     order[lower[b]] - order[lower[a]], winding[b] - winding[a]);
  return sum;
}

GraphStore randomly_wound(std::uint64_t seed, Id most) {
  GraphStore store = random_graph(seed);
  run_chain(store, "cycles/greedy, layering/longest-path, dummies/insert");
  Random random(seed);
  for (std::int32_t& winding : store.graph().write(segments::winding))
    winding = random.below(2 * most + 1) - most;
  return store;
}

std::string refusal(const std::string& phases) {
  GraphStore store = make_graph(2, {{0, 1}});
  try {
    run_chain(store, after_dummies(phases));
  } catch (const std::exception& error) {
    return store.graph().written(nodes::layer) ? "only after it ran" : error.what();
  }
  return "";
}

TEST(RadialEmbedding, CountsAsLemmaOneDoesPairByPair) {
  for (std::uint64_t seed = 0; seed < 100; ++seed) {
    const GraphStore store = randomly_wound(seed, static_cast<Id>(seed % 4));
    ASSERT_EQ(RadialEmbedding(store.graph()).crossings(), pair_by_pair(store.graph())) << seed;
  }
}

TEST(RadialEmbedding, PlainAndBottleneckCountsIgnoreWeights) {
  GraphStore store = make_graph(6, {{0, 3}, {1, 4}, {2, 5}});
  run_chain(store, "cycles/greedy, layering/longest-path, dummies/insert");
  Graph graph = store.graph();
  graph.write(segments::winding)[1] = 2;
  graph.write(edges::crossing_weight)[0] = 5;
  const Crossings crossings = count_radial_crossings(graph);
  EXPECT_EQ(crossings.plain, 4);
  EXPECT_EQ(crossings.weighted, 12);
  EXPECT_EQ(crossings.bottleneck, 4);
}

TEST(RadialEmbedding, RotatingARingLeavesTheCount) {
  for (std::uint64_t seed = 0; seed < 60; ++seed) {
    const GraphStore store = randomly_wound(seed, 1);
    Graph graph = store.graph();
    const std::int64_t before = pair_by_pair(graph);
    RadialEmbedding embedding(graph);
    Random random(seed);
    for (Id ring = 0; ring < embedding.ring_count(); ++ring)
      embedding.rotate(ring, random.below(21) - 10);
    embedding.write(graph);
    ASSERT_EQ(pair_by_pair(graph), before) << seed;
  }
}

TEST(RadialFacts, CheckersFindABadWindingOrAngle) {
  GraphStore store = make_graph(4, {{0, 1}, {0, 2}, {0, 3}});
  run_preset(store, "radial");
  Graph graph = store.graph();
  std::swap(graph.write(vertices::angle)[1], graph.write(vertices::angle)[2]);
  EXPECT_THROW(check_radial_placed(graph), BrokenFact);
  graph.write(segments::winding)[0] = max_winding + 1;
  EXPECT_THROW(check_radial_ordered(graph), BrokenFact);
}

TEST(RadialFacts, AWrongMixOfPhasesIsRefusedBeforeItRuns) {
  EXPECT_TRUE(contains(refusal("ordering/search, radial/place"), "needs a radial embedding"));
  EXPECT_TRUE(contains(refusal("ordering/search, radial/sifting, placement/min-length"),
                       "needs ordered layers"));
  EXPECT_TRUE(contains(refusal("radial/median, ordering/search, radial/place"),
                       "needs a radial embedding"));
  EXPECT_TRUE(
      contains(refusal("radial/median, radial/place, routing/splines"), "needs placed nodes"));
  EXPECT_TRUE(contains(refusal("ordering/search, placement/min-length, radial/spirals"),
                       "needs nodes placed on rings"));
  EXPECT_EQ(refusal("ordering/search, radial/sifting, radial/place, radial/spirals"), "");
}

TEST(RadialOrderings, DrawACycleOfTwoLayersAndATreeWithoutCrossings) {
  GraphStore tree = make_graph(80);
  Random random(1);
  for (Id node = 1; node < 80; ++node) add_edge(tree.graph(), random.below(node), node);
  const GraphStore cycle =
      make_graph(8, {{0, 4}, {1, 4}, {1, 5}, {2, 5}, {2, 6}, {3, 6}, {3, 7}, {0, 7}});
  for (const char* phase : {"radial/barycenter", "radial/median", "radial/sifting"})
    for (GraphStore store : {tree, cycle}) {
      run_chain(store, after_dummies(phase));
      EXPECT_EQ(pair_by_pair(store.graph()), 0) << phase;
    }
}

/// Whether moving one vertex of a ring, and winding its segments at will, saves a crossing.
bool some_move_helps(Graph graph, Id ring) {
  const RadialEmbedding found(graph);
  for (const Id vertex : found.ring(ring)) {
    RadialEmbedding moved = found;
    const auto own = found.segments(vertex, Toward::inner);
    for (std::size_t step = 0; step < 2 * found.ring(ring).size(); ++step) {
      for (unsigned back = 0; back < 1U << own.size(); ++back) {
        RadialEmbedding wound = moved;
        for (std::size_t k = 0; k < own.size(); ++k)
          wound.set_turns(own[k], Toward::inner,
                          moved.turns(own[k], Toward::inner) + static_cast<int>((back >> k) & 1U));
        if (wound.crossings() < found.crossings()) return true;
      }
      moved.swap_with_next(ring, moved.position(vertex));
    }
  }
  return false;
}

TEST(RadialSifting, EndsWhereNoMoveOfOneVertexHelps) {
  for (std::uint64_t seed = 0; seed < 6; ++seed) {
    Random random(seed);
    GraphStore store = make_graph(12);
    for (Id edge = 0; edge < 18; ++edge) add_edge(store.graph(), random.below(6), 6 + edge % 6);
    run_chain(store, after_dummies("radial/sifting: {restarts: 0, keep_first: true}"));
    EXPECT_FALSE(some_move_helps(store.graph(), 1)) << seed;
    for (Id node = 0; node < 6; ++node) EXPECT_EQ(store.graph().read(vertices::order)[node], node);
  }
}

TEST(RadialSifting, ImprovesOnTheBarycenterAlikeOnAnyNumberOfThreads) {
  std::int64_t saved = 0;
  for (std::uint64_t seed = 0; seed < 20; ++seed) {
    GraphStore start = random_graph(seed, {.max_nodes = 50});
    GraphStore one = start;
    GraphStore three = start;
    run_chain(start, after_dummies("radial/barycenter"));
    const std::string chain =
        after_dummies("radial/barycenter, radial/sifting: {restarts: 3}, radial/rotate");
    run_chain(one, chain);
    run_chain(three, chain, {.threads = 3});
    ASSERT_TRUE(
        std::ranges::equal(one.graph().read(vertices::order), three.graph().read(vertices::order)));
    saved += pair_by_pair(start.graph()) - pair_by_pair(one.graph());
  }
  EXPECT_GT(saved, 20);
}

TEST(Rotate, TakesTheTwistOutOfParallelEdges) {
  GraphStore store = make_graph(6, {{0, 3}, {1, 4}, {2, 5}});
  run_chain(store, "cycles/greedy, layering/longest-path, dummies/insert");
  Graph graph = store.graph();
  RadialEmbedding twisted(graph);
  twisted.rotate(1, 7);
  twisted.write(graph);
  run_chain(store, "radial/rotate", {.given = "acyclic layered proper radial-ordered"});
  for (Id edge = 0; edge < 3; ++edge) {
    EXPECT_EQ(graph.read(segments::winding)[edge], 0);
    EXPECT_EQ(graph.read(vertices::order)[edge], graph.read(vertices::order)[edge + 3]);
  }
}

}  // namespace
}  // namespace sugi::testing
