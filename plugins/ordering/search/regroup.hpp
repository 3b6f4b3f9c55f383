// Sorts a layer by keys while clusters stay whole and precedences hold (Forster, 2004). O(W log W).
#pragma once

#include "search/part.hpp"

namespace sugi::search {

class Regrouper {
 public:
  /// `keys` is per vertex. Clusters that reach into the layer on the side `fixed` keep the order
  /// that they have there.
  void sort(Part& part, Id layer, Way fixed, std::span<const float> keys);

 private:
  // A vertex, or a cluster under the name of its left border.
  struct Item {
    Id vertex;
    Id parent;
    double key;
    Id weight = 1;
    Id right_border = none;
    Id first_child = none;
    Id next_sibling = none;
  };

  void gather(const Part& part, Id layer, std::span<const float> keys);
  void add_precedence_arcs(const Part& part, Id layer);
  void add_cluster_arcs(const Part& part, Way fixed);
  void emit(Part& part, Id layer, std::span<const Id> sorted);

  std::vector<Item> items_;  // item 0 is the root; a parent comes before its children
  std::vector<Id> item_at_;  // by position
  std::vector<std::pair<Id, Id>> arcs_;
  std::vector<double> keys_;
};

}  // namespace sugi::search
