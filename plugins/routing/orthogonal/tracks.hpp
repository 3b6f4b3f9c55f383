// Gives each jog of a band its track. Two nets that overlap prefer the order with fewer crossings
// (Sander, 2004); the constrained left-edge algorithm (Hashimoto and Stevens, 1971) packs them in
// that order, and gives up the cheapest preference on a cycle. O(N log N) for N nets.
#pragma once

#include <span>

#include "orthogonal/jog.hpp"
#include "orthogonal/orthogonal.hpp"

namespace sugi::orthogonal {

/// Sets the jogs' levels and doglegs, and returns the height that tracks and labels take.
double assign_tracks(std::span<Jog* const> jogs, std::span<const double> straight,
                     const Style& style);

}  // namespace sugi::orthogonal
