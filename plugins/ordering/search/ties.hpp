// Chooses among orders that cross equally: by the order that the part came with, or by the input's.
// O(S log W).
#pragma once

#include "search/part.hpp"

namespace sugi::search {

/// Mirrors the part if more nodes then have their children in input order, and sorts nodes that
/// have the same neighbours.
void prefer_input_order(Part& part);

/// The same, toward the order that the part came with.
void prefer_first_order(Part& part);

/// The pairs of landmarks that stand otherwise than in the order that the part came with.
std::int64_t count_inversions(const Part& part);

}  // namespace sugi::search
