// The loops over all gaps of a layer that moves run most often, in vector lanes. They work on whole
// numbers, so every processor gets the same result.
#pragma once

#include <span>

#include "search/passes.hpp"
#include "search/tuning.hpp"

namespace sugi::search {

/// Adds `weight` * costs[i] to each totals[i].
void add_weighted(std::span<const GapCost> costs, std::int32_t weight, Cost* totals);

/// The first i with the least a[i] + b[i].
Id first_least_sum(std::span<const GapCost> a, const GapCost* b);
/// Of all such i, the one nearest to `target`; the left one of two that are equally near.
Id nearest_least_sum(std::span<const GapCost> a, const GapCost* b, Id target);

}  // namespace sugi::search
