// Greedy insertion (Eades and Kelly, 1986): fills the layer from the left, each time with the
// vertex whose edges cross the fewest of those still to come. Ties go to the lowest barycenter.
// O(n^2) pair costs.
#include <algorithm>
#include <sugi/ordering/one_sided.hpp>
#include <sugi/plugin.hpp>

#include "keys.hpp"

namespace sugi::sorters {
namespace {

class GreedyInsert {
 public:
  static constexpr Descriptor descriptor{
      .name = "greedy-insert", .help = "Appends the vertex that crosses the remaining ones least"};

  explicit GreedyInsert(const Context& context) : context_(context) {}

  void sort(SortProblem problem, std::span<Id> order) const {
    sort_by_neighbours(problem, Ties::keep, order, barycenter);
    std::vector<std::int64_t> crossings(problem.size());
    for (Id a = 0; a < problem.size() && !context_.expired(); ++a)
      for (Id b = 0; b < a; ++b) {
        const PairCost cost = pair_cost(problem, a, b);
        crossings[a] += cost.kept;
        crossings[b] += cost.swapped;
      }
    for (auto rest = order; !rest.empty() && !context_.expired(); rest = rest.subspan(1)) {
      const auto next = std::min_element(rest.begin(), rest.end(),
                                         [&](Id a, Id b) { return crossings[a] < crossings[b]; });
      std::rotate(rest.begin(), next, next + 1);
      for (const Id other : rest.subspan(1))
        crossings[other] -= pair_cost(problem, other, rest.front()).kept;
    }
  }

 private:
  Context context_;
};

const ExportSorter<GreedyInsert> exported;

}  // namespace
}  // namespace sugi::sorters
