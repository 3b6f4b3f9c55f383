// Counts weighted crossings for the classic ordering, with the accumulator tree.
#pragma once

#include <sugi/ordering/crossings.hpp>

#include "classic/levels.hpp"

namespace sugi::classic {

class Counter {
 public:
  explicit Counter(Levels& levels) : levels_(levels) {}

  /// Among the segments that have an end in the window. No move within the window changes any other
  /// crossing. O(S log S).
  std::int64_t touching(const Window& window);

  /// Among the segments of two neighbours: as they stand, and if they changed places.
  std::pair<std::int64_t, std::int64_t> between(Id left, Id right);

 private:
  /// A segment by the places of its two ends.
  struct Line {
    double from;
    Id to;
    std::int64_t weight;
  };

  std::int64_t inversions();
  std::int64_t at_ports(Way end);
  std::pair<std::int64_t, std::int64_t> between_busy(std::span<const Id> left,
                                                     std::span<const Id> right, Way way);

  Levels& levels_;
  std::vector<Id> segments_;
  std::vector<Line> lines_;
  Accumulator sums_;
};

}  // namespace sugi::classic
