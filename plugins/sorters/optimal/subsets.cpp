// The best order of a few groups: the cost of putting a set first does not depend on how the rest
// is ordered (Held and Karp, 1962).
#include <bit>
#include <limits>

#include "optimal/solvers.hpp"

namespace sugi::sorters {
namespace {

/// For each subset of `count` groups from `first` on, and each group: what it costs, beyond the
/// cheaper way round, that the subset comes before the group.
std::vector<std::int64_t> costs_of_preceding(const Penalties& penalties, Id first, Id count) {
  const Id size = penalties.size;
  std::vector<std::int64_t> costs(std::size_t{1} * size << count);
  for (unsigned set = 1; set < 1U << count; ++set) {
    const std::int32_t* const row = penalties.row(first + std::countr_zero(set));
    for (Id group = 0; group < size; ++group)
      costs[set * size + group] = costs[(set & (set - 1)) * size + group] + std::max(row[group], 0);
  }
  return costs;
}

}  // namespace

std::vector<Id> best_by_subsets(const Penalties& penalties, Budget& budget) {
  const Id size = penalties.size;
  const Id half = size / 2;
  const auto low = costs_of_preceding(penalties, 0, half);
  const auto high = costs_of_preceding(penalties, half, size - half);
  std::vector<std::int64_t> best(std::size_t{1} << size);
  std::vector<std::uint8_t> last(best.size());
  budget.spend(std::ssize(best) * size);
  for (unsigned set = 1; set < best.size(); ++set) {
    const std::int64_t* const from_low = &low[(set & ((1U << half) - 1)) * size];
    const std::int64_t* const from_high = &high[(set >> half) * size];
    best[set] = std::numeric_limits<std::int64_t>::max();
    for (unsigned rest = set; rest != 0; rest &= rest - 1) {
      const int group = std::countr_zero(rest);
      const std::int64_t cost = best[set ^ (1U << group)] + from_low[group] + from_high[group];
      if (cost > best[set]) continue;
      best[set] = cost;
      last[set] = static_cast<std::uint8_t>(group);
    }
  }
  std::vector<Id> order(size);
  for (unsigned set = best.size() - 1; set != 0; set ^= 1U << last[set])
    order[std::popcount(set) - 1] = last[set];
  return order;
}

}  // namespace sugi::sorters
