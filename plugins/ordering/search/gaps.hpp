// What it costs a new segment to run between the gaps of two neighbouring layers. Gap g of a layer
// lies left of position g. Costs leave out the segments that miss the bands looked at, which add
// the same to every choice; over whole layers they are exact. Each query is linear in the segments
// of its bands.
#pragma once

#include "search/part.hpp"
#include "search/passes.hpp"

namespace sugi::search {

/// The gaps first .. last of a layer.
struct Band {
  Id layer;
  Id first;
  Id last;

  Id size() const { return last - first + 1; }
};

/// Where a segment ends in a layer: at a port of a vertex, or in a gap. Compares from left to
/// right.
using Slot = std::int64_t;
inline Slot port_slot(Id position, Id port) { return (Slot{position} << 32U) + port; }
inline Slot gap_slot(Id gap) { return (Slot{gap} << 32U) - 1; }

class GapCosts {
 public:
  /// The segments that leave a band one way, copied from left to right, since most are read again.
  struct Segments {
    Band band;
    Id first = 0;
    Id count = 0;
  };

  explicit GapCosts(const Part& part) : part_(part) {}

  /// Call this when the part has changed.
  void forget();
  /// Since the last `forget`.
  std::int64_t work() const { return work_; }
  Segments segments(Band band, Way way);

  /// Sets cost[g - band.first] to the weight that a segment from gap g to `end` crosses.
  void to_end(const Segments& segments, Slot end, GapCost* cost);
  /// The same for segments that are not needed again.
  void to_end(Band band, Way way, Slot end, GapCost* cost);
  /// Given the cost of reaching each gap of `from`, finds the least cost of reaching each gap of
  /// `to`, in the layer that its segments lead to.
  void step(const Segments& from, const GapCost* from_cost, Band to, GapCost* to_cost);

 private:
  bool whole(Band band) const { return band.first == 0 && band.last == part_.width(band.layer); }

  const Part& part_;
  std::vector<Pass> passes_;
  Id used_ = 0;
  std::vector<std::pair<Way, Segments>> whole_layers_;
  PassSolver solver_;
  std::int64_t work_ = 0;
};

}  // namespace sugi::search
