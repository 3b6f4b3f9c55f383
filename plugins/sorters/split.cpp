// The split heuristic (Eades and Kelly, 1986): like quicksort, puts each vertex on its cheaper side
// of a random pivot, and then does the same within both sides. O(n log n) pair costs, as a rule.
#include <algorithm>
#include <sugi/ordering/one_sided.hpp>
#include <sugi/plugin.hpp>

#include "keys.hpp"

namespace sugi::sorters {
namespace {

struct Split {
  static constexpr Descriptor descriptor{
      .name = "split", .help = "Quicksort by which way round a pair crosses less"};

  static void sort(SortProblem problem, std::span<Id> order) {
    // A pivot may tie with every vertex, so ties go by barycenter and not by chance.
    sort_by_neighbours(problem, Ties::keep, order, barycenter);
    std::vector<Id> rank(order.size());
    for (Id place = 0; const Id vertex : order) rank[vertex] = place++;
    Random random(problem.seed());
    std::vector<std::span<Id>> parts{order};
    while (!parts.empty()) {
      const std::span<Id> part = parts.back();
      parts.pop_back();
      if (part.size() < 2) continue;
      move_to(part, random.below(std::ssize(part)), 0);
      const Id pivot = part.front();
      const auto right = std::stable_partition(part.begin() + 1, part.end(), [&](Id vertex) {
        const PairCost cost = pair_cost(problem, vertex, pivot);
        return cost.kept == cost.swapped ? rank[vertex] < rank[pivot] : cost.kept < cost.swapped;
      });
      std::rotate(part.begin(), part.begin() + 1, right);
      parts.emplace_back(part.begin(), right - 1);
      parts.emplace_back(right, part.end());
    }
  }
};

const ExportSorter<Split> exported;

}  // namespace
}  // namespace sugi::sorters
