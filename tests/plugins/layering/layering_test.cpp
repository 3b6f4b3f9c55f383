// The layerings, and the phase that wraps wide layers.
#include <gtest/gtest.h>

#include <algorithm>
#include <map>
#include <sugi/model/cluster_ranks.hpp>
#include <sugi/plugin/random.hpp>
#include <sugi/testing/builder.hpp>
#include <sugi/testing/random_graph.hpp>

#include "support/chain.hpp"
#include "support/program.hpp"

namespace sugi::testing {
namespace {

using Ids = std::vector<Id>;

constexpr const char* simplex = "layering/network-simplex";
constexpr std::array by_edges{simplex, "layering/longest-path",
                              "layering/longest-path: {from: sinks}",
                              "layering/coffman-graham: {width: 3}"};

Ids layers_by(GraphStore store, const std::string& phases, const ChainOptions& options = {}) {
  run_chain(store, "cycles/greedy, " + phases, options);
  const auto layer = store.graph().read(nodes::layer);
  return {layer.begin(), layer.end()};
}

std::string failure(const GraphStore& store, const std::string& phases) {
  try {
    layers_by(store, phases);
  } catch (const std::exception& error) {
    return error.what();
  }
  return "";
}

Id widest(const Ids& layer) {
  std::map<Id, Id> count;
  Id most = 0;
  for (const Id at : layer) most = std::max(most, ++count[at]);
  return most;
}

void set_rank(Graph graph, RankKind kind, const Ids& members) {
  for (const Id node : members) {
    graph.write(nodes::rank_set)[node] = members[0];
    graph.write(nodes::rank_kind)[node] = kind;
  }
}

GraphStore random_dag(std::uint64_t seed, Id size, Id edge_count) {
  Random random(seed);
  GraphStore store = make_graph(size);
  Graph graph = store.graph();
  while (graph.edge_count() < edge_count) {
    const Id head = 1 + random.below(size - 1);
    const Id edge = add_edge(graph, random.below(head), head);
    graph.write(edges::min_length)[edge] = random.below(3);
    graph.write(edges::weight)[edge] = random.below(4);
  }
  return store;
}

/// The weighted length of all edges; -1 if one is too short.
struct Length {
  explicit Length(const Graph& graph)
      : tail(graph.read(edges::tail)),
        head(graph.read(edges::head)),
        least(graph.read(edges::min_length)),
        weight(graph.read(edges::weight)) {}
  std::int64_t operator()(const Ids& layer) const {
    std::int64_t sum = 0;
    for (std::size_t edge = 0; edge < tail.size(); ++edge) {
      const Id span = layer[head[edge]] - layer[tail[edge]];
      if (span < least[edge]) return -1;
      sum += span * weight[edge];
    }
    return sum;
  }
  std::span<const Id> tail, head, least, weight;
};

GraphStore fan(Id leaves) {
  GraphStore store = make_graph(leaves + 1);
  for (Id leaf = 1; leaf <= leaves; ++leaf) add_edge(store.graph(), 0, leaf);
  return store;
}

TEST(Layerings, KeepTheirContractOnEveryKindOfGraph) {
  for (std::uint64_t seed = 0; seed < 150; ++seed) {
    GraphStore store = random_graph(seed, GraphMix::everything());
    Random random(seed);
    if (seed % 3 == 0)
      for (double& y : store.graph().write(nodes::hint_y))
        y = random.chance(0.8) ? 72.0 * random.below(5) : unset;
    const std::string cycles = seed % 2 == 0 ? "cycles/greedy, " : "cycles/depth-first, ";
    for (const char* phase : by_edges) {
      GraphStore copy = store;
      ASSERT_NO_THROW(run_chain(copy, cycles + phase + ", layering/wrap: {aspect: 0.3}"))
          << seed << phase;
    }
    for (const char* phase :
         {"layering/distance", "cycles/greedy, layering/longest-path, layering/rings"}) {
      GraphStore copy = store;
      ASSERT_NO_THROW(run_chain(copy, phase)) << seed << phase;
    }
  }
}

TEST(Layerings, SourceAndSinkHaveLayersOfTheirOwnWhileMinAndMaxShare) {
  for (const char* phase : by_edges) {
    GraphStore store = make_graph(4, {{0, 1}});
    set_rank(store.graph(), RankKind::source, {2});
    set_rank(store.graph(), RankKind::sink, {3});
    EXPECT_EQ(layers_by(store, phase), (Ids{1, 2, 0, 3})) << phase;
    set_rank(store.graph(), RankKind::min, {2});
    set_rank(store.graph(), RankKind::max, {3});
    EXPECT_EQ(layers_by(store, phase), (Ids{0, 1, 0, 1})) << phase;
  }
}

TEST(Layerings, KeepAClusterLowAtTheCostOfLongerEdges) {
  // Nodes 4 and 5 hang from the two ends of a path.
  GraphStore store = make_graph(6, {{0, 1}, {1, 2}, {2, 3}, {0, 4}, {2, 5}});
  add_cluster(store.graph(), 0, {4, 5});
  for (const char* phase : by_edges)
    EXPECT_EQ(layers_by(store, phase), (Ids{0, 1, 2, 3, 3, 3})) << phase;
}

TEST(Layerings, GiveNodesTheEndsOfTheirClusterThatTheyAskFor) {
  GraphStore store = make_graph(5, {{0, 1}, {1, 2}});
  add_cluster(store.graph(), 0, {1, 2, 3, 4});
  const auto rank = store.graph().write(nodes::cluster_rank);
  rank[3] = RankKind::min;
  rank[4] = RankKind::sink;
  for (const char* phase : by_edges)
    EXPECT_EQ(layers_by(store, phase), (Ids{0, 1, 2, 1, 3})) << phase;
}

TEST(Layerings, LeaveAHintedNodeWhereItWas) {
  GraphStore store = make_graph(6, {{0, 1}, {1, 2}, {2, 3}, {3, 4}, {0, 5}, {5, 4}});
  for (const Id was : {1, 2, 3}) {
    std::ranges::copy(std::vector<double>{0, 70, 140, 210, 280, 70.0 * was},
                      store.graph().write(nodes::hint_y).begin());
    for (const char* phase : by_edges) EXPECT_EQ(layers_by(store, phase)[5], was) << phase;
  }
}

TEST(Layerings, NameTheLimitThatTheyWouldExceed) {
  GraphStore store = make_graph(4, {{0, 1}, {1, 2}, {2, 3}});
  std::ranges::fill(store.graph().write(edges::min_length), 900'000);
  for (const char* phase : by_edges)
    EXPECT_TRUE(contains(failure(store, phase), "--limit layers")) << phase;
}

// The length is L-convex, so layers are optimal if no set of nodes gains by moving one layer.
TEST(NetworkSimplex, NoSetOfNodesCanMoveToShortenTheEdges) {
  constexpr Id size = 10;
  for (std::uint64_t seed = 0; seed < 150; ++seed) {
    const GraphStore store = random_dag(seed, size, 10 + static_cast<Id>(seed % 15));
    const Length length(store.graph());
    const Ids layer = layers_by(store, simplex);
    const std::int64_t found = length(layer);
    for (unsigned set = 0; set < 1U << size; ++set) {
      Ids moved = layer;
      for (Id node = 0; node < size; ++node) moved[node] += (set >> node) & 1U;
      const std::int64_t other = length(moved);
      ASSERT_TRUE(other < 0 || other >= found) << seed;
    }
  }
}

TEST(NetworkSimplex, ReachesTheOptimumInFewPivotsAndStopsEarlyIfToldTo) {
  GraphStore store = random_dag(1, 3000, 6000);
  const Length length(store.graph());
  const auto figures = run_chain(store, std::string("cycles/greedy, ") + simplex).figures;
  EXPECT_EQ(figures.at("optimal"), 1);
  EXPECT_LT(figures.at("pivots"), 6000);
  const auto best = length(layers_by(store, simplex));
  EXPECT_GT(length(layers_by(store, simplex, {.time_limit = 0})), best);
  store.graph().write(settings::layering_effort)[0] = 0;
  EXPECT_GT(length(layers_by(store, simplex)), best);
}

TEST(NetworkSimplex, BalancingSharesFreeNodesOutAmongLayers) {
  const GraphStore store = make_graph(6, {{0, 1}, {1, 2}, {2, 3}, {0, 4}, {4, 3}, {0, 5}, {5, 3}});
  EXPECT_EQ(widest(layers_by(store, simplex)), 2);
  EXPECT_EQ(widest(layers_by(store, "layering/network-simplex: {balance: false}")), 3);
}

TEST(NetworkSimplex, EveryPartStartsInTheFirstLayer) {
  EXPECT_EQ(layers_by(make_graph(6, {{2, 1}, {1, 0}, {4, 3}}), simplex), (Ids{2, 1, 0, 1, 0, 0}));
}

TEST(LongestPath, PacksTowardSourcesOrSinks) {
  const GraphStore store = make_graph(5, {{0, 1}, {1, 2}, {3, 2}, {0, 4}});
  EXPECT_EQ(layers_by(store, "layering/longest-path"), (Ids{0, 1, 2, 0, 1}));
  EXPECT_EQ(layers_by(store, "layering/longest-path: {from: sinks}"), (Ids{0, 1, 2, 1, 2}));
}

TEST(CoffmanGraham, NoLayerExceedsTheWidth) {
  for (std::uint64_t seed = 0; seed < 20; ++seed)
    EXPECT_EQ(widest(layers_by(random_dag(seed, 60, 70), "layering/coffman-graham: {width: 4}")),
              4);
}

TEST(CoffmanGraham, StartsTheLongChainFirstAndIgnoresTransitiveEdges) {
  const GraphStore store = make_graph(8, {{4, 5}, {5, 6}, {6, 7}, {4, 7}, {5, 7}});
  EXPECT_EQ(std::ranges::max(layers_by(store, "layering/coffman-graham: {width: 2}")), 3);
}

TEST(CoffmanGraham, GrowingLayersHoldMultiplesOfTheWidth) {
  const Ids layer = layers_by(make_graph(12), "layering/coffman-graham: {width: 2, growing: true}");
  for (const Id at : {0, 1, 2}) EXPECT_EQ(std::ranges::count(layer, at), 2 * (at + 1));
}

TEST(Wrap, DoesNothingUnlessAskedAndNarrowsWithTheAspect) {
  GraphStore store = fan(60);
  const std::string chain = "layering/network-simplex, layering/wrap";
  EXPECT_EQ(widest(layers_by(store, chain)), 60);
  store.set_attribute(settings::table, 0, "aspect", "8");
  const Id wide = widest(layers_by(store, chain));
  store.set_attribute(settings::table, 0, "aspect", "2");
  EXPECT_LT(wide, 40);
  EXPECT_LT(widest(layers_by(store, chain)), wide);
}

TEST(Wrap, WarnsOfAnAspectThatIsNoNumber) {
  GraphStore store = fan(3);
  store.set_attribute(settings::table, 0, "aspect", "wide");
  EXPECT_EQ(run_chain(store, "cycles/greedy, layering/longest-path, layering/wrap").warnings.size(),
            1U);
}

TEST(Distance, CountsFromTheRootTheOnlySourceOrTheCentre) {
  GraphStore store = make_graph(5, {{0, 1}, {1, 2}, {2, 3}, {3, 4}});
  EXPECT_EQ(layers_by(store, "layering/distance"), (Ids{0, 1, 2, 3, 4}));
  store.graph().write(settings::directed)[0] = false;
  EXPECT_EQ(layers_by(store, "layering/distance"), (Ids{2, 1, 0, 1, 2}));
  store.set_name(nodes::table, 3, "hub");
  EXPECT_EQ(layers_by(store, "layering/distance: {root: hub}"), (Ids{3, 2, 1, 0, 1}));
  store.set_attribute(settings::table, 0, "root", "hub");
  store.set_attribute(nodes::table, 0, "root", "true");
  EXPECT_EQ(layers_by(store, "layering/longest-path, layering/rings"), (Ids{0, 1, 1, 0, 1}));
  EXPECT_TRUE(contains(failure(store, "layering/distance: {root: hug}"), "\"hug\" is no node"));
}

TEST(Attribute, RanksOrGroupsTheValuesAndPutsTheRestOutside) {
  GraphStore store = make_graph(5, {{0, 1}, {1, 2}, {3, 4}});
  EXPECT_TRUE(contains(failure(store, "layering/attribute"), "no node has the attribute ring"));
  Id node = 0;
  for (const char* value : {"0.9", "0.1", "0.2", "1e0"})
    store.set_attribute(nodes::table, node++, "ring", value);
  EXPECT_EQ(layers_by(store, "layering/longest-path, layering/rings"), (Ids{2, 0, 1, 3, 4}));
  EXPECT_EQ(layers_by(store, "layering/attribute: {first: highest, ranges: 2}"),
            (Ids{0, 1, 1, 0, 2}));
  store.set_attribute(nodes::table, 4, "ring", "3rd");
  EXPECT_TRUE(
      contains(failure(store, "layering/attribute"), "ring=\"3rd\", which is not a number"));
}

}  // namespace
}  // namespace sugi::testing
