// The orders that runs start from: depth-first (Gupta) or random. O(V log V + S).
#pragma once

#include <sugi/plugin/random.hpp>

#include "sweep/constraints.hpp"

namespace sugi::sweep {

void start_at_random(Arrangement& arrangement, const Constraints& constraints, Random& random);

/// Orders each layer as a depth-first search meets its vertices, along edges in either direction.
/// The search takes roots and branches in the present order.
void start_depth_first(Arrangement& arrangement, const Constraints& constraints);

}  // namespace sugi::sweep
