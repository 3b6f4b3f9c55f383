// Counts crossings between layers with the accumulator tree of Barth, Juenger and Mutzel (2004), in
// O(S log S) for S segments.
#pragma once

#include <sugi/model/graph.hpp>
#include <vector>

namespace sugi {

/// Weights summed by position, with prefix sums in O(log width).
class Accumulator {
 public:
  void reset(Id width) { sums_.assign(width + 1, 0); }
  void add(Id position, std::int64_t weight) {
    for (Id at = position + 1; at < std::ssize(sums_); at += at & -at) sums_[at] += weight;
  }
  /// The weight at positions below `position`.
  std::int64_t before(Id position) const {
    std::int64_t sum = 0;
    for (Id at = position; at > 0; at &= at - 1) sum += sums_[at];
    return sum;
  }

 private:
  std::vector<std::int64_t> sums_;
};

struct Crossings {
  std::int64_t plain = 0;       ///< pairs of segments, leaving out edges of weight 0
  std::int64_t weighted = 0;    ///< each pair times the product of `edges::crossing_weight`
  std::int64_t bottleneck = 0;  ///< the most on one edge
};

/// Of an ordered graph, with ports by their offsets.
Crossings count_crossings(const Graph& graph);

}  // namespace sugi
