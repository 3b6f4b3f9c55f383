#include "search/scans.hpp"

#include <algorithm>
#include <cstring>
#include <limits>

#include "search/lanes.hpp"

namespace sugi::search {
namespace {

// The first of the least sums is in the block of lanes that starts at `block`, or after it.
struct Least {
  GapCost sum;
  Id block;
};

SUGI_FOR_EACH_PROCESSOR Least least_sum(std::span<const GapCost> a, const GapCost* b) {
  const auto count = static_cast<Id>(a.size());
  Lanes sums = Lanes{} + std::numeric_limits<GapCost>::max();
  Lanes blocks{};
  Id at = 0;
  for (; at + lane_count <= count; at += lane_count) {
    Lanes from_a;
    Lanes from_b;
    std::memcpy(&from_a, a.data() + at, sizeof from_a);
    std::memcpy(&from_b, b + at, sizeof from_b);
    const Lanes sum = from_a + from_b;
    blocks = sum < sums ? Lanes{} + at : blocks;
    sums = sum < sums ? sum : sums;
  }
  Least least{sums[0], at};
  for (Id lane = 1; lane < lane_count; ++lane) least.sum = std::min(least.sum, sums[lane]);
  for (Id rest = at; rest < count; ++rest) least.sum = std::min(least.sum, a[rest] + b[rest]);
  for (Id lane = 0; lane < lane_count; ++lane)
    least.block = std::min(least.block, sums[lane] == least.sum ? blocks[lane] : at);
  return least;
}

SUGI_FOR_EACH_PROCESSOR void add_products(std::span<const GapCost> costs, std::int32_t weight,
                                          Cost* __restrict totals) {
  std::size_t at = 0;
  for (; at + lane_count <= costs.size(); at += lane_count)
    for (Id lane = 0; lane < lane_count; ++lane)
      totals[at + lane] += Cost{weight} * costs[at + lane];
  for (; at < costs.size(); ++at) totals[at] += Cost{weight} * costs[at];
}

}  // namespace

void add_weighted(std::span<const GapCost> costs, std::int32_t weight, Cost* totals) {
  add_products(costs, weight, totals);
}

Id first_least_sum(std::span<const GapCost> a, const GapCost* b) {
  auto [sum, at] = least_sum(a, b);
  while (a[at] + b[at] != sum) ++at;
  return at;
}

Id nearest_least_sum(std::span<const GapCost> a, const GapCost* b, Id target) {
  const GapCost sum = least_sum(a, b).sum;
  const auto last = static_cast<Id>(a.size()) - 1;
  for (Id left = std::clamp(target, 0, last), right = left;; --left, ++right) {
    if (left >= 0 && a[left] + b[left] == sum) return left;
    if (right <= last && a[right] + b[right] == sum) return right;
  }
}

}  // namespace sugi::search
