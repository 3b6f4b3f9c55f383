// What it costs a new wire to run between the gaps of two neighbouring rows. Gap g of a row lies
// left of position g. Costs leave out the wires that miss the bands looked at, which add the same
// to every choice; over whole rows they are exact.
#pragma once

#include "search/wiring.hpp"

namespace sugi::search {

using GapCost = std::int32_t;
inline constexpr GapCost barred = 1 << 29;
/// Arrays of gap costs need this many spare entries at their end.
inline constexpr Id gap_padding = 32;

/// The gaps first .. last of a row.
struct Band {
  Id row;
  Id first;
  Id last;

  Id size() const { return last - first + 1; }
};

/// Where a wire ends in a row: at a port of a vertex, or in a gap. Compares from left to right.
using End = std::int64_t;
inline End port_end(Id position, Id port) { return (End{position} << 32U) + port; }
inline End gap_end(Id gap) { return (End{gap} << 32U) - 1; }

/// Sets cost[g - band.first] to the weight that a wire from gap g to `end`, in the next row `way`,
/// crosses. Returns the work done. O(links in the band).
Id cost_to_end(const Wiring& wiring, Band band, Way way, End end, GapCost* cost);

class GapStepper {
 public:
  /// Given the cost of reaching each gap of `from`, finds the least cost of reaching each gap of
  /// `to`, in the next row. Returns the work done. O(links in `from` * gaps in `to` / vector
  /// width).
  Id step(const Wiring& wiring, Band from, const GapCost* from_cost, Band to, GapCost* to_cost);

  /// Moving the wire's start left past one wire, which ends at `position`.
  struct Pass {
    Id position;
    GapCost weight;
    GapCost start;  ///< the cost of the gap reached; `barred` inside a fan of wires
  };

 private:
  std::vector<Pass> passes_;
};

}  // namespace sugi::search
