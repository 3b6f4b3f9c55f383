// Says what switching two neighbours would do to the crossings, in one of the three ways of
// Schelten (2015, section 3.3.3). All three give the same gains.
#pragma once

#include <sugi/ordering/counting/between_layers.hpp>
#include <sugi/ordering/counting/in_layer.hpp>
#include <sugi/ordering/counting/north_south.hpp>
#include <unordered_map>

namespace sugi::greedy_switch {

enum class Method : std::uint8_t {
  on_demand,  ///< fills in the crossing matrix as it is read: O(S) a layer if nothing moves
  matrix,     ///< fills in all of it first: O(V S)
  recount,    ///< counts the whole layer for each pair: O(V S log S)
};

/// Which neighbours of the free layer count.
struct Fixed {
  bool above;
  bool below;
};

struct Gain {
  std::int64_t between_layers = 0;
  std::int64_t total = 0;
};

class Decider {
 public:
  Decider(const Graph& graph, LayerOrder& order, Method method);

  const InLayerCounter& in_layer() const { return in_layer_; }
  const NorthSouthCounter& north_south() const { return north_south_; }

  /// Makes `layer` the free one. No other may change until the next call.
  void enter(Id layer, Fixed fixed);
  /// For the vertices at `position` and `position + 1`.
  Gain gain(Id position);
  /// Whether the edges of those two cross as they stand.
  bool tangled(Id position);

 private:
  Gain recount(Id position);
  PairCrossings compute(Id left_row, Id right_row) const;
  PairCrossings between_layers(Id left, Id right);
  PairCrossings within_layer(Id left, Id right) const;

  LayerOrder* order_;
  Method method_;
  InLayerCounter in_layer_;
  NorthSouthCounter north_south_;
  BetweenLayerPairs above_;
  BetweenLayerPairs below_;
  Id layer_ = 0;
  Fixed fixed_{};
  /// A vertex's row and column in the matrix: its position when the layer was entered.
  std::vector<Id> row_;
  std::vector<std::int64_t> full_matrix_;
  std::unordered_map<std::int64_t, PairCrossings> known_entries_;
};

}  // namespace sugi::greedy_switch
