// Rough x coordinates for a wiring, by which moves choose the straightest among orders that cross
// equally. Each row in turn goes as near to its neighbours' mean as its order allows. O(S).
#pragma once

#include "search/wiring.hpp"

namespace sugi::search {

class Sketch {
 public:
  void draw(const Wiring& wiring);

  float x(Id vertex) const { return x_[vertex]; }
  /// The gap of the row that holds this x.
  Id gap_at(const Wiring& wiring, Id row, float x) const;
  /// What comes nearest to this x within the gap.
  float nearest_in_gap(const Wiring& wiring, Id row, Id gap, float x) const;
  /// Follows a move, whose x should lie in its gap.
  void set(Id vertex, float x);

 private:
  struct Pool {
    double sum;
    double weight;
    Id end;
  };

  void settle_row(const Wiring& wiring, Id row);

  std::vector<float> x_;
  std::vector<float> packed_;  // from the left end of the row
  std::vector<Pool> pools_;
};

}  // namespace sugi::search
