// Exchanges of two vertices that need not be neighbours.
#pragma once

#include <algorithm>
#include <sugi/ordering/one_sided.hpp>
#include <sugi/plugin/random.hpp>

namespace sugi::sorters {

/// Any place but `place`, of at least two.
inline Id other_place(Random& random, Id size, Id place) {
  const Id other = random.below(size - 1);
  return other < place ? other : other + 1;
}

/// Two different places, the lower one first.
inline std::pair<Id, Id> two_places(Random& random, Id size) {
  const Id first = random.below(size);
  const Id second = other_place(random, size, first);
  return {std::min(first, second), std::max(first, second)};
}

/// How the crossings change if the vertices at `low` and `high` trade places. O(high - low).
inline std::int64_t exchange_change(const CrossingMatrix& costs, std::span<const Id> order, Id low,
                                    Id high) {
  std::int64_t change = costs.swap_change(order[low], order[high]);
  for (Id between = low + 1; between < high; ++between)
    change += costs.swap_change(order[low], order[between]) +
              costs.swap_change(order[between], order[high]);
  return change;
}

}  // namespace sugi::sorters
