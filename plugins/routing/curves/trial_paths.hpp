// Tells what further gates would do to a curve, without drawing it. Its taut path stands in for it,
// so the answer knows which nodes the curve would catch on. O(gates) for each question.
#pragma once

#include <cstdint>
#include <span>
#include <utility>
#include <vector>

#include "curves/corridor.hpp"
#include "curves/curve.hpp"
#include "curves/funnel.hpp"

namespace sugi::routing {

/// A taut path, and how much it offends the eye: about the radians by which it turns, with more for
/// sharp turns and for length.
struct Trial {
  std::vector<Point> path;
  double cost = 0;
};

class TrialPaths {
 public:
  TrialPaths(const Scene& scene, std::span<const Connector> connectors,
             std::span<const Curve> curves, const Corridors& corridors);

  /// Sets `trial` to the path that has `gates` in place of those that it keeps in this layer.
  void pull(Id connector, Id layer, std::span<const Gate> gates, Trial& trial);

  /// Replaces the gates that the connector keeps in this layer. Returns whether they differ.
  bool keep(Id connector, Id layer, std::span<const Gate> gates);

  /// The gates passed so far.
  std::int64_t work() const { return work_; }

 private:
  struct Path {
    /// The leads and the points from which the path is free, from the top down.
    std::vector<Point> start;
    std::vector<Point> end;
    /// Those of its corridor, and those that it keeps, with their layers.
    std::vector<Gate> gates;
    std::vector<std::pair<Id, Gate>> kept;
  };

  std::vector<Path> paths_;
  Funnel funnel_;
  std::vector<Gate> gates_;
  std::vector<Gate> added_;
  std::int64_t work_ = 0;
};

}  // namespace sugi::routing
