// Curves that are cubic in angle and radius, drawn as ordinary Bezier pieces.
#pragma once

#include <array>
#include <sugi/routing/routes.hpp>

namespace sugi::radial {

/// A `Point` whose x is an angle and whose y is a radius.
using Polar = Point;
using PolarCurve = std::array<Polar, 4>;

inline Point on_page(Polar polar) { return Point{std::cos(polar.x), std::sin(polar.x)} * polar.y; }

/// A piece of an Archimedean spiral, which may be a ray or an arc.
inline PolarCurve spiral(Polar from, Polar to) {
  return {from, between(from, to, 1.0 / 3), between(from, to, 2.0 / 3), to};
}

/// Continues a route that ends where the curve starts, or starts it there.
void add_polar_curve(Route& route, const PolarCurve& curve);

}  // namespace sugi::radial
