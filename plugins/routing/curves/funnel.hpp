// Shortest paths between gates, by the funnel algorithm of Lee and Preparata (1984). O(gates).
#pragma once

#include <span>
#include <vector>

#include "curves/gate.hpp"

namespace sugi::routing {

/// Keeps its memory from one path to the next.
class Funnel {
 public:
  /// Appends the corners after `from`, up to `to`. The gates run from the top down, and those not
  /// strictly between the two points are left out.
  void pull(Point from, std::span<const Gate> gates, Point to, std::vector<Point>& path);

 private:
  struct Chain {
    std::vector<Point> points;
    std::size_t first = 0;
  };
  void pass(const Gate& gate, std::vector<Point>& path);

  Point apex_;
  Chain left_;
  Chain right_;
};

}  // namespace sugi::routing
