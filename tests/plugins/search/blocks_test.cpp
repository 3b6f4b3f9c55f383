// The search over blocks, against counts of every segment.
#include <gtest/gtest.h>

#include <algorithm>
#include <limits>
#include <numeric>
#include <sugi/testing/random_graph.hpp>

#include "graphs.hpp"
#include "search/blocks/block_mover.hpp"
#include "search/make_parts.hpp"
#include "search/rules.hpp"
#include "search/write_back.hpp"

namespace sugi::testing {
namespace {

using namespace search;

/// A connected graph in given layers, with edges of any length.
GraphStore long_edges(std::uint64_t seed, Id layers, Id width, Id more_edges) {
  const Id count = layers * width;
  GraphStore store = layered_graph(seed, layers, width, 0);
  Random random(seed);
  for (Id edge = 0; edge < count + more_edges; ++edge) {
    const Id head = std::max(edge < count ? edge : random.below(count), width);
    add_edge(store.graph(), edge < width ? edge : random.below(head / width * width), head);
  }
  run_chain(store, "cycles/greedy, layering/network-simplex, dummies/insert");
  return store;
}

TEST(Blocks, CountTheCrossingsOfTheOrderThatTheyStandFor) {
  for (std::uint64_t seed = 0; seed < 20; ++seed) {
    GraphStore store = long_edges(seed, 7, 4, 20);
    Graph graph = store.graph();
    const Rules rules = make_rules(graph, 0);
    std::vector<Part> parts = make_parts(graph, rules, {});
    Cost counted = 0;
    for (Part& part : parts) {
      // Middles cross each other in such an order.
      for (Id layer = 0; layer < part.layer_count(); ++layer) {
        Random(seed, layer).shuffle(part.layers[layer]);
        part.renumber(layer);
      }
      const BlockOrder order(part);
      counted += order.count_crossings();
      order.write_to(part);
    }
    write_back(graph, rules, parts);
    EXPECT_EQ(counted, crossings(store) * crossing_cost) << seed;
  }
}

TEST(Blocks, AreRearrangedAlikeInAnyNumberOfPieces) {
  const GraphStore store = long_edges(1, 9, 4, 30);
  const Rules rules = make_rules(store.graph(), 0);
  const BlockOrder order(make_parts(store.graph(), rules, {}).front());
  std::vector<Id> from(order.size());
  std::iota(from.begin(), from.end(), 0);
  Random(1).shuffle(from);
  for (const Id pieces : {2, 3, 20}) {
    BlockOrder moved = order;
    for (Id piece = pieces; piece-- > 0;) moved.rearrange_piece(from, piece, pieces);
    moved.take_rearranged();
    for (Id layer = 0; layer < order.layer_count(); ++layer) {
      std::vector<Id> members;
      for (Id block = 0; block < order.size(); ++block)
        if (const auto [top, bottom] = order[from[block]].end; top <= layer && layer <= bottom)
          members.push_back(block);
      EXPECT_TRUE(std::ranges::equal(moved.in_layer(layer), members)) << pieces << " " << layer;
    }
  }
}

TEST(Blocks, MoveAStarOfOneLongArmAsWellAsTryingEveryPairOfSlots) {
  int tried = 0;
  for (std::uint64_t seed = 0; seed < 12; ++seed) {
    const GraphStore store = long_edges(seed, 5, 3, 6);
    const Rules rules = make_rules(store.graph(), 0);
    const Part part = make_parts(store.graph(), rules, {}).front();
    const BlockOrder order(part);
    const BlockBounds bounds(part, order);
    for (Id centre = 0; centre < order.size(); ++centre) {
      std::vector<BlockMove> moves;
      if (!order[centre].follows)
        BlockMover(order, bounds).find_moves(std::span(&centre, 1), moves);
      // With more blocks the mover leaves out what the arms do to each other.
      if (moves.size() != 2) continue;
      const BlockMove& arm = moves.front();
      const Way way = order[arm.block].end[up] > order[centre].end[up] ? down : up;
      if (order.outer(centre, way).size() > 1) continue;
      const auto count_at = [&](Id centre_slot, Id arm_slot) {
        std::vector<Id> from;
        for (Id slot = 0; slot <= order.size(); ++slot) {
          if (slot == centre_slot) from.push_back(centre);
          if (slot == arm_slot) from.push_back(arm.block);
          if (slot < order.size() && slot != centre && slot != arm.block) from.push_back(slot);
        }
        BlockOrder moved = order;
        moved.rearrange(from);
        return moved.count_crossings();
      };
      Cost least = std::numeric_limits<Cost>::max();
      for (Id a = 0; a <= order.size(); ++a)
        for (Id b = 0; b <= order.size(); ++b) least = std::min(least, count_at(a, b));
      EXPECT_EQ(count_at(moves.back().slot, arm.slot), least) << seed << " " << centre;
      ++tried;
    }
  }
  EXPECT_GT(tried, 5);
}

TEST(Blocks, SaveFarMoreThanSweepsWhereEdgesAreLong) {
  GraphStore swept = long_edges(1, 25, 12, 500);
  GraphStore searched = swept;
  const ChainOptions given{.given = "acyclic layered proper"};
  run_chain(swept, "ordering/search: {effort: 0}", given);
  EXPECT_EQ(run_chain(searched, "ordering/search", given).figures.at("blocks"), 1);
  EXPECT_LT(crossings(searched), crossings(swept) * 3 / 4);
}

TEST(Blocks, SaveAsMuchAmongClustersAndPrecedences) {
  GraphStore swept = long_edges(1, 25, 12, 500);
  Graph graph = swept.graph();
  for (Id first = 0; first < 240; first += 40) {
    add_cluster(graph, 0, {first, first + 1, first + 13});
    graph.write(nodes::edge_order)[first + 20] = EdgeOrder::out;
  }
  GraphStore searched = swept;
  run_chain(swept, proper + "ordering/search: {effort: 0}");
  EXPECT_EQ(run_chain(searched, proper + "ordering/search").figures.at("blocks"), 1);
  EXPECT_GT(searched.graph().rows(precedences::table), 0);
  EXPECT_LT(crossings(searched), crossings(swept) * 3 / 4);
}

// The chain checks the order against clusters and precedences.
TEST(Blocks, LeaveAValidOrderWithEveryFeature) {
  double in_blocks = 0;
  for (std::uint64_t seed = 0; seed < 100; ++seed) {
    GraphMix mix = GraphMix::everything();
    mix.max_nodes = 150;
    mix.clusters = seed % 4 != 0;
    GraphStore store = random_graph(seed, mix);
    SCOPED_TRACE(seed);
    in_blocks += run_chain(store, proper + "ordering/search: {effort: 0.05}").figures["blocks"];
  }
  EXPECT_GT(in_blocks, 20);
}

}  // namespace
}  // namespace sugi::testing
