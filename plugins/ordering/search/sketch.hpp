// Rough x coordinates for a part, by which moves choose the straightest among orders that cross
// equally. Each layer in turn goes as near to its neighbours' mean as its order allows. O(S).
#pragma once

#include "search/part.hpp"

namespace sugi::search {

class Sketch {
 public:
  void draw(const Part& part);

  /// How much longer than upright ones the segments of edges are, in layers.
  double slant(const Part& part) const;

  float x(Id vertex) const { return x_[vertex]; }
  /// The gap of the layer that holds this x.
  Id gap_at(const Part& part, Id layer, float x) const;
  /// What comes nearest to this x within the gap.
  float nearest_in_gap(const Part& part, Id layer, Id gap, float x) const;
  /// Follows a move, whose x should lie in its gap.
  void set(Id vertex, float x);

 private:
  struct Pool {
    double sum;
    double weight;
    Id end;
  };

  void settle_layer(const Part& part, Id layer);

  std::vector<float> x_;
  std::vector<float> packed_;  // from the left end of the layer
  std::vector<Pool> pools_;
};

}  // namespace sugi::search
