// What the router knows of a connector on its way from a taut path to a smooth curve.
#pragma once

#include <array>
#include <sugi/routing/connectors.hpp>
#include <vector>

#include "curves/elastica.hpp"

namespace sugi::routing {

/// An end that has been moved from the centre of its node to the outline.
struct Tip {
  bool on_outline = false;
  /// Out of the node, and the angle by which the curve may lean from that.
  Point normal;
  double play = std::numbers::pi;
};

struct Curve {
  /// Gates of its own that even its taut path minds, from the top down.
  std::vector<Gate> gates;
  /// Gates that keep the smooth curve off other curves.
  std::vector<Gate> fenders;
  /// At the top and at the bottom.
  std::array<Tip, 2> tips;
  /// Likewise: so many curves share the port that they would tangle if they bent in their leads.
  /// The lead is drawn as planned, and `smooth` starts after it.
  std::array<bool, 2> rigid{};
  /// From the top down, with both leads.
  std::vector<Point> taut;
  /// The gates near it, each moved by its leeway, from the top down. They limit its arcs.
  std::vector<Gate> inner_gates;
  /// The points of the smooth or straight curve; empty if the taut path is drawn.
  std::vector<Point> smooth;
  /// It passes nearer to things than it would like, as that saves it a bend.
  bool calmed = false;
  /// Its gates or ends have changed since it was last drawn.
  bool stale = true;

  const std::vector<Point>& line() const { return smooth.empty() ? taut : smooth; }
  Tip& tip(bool at_top) { return tips[at_top ? 0 : 1]; }
  const Tip& tip(bool at_top) const { return tips[at_top ? 0 : 1]; }
};

}  // namespace sugi::routing
