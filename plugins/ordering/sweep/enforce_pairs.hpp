// Makes an order obey (left, right) pairs. As in Forster's constrained crossing reduction (2004),
// items whose pair is violated merge into a block, which stands at the mean of their places. Blocks
// are merged in topological order, so a chain of n pairs costs O(n log n).
#pragma once

#include <span>
#include <sugi/model/column.hpp>
#include <utility>

namespace sugi::sweep {

/// `order` holds the items 0 .. n - 1. The pairs must have no cycle.
void enforce_pairs(std::span<const std::pair<Id, Id>> pairs, std::span<Id> order);

}  // namespace sugi::sweep
