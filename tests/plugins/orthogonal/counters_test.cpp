// The exact counters against brute force, on diagrams whose neighbours are switched at random.
#include <gtest/gtest.h>

#include <sugi/model/port_columns.hpp>
#include <sugi/ordering/counting/between_layers.hpp>
#include <sugi/ordering/counting/hyperedges.hpp>
#include <sugi/ordering/counting/in_layer.hpp>
#include <sugi/ordering/counting/north_south.hpp>

#include "diagrams.hpp"

namespace sugi::testing {
namespace {

/// Draws the diagram with vertices 1000 apart, and tries every pair of lines.
class BruteForce {
 public:
  BruteForce(const Graph& graph, const LayerOrder& order) : graph_(graph), order_(order) {}

  std::int64_t between_layers(Id layer) const {
    std::int64_t crossings = 0;
    for (Id a = 0; a < std::ssize(upper_); ++a)
      for (Id b = 0; b < std::ssize(upper_); ++b)
        if (layer_[upper_[a]] == layer && layer_[upper_[b]] == layer && top_x(a) < top_x(b) &&
            bottom_x(a) > bottom_x(b))
          crossings += weight(a) * weight(b);
    return crossings;
  }

  std::int64_t in_layer(Id layer) const {
    std::int64_t crossings = 0;
    for (const Side side : {Side::top, Side::bottom}) {
      const std::vector<Arc> all = arcs(layer, side);
      for (const Arc& arc : all) {
        for (const Arc& other : all)
          if (arc.low < other.low && other.low < arc.high && arc.high < other.high)
            crossings += arc.weight * other.weight;
        for (Id segment = 0; segment < std::ssize(upper_); ++segment)
          if (const double at = side == Side::top ? bottom_x(segment) : top_x(segment);
              layer_[(side == Side::top ? lower_ : upper_)[segment]] == layer && arc.low < at &&
              at < arc.high)
            crossings += arc.weight * weight(segment);
      }
    }
    return crossings;
  }

  /// A stub is horizontal; each segment has a vertical part from where it ends in the layer.
  std::int64_t north_south(Id layer) const {
    std::int64_t crossings = 0;
    for (Id dummy = 0; dummy < std::ssize(layer_); ++dummy) {
      if (layer_[dummy] != layer || !has_stub(dummy)) continue;
      const auto passes = [&](Id vertex) {
        return layer_[vertex] == layer &&
               (x(vertex) - x(dummy)) * (x(vertex) - x(anchor_[dummy])) < 0;
      };
      const double y = port_offset_[dummy];
      for (Id segment = 0; segment < std::ssize(upper_); ++segment) {
        const Id above = upper_[segment];
        const Id below = lower_[segment];
        // An edge that runs through the whole layer counts by its segment below, if it has one.
        if ((passes(above) && (!has_stub(above) || port_offset_[above] < y)) ||
            (passes(below) && (has_stub(below) ? port_offset_[below] > y
                                               : order_.segments(below, Side::bottom).empty())))
          crossings += load(dummy) * weight(segment);
      }
    }
    return crossings;
  }

  bool has_stub(Id vertex) const {
    for (Id flat = 0; flat < std::ssize(from_); ++flat)
      if (anchor_[vertex] != none && (from_[flat] == vertex || to_[flat] == vertex))
        return is_sideways(side_[flat]);
    return false;
  }

 private:
  struct Arc {
    double low;
    double high;
    std::int64_t weight;
  };

  std::vector<Arc> arcs(Id layer, Side side) const {
    std::vector<Arc> result;
    for (Id flat = 0; flat < std::ssize(from_); ++flat) {
      if (layer_[from_[flat]] != layer ||
          (side_[flat] == Side::any ? Side::top : side_[flat]) != side)
        continue;
      const Id edge = graph_.read(flats::edge)[flat];
      const auto end_x = [&](Id own, Id other, Id port) {
        if (anchor_[own] != none) return x(own);
        if (port != none && graph_.read(ports::side)[port] == side)
          return x(own) + graph_.read(ports::x)[port];
        return x(own) + (x(other) > x(own) ? 400 : -400);
      };
      const Id dummy = std::max(from_[flat], to_[flat]);
      const bool feedback = anchor_[dummy] != none;
      const double a = feedback ? x(dummy) : end_x(from_[flat], to_[flat], tail_port_[edge]);
      const double b = feedback ? x(anchor_[dummy]) + port_offset_[dummy]
                                : end_x(to_[flat], from_[flat], head_port_[edge]);
      result.push_back({std::min(a, b), std::max(a, b), feedback ? load(dummy) : weight_[edge]});
    }
    return result;
  }

  double x(Id vertex) const { return 1000.0 * order_.position(vertex); }
  double top_x(Id segment) const { return x(upper_[segment]) + upper_offset_[segment]; }
  double bottom_x(Id segment) const { return x(lower_[segment]) + lower_offset_[segment]; }
  std::int64_t weight(Id segment) const { return weight_[edge_[segment]]; }
  std::int64_t load(Id vertex) const {
    std::int64_t sum = 0;
    for (Id segment = 0; segment < std::ssize(upper_); ++segment)
      if (upper_[segment] == vertex || lower_[segment] == vertex) sum += weight(segment);
    return sum;
  }

  const Graph& graph_;
  const LayerOrder& order_;
  std::span<const Id> layer_ = graph_.read(vertices::layer);
  std::span<const Id> anchor_ = graph_.read(vertices::anchor);
  std::span<const double> port_offset_ = graph_.read(vertices::port_offset);
  std::span<const Id> upper_ = graph_.read(segments::upper);
  std::span<const Id> lower_ = graph_.read(segments::lower);
  std::span<const Id> edge_ = graph_.read(segments::edge);
  std::span<const double> upper_offset_ = graph_.read(segments::upper_offset);
  std::span<const double> lower_offset_ = graph_.read(segments::lower_offset);
  std::span<const Id> from_ = graph_.read(flats::from);
  std::span<const Id> to_ = graph_.read(flats::to);
  std::span<const Side> side_ = graph_.read(flats::side);
  std::span<const Id> weight_ = graph_.read(edges::crossing_weight);
  std::span<const Id> tail_port_ = graph_.read(edges::tail_port);
  std::span<const Id> head_port_ = graph_.read(edges::head_port);
};

/// What one counter says of a layer, of two neighbours in it, and what brute force says.
struct Counts {
  std::int64_t whole;
  PairCrossings pair;
  std::int64_t expected;
};

/// Switches neighbours at random, keeping nodes out of the way of stubs.
template <class Count>
void compare_with_brute_force(const Count& count) {
  int changes = 0;
  for (std::uint64_t seed = 1; seed <= 25; ++seed) {
    const GraphStore store = unsorted_diagram(seed);
    const Graph graph = store.graph();
    LayerOrder order(graph);
    const BruteForce brute(graph, order);
    Random random(seed);
    for (int step = 0; step < 40; ++step) {
      const Id layer = random.below(order.layer_count());
      if (order.layer(layer).size() < 2) continue;
      const Id position = random.below(std::ssize(order.layer(layer)) - 1);
      const Id left = order.layer(layer)[position];
      const Id right = order.layer(layer)[position + 1];
      const NorthSouthCounter stubs(graph, order);
      const auto solid = [&](Id vertex) {
        return vertex < graph.node_count() || brute.has_stub(vertex);
      };
      if (solid(left) && solid(right) && (stubs.unit(left) != none || stubs.unit(right) != none) &&
          (stubs.unit(left) != stubs.unit(right) || std::min(left, right) < graph.node_count()))
        continue;
      const Counts before = count(graph, order, brute, layer, position);
      order.switch_neighbours(layer, position);
      const Counts after = count(graph, order, brute, layer, position);
      ASSERT_EQ(before.whole, before.expected) << "seed " << seed;
      ASSERT_EQ(before.pair.gain(), before.expected - after.expected) << "seed " << seed;
      changes += before.expected != after.expected ? 1 : 0;
    }
  }
  EXPECT_GT(changes, 50);
}

TEST(Counters, BetweenLayerCountsMatchBruteForce) {
  compare_with_brute_force([](const Graph&, const LayerOrder& order, const BruteForce& brute,
                              Id layer, Id position) {
    Counts counts{between_layer_crossings(order, layer - 1) + between_layer_crossings(order, layer),
                  {},
                  brute.between_layers(layer - 1) + brute.between_layers(layer)};
    BetweenLayerPairs pairs(order);
    for (const Side side : {Side::top, Side::bottom}) {
      pairs.prepare(layer, side);
      counts.pair += pairs.count(position, position + 1);
    }
    return counts;
  });
}

TEST(Counters, InLayerCountsMatchBruteForce) {
  compare_with_brute_force([](const Graph& graph, const LayerOrder& order, const BruteForce& brute,
                              Id layer, Id position) {
    const InLayerCounter counter(graph, order);
    const auto row = order.layer(layer);
    return Counts{counter.count(layer), counter.count(row[position], row[position + 1]),
                  brute.in_layer(layer)};
  });
}

TEST(Counters, NorthSouthCountsMatchBruteForce) {
  compare_with_brute_force([](const Graph& graph, const LayerOrder& order, const BruteForce& brute,
                              Id layer, Id position) {
    const NorthSouthCounter counter(graph, order);
    const auto row = order.layer(layer);
    return Counts{counter.count(layer), counter.count(row[position], row[position + 1]),
                  brute.north_south(layer)};
  });
}

TEST(Counters, HyperedgeEstimateIsExactWithoutSharedPorts) {
  for (std::uint64_t seed = 1; seed <= 20; ++seed) {
    GraphStore store = random_diagram(seed);
    Graph graph = store.graph();
    std::ranges::fill(graph.write(edges::tail_port), none);
    std::ranges::fill(graph.write(edges::head_port), none);
    std::ranges::fill(graph.write(edges::crossing_weight), 1);
    run_chain(store, to_proper);
    const LayerOrder order(graph);
    for (Id layer = 0; layer < order.layer_count(); ++layer)
      EXPECT_EQ(HyperedgeCounter(graph, order).count(layer),
                BruteForce(graph, order).between_layers(layer));
  }
}

TEST(Counters, AnEdgeCrossesAHyperedgeOnceHoweverManyBranchesItHas) {
  // 0 fans out of one port to 3, 4 and 5, all beyond the edge from 1 to 2.
  GraphStore store = make_graph(6, {{0, 3}, {0, 4}, {0, 5}, {1, 2}});
  Graph graph = store.graph();
  const Id port = add_port(graph, 0, Side::bottom, 0, 18);
  std::ranges::fill(graph.write(edges::tail_port).first(3), port);
  run_chain(store, to_proper);
  std::ranges::copy(std::array{0, 1, 0, 1, 2, 3}, graph.write(vertices::order).begin());
  LayerOrder order(graph);
  const HyperedgeCounter counter(graph, order);
  EXPECT_EQ(between_layer_crossings(order, 0), 3);
  EXPECT_EQ(counter.count(0), 1);
  // Now it ends among the branches, and must cross the trunk.
  order.switch_neighbours(1, 0);
  EXPECT_EQ(counter.count(0), 1);
  order.switch_neighbours(1, 1);
  order.switch_neighbours(1, 2);
  EXPECT_EQ(counter.count(0), 0);
}

}  // namespace
}  // namespace sugi::testing
