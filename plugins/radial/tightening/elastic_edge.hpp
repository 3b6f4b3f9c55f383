// An edge as an Archimedean spiral between its nodes, plus a deflection: a cubic B-spline that is 0
// at both ends. So an edge that nothing touches is a clean spiral, and it follows its nodes as they
// move. Everything here is linear in the number of samples.
#pragma once

#include <span>

#include "routing/polar.hpp"

namespace sugi::radial {

/// The undeflected edge, from t = 0 to 1.
struct Spine {
  Polar from;
  Polar to;
  /// A straight line in place of the spiral, as for `splines=line`.
  bool straight = false;

  Point at(double t) const;
  Point velocity(double t) const;
  /// The spans of deflection that keep knots `tuning::knot_spacing` apart, for a route of this
  /// size.
  double spans_for(double route_length) const;
};

/// The change of an energy with the two ends of a spine.
struct SpineGradient {
  Polar from;
  Polar to;
};

/// A deflection has a control point at each inner knot: x and y in turn, so 2 (spans - 1) values.
using Deflection = std::span<const double>;

/// The deflection that makes the spine pass through points at even shares of the line.
void fit_deflection(const Spine& spine, std::vector<Point> line, std::span<double> deflection);

/// Fills `spans * tuning::samples_per_span + 1` samples. `rays` gets the unit vector from the
/// centre toward the spine at each.
void sample_edge(const Spine& spine, Deflection deflection, std::span<Point> samples,
                 std::span<Point> rays);

/// Carries a gradient from the samples back to the deflection, where it is added, and to the spine.
SpineGradient pull_back(const Spine& spine, std::span<const Point> of_samples,
                        std::span<const Point> rays, std::span<double> of_deflection);

/// The length of the spine. Adds its gradient, times `pull`.
double spine_length(const Spine& spine, double pull, SpineGradient& gradient);

/// What it costs to stretch and bend an edge whose knots are `spacing` apart. Adds its gradient.
double deflection_energy(Deflection deflection, double spacing, std::span<double> gradient);

/// A Bezier piece for each span.
Route edge_route(const Spine& spine, Deflection deflection);

}  // namespace sugi::radial
