// Turns the line of a curve into its route: Bezier pieces that run from the top down, and begin and
// end inside the nodes, where the host clips them. O(points log points).
#pragma once

#include <sugi/routing/routes.hpp>

#include "curves/curve.hpp"

namespace sugi::routing {

/// Keeps its memory from one connector to the next, so each thread needs its own.
class Tracer {
 public:
  Tracer(const Scene& scene, EdgeStyle style) : scene_(scene), style_(style) {}

  /// Of the smooth curve if there is one, and otherwise of the taut path.
  Route route(const Connector& connector, const Curve& curve);

  /// Of the taut path, with arcs at its corners unless the style is `polyline`.
  Route taut_route(const Connector& connector, const Curve& curve);

 private:
  Route fitted_route(const Connector& connector, const Curve& curve);
  /// Of `line_`. If `bowed`, that is not drawn straight.
  Route cornered_route(const Connector& connector, const Curve& curve, bool bowed);
  /// Carries `line_` on from a tip into its node, and returns how far.
  double enter_node(const Connector& connector, bool at_top, bool may_lengthen);

  const Scene& scene_;
  EdgeStyle style_;
  std::vector<Point> line_;
};

}  // namespace sugi::routing
