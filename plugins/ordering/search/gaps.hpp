// What it costs a new wire to run between the gaps of two neighbouring rows. Gap g of a row lies
// left of position g. Costs leave out the wires that miss the bands looked at, which add the same
// to every choice; over whole rows they are exact. Each query is linear in the wires of its bands.
#pragma once

#include "search/passes.hpp"
#include "search/wiring.hpp"

namespace sugi::search {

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

class GapCosts {
 public:
  /// The wires that leave a band one way, copied from left to right, since most are read again.
  struct Wires {
    Band band;
    Id first = 0;
    Id count = 0;
  };

  explicit GapCosts(const Wiring& wiring) : wiring_(wiring) {}

  /// Call this when the wiring has changed.
  void forget();
  /// Since the last `forget`.
  std::int64_t work() const { return work_; }
  Wires wires(Band band, Way way);

  /// Sets cost[g - band.first] to the weight that a wire from gap g to `end` crosses.
  void to_end(const Wires& wires, End end, GapCost* cost);
  /// The same for wires that are not needed again.
  void to_end(Band band, Way way, End end, GapCost* cost);
  /// Given the cost of reaching each gap of `from`, finds the least cost of reaching each gap of
  /// `to`, in the row that its wires lead to.
  void step(const Wires& from, const GapCost* from_cost, Band to, GapCost* to_cost);

 private:
  bool whole(Band band) const { return band.first == 0 && band.last == wiring_.width(band.row); }

  const Wiring& wiring_;
  std::vector<Pass> passes_;
  Id used_ = 0;
  std::vector<std::pair<Way, Wires>> whole_rows_;
  PassSolver solver_;
  std::int64_t work_ = 0;
};

}  // namespace sugi::search
