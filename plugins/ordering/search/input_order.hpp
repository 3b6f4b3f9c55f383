// Brings an order closer to the input's, where that changes no crossing. O(S log W).
#pragma once

#include "search/wiring.hpp"

namespace sugi::search {

/// Mirrors the wiring if more nodes then have their children in input order, and sorts nodes that
/// have the same neighbours.
void prefer_input_order(Wiring& wiring);

}  // namespace sugi::search
