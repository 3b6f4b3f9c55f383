// First orders: a depth-first walk, improved by barycenter sweeps. Long edges pass through a sweep
// as segments that keep their order (Eiglsperger, Siebenhaller and Kaufmann, 2005), so only the
// other vertices are sorted, and a sweep costs O(S + (V + E) log V).
#pragma once

#include <sugi/plugin/random.hpp>

#include "search/regroup.hpp"

namespace sugi::search {

class Sweeper {
 public:
  /// Orders the layers as a walk that goes `way` from the roots meets them: in input order, or in a
  /// random one.
  void start(Part& part, Way way, Random* random) {
    walk(part, way, random);
    order_as_walked(part, way);
  }
  /// The two halves of `start`. Others may read the part during the first.
  void walk(const Part& part, Way way, Random* random);
  void order_as_walked(Part& part, Way way);
  /// Sorts each layer by the one before it, going `way`.
  void sweep(Part& part, Way way, bool by_median);

 private:
  struct Keyed {
    float key;
    Id position;  // breaks ties
    Id vertex;

    bool operator<(const Keyed& other) const {
      return key != other.key ? key < other.key : position < other.position;
    }
  };

  void walk_from(const Part& part, Id root, Way way, Random* random);
  float key_of(const Part& part, std::span<const HalfSegment> halves, bool by_median);
  void sort_free_layer(Part& part, Id layer, Way fixed, bool by_median);
  void sort_bound_layer(Part& part, Id layer, Way fixed, bool by_median);

  Regrouper regrouper_;
  std::vector<float> keys_;
  std::vector<float> ends_;
  std::vector<Keyed> passing_, others_, merged_;
  std::vector<Id> stack_, later_;
  std::vector<std::vector<Id>> met_;
};

}  // namespace sugi::search
