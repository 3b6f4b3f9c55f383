// Shares a budget among the parts of a problem. A part too large for one matrix, or for the budget,
// is searched in windows that overlap by half.
#include <algorithm>
#include <numeric>

#include "optimal/solvers.hpp"

namespace sugi::sorters {
namespace {

/// The greatest width whose matrices, for all groups, take at most half of the budget.
std::size_t affordable_width(const Parts& parts, const Budget& budget) {
  constexpr std::int64_t narrowest = 32;
  const auto cost = [&](std::int64_t width) {
    std::int64_t steps = 0;
    for (const std::span<Id> part : parts.all())
      steps +=
          parts.steps_per_row(part) * (std::ssize(part) > width ? 2 * width : std::ssize(part));
    return steps;
  };
  std::int64_t width = Parts::matrix_limit;
  while (width > narrowest && cost(width) > budget.left() / 2) width /= 2;
  return width;
}

}  // namespace

void search_parts(const Parts& parts, Id exact_up_to, std::int64_t patience, Random& random,
                  Budget& budget) {
  const std::size_t width = affordable_width(parts, budget);
  std::vector<std::span<Id>> windows;
  std::int64_t groups_left = 0;
  for (const std::span<Id> part : parts.all()) {
    for (std::size_t begin = 0, end = 0; end < part.size(); begin += width / 2) {
      end = std::min(begin + width, part.size());
      windows.push_back(part.subspan(begin, end - begin));
      groups_left += std::ssize(windows.back());
    }
  }
  // Small ones go first, so that what they leave goes to the large ones.
  std::stable_sort(windows.begin(), windows.end(),
                   [](auto a, auto b) { return a.size() < b.size(); });
  for (const std::span<Id> window : windows) {
    const bool small = std::ssize(window) <= exact_up_to;
    if (!small && budget.exhausted()) return;
    budget.lend(budget.left() / groups_left * std::ssize(window), [&](Budget& share) {
      const Penalties penalties = parts.penalties(window, share);
      std::vector<Id> order(window.size());
      std::iota(order.begin(), order.end(), 0);
      if (small)
        order = best_by_subsets(penalties, share);
      else
        search_locally(penalties, order, patience, random, share);
      permute(window, order);
    });
    groups_left -= std::ssize(window);
  }
}

}  // namespace sugi::sorters
