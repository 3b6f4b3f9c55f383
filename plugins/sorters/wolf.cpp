// 3-WOLF (Cakiroglu, Erten, Karatas and Sozdinler, 2007), which comes within three times the least
// weighted crossings. A vertex falls into the class of the first position that has no more of its
// weight to the right than to the left. The paper's merge sort within a class compares cross
// products, which is to order by the share of the weight that is not on the left. O(S + n log n).
#include <cmath>
#include <sugi/plugin.hpp>

#include "keys.hpp"

namespace sugi::sorters {
namespace {

/// The class, plus a fraction for the place within it.
double wolf_key(std::span<const Neighbour> neighbours) {
  const double total = total_weight(neighbours);
  double left = 0;
  for (std::size_t next = 0;;) {
    const double position = std::round(neighbours[next].position);
    double here = 0;
    while (next < neighbours.size() && std::round(neighbours[next].position) == position)
      here += neighbours[next++].weight;
    if (left >= total - left - here) return position + (1 - left / total) / 2;
    left += here;
    if (left >= total - left) return position + 1 + (1 - left / total) / 2;
  }
}

struct Wolf {
  static constexpr Descriptor descriptor{
      .name = "3-wolf", .help = "By weighted median, within three times the weighted optimum"};

  static void sort(SortProblem problem, std::span<Id> order) {
    // The bound holds however ties fall, and in sparse graphs they are many.
    sort_by_neighbours(problem, Ties::keep, order, [](std::span<const Neighbour> neighbours) {
      return Key{wolf_key(neighbours), barycenter(neighbours)};
    });
  }
};

const ExportSorter<Wolf> exported;

}  // namespace
}  // namespace sugi::sorters
