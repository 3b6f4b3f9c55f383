// The inner loop of routing a segment through a layer: a min-plus product with a Monge matrix.
//
// Let c(i, j) be the weight crossed between gap i of the near layer and gap j of the far one, and
// start(i) the cost of reaching i. As i moves left past one segment after another, h(j), the least
// start(k) + c(k, j) - c(i, j) over k >= i, changes by the segment's weight: up left of the
// segment's far end, down right of it. It is then capped by start(i).
#pragma once

#include <span>
#include <sugi/model/column.hpp>
#include <vector>

namespace sugi::search {

using GapCost = std::int32_t;
inline constexpr GapCost barred = 1 << 29;
/// Arrays of gap costs need this many spare entries at their end.
inline constexpr Id gap_padding = 32;

struct Pass {
  Id near;  ///< from the start of the near band
  Id far;   ///< a position in the far layer
  Id port;
  GapCost weight;
};

class PassSolver {
 public:
  /// Turns `cost` from c(0, j) into the least start(i) + c(i, j), for the far gaps j from
  /// `first_gap` on. Returns the work done.
  Id lower(std::span<const Pass> passes, std::span<const GapCost> start, Id first_gap,
           std::span<GapCost> cost);

 private:
  void lower_by_drops(std::span<const Pass> passes, std::span<const GapCost> start, Id first_gap,
                      std::span<GapCost> cost);

  std::vector<GapCost> drop_;
  std::vector<std::uint64_t> dropping_;
};

}  // namespace sugi::search
