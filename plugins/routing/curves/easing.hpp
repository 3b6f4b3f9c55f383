// Turns taut, tightly rounded paths into straight lines and long curves.
#pragma once

#include "curves/corridor.hpp"

namespace sugi::routing {

struct Easing {
  /// That of `round_tightly`.
  double tolerance;
  double effort;
  /// Whether corners may be widened, and not only dropped.
  bool widen;
};

/// Keeps every change that touches no obstacle and adds no crossing.  Does about `effort` times a
/// fixed amount of work at most, and none on a drawing that is too large for that.
void ease_paths(const Scene& scene, const Corridors& corridors, std::span<Strand> strands,
                const Easing& easing, const Context& context);

/// Bends each straight path a little to its left, where that does no harm.
void curve_paths(const Scene& scene, const Corridors& corridors, std::span<Strand> strands);

}  // namespace sugi::routing
