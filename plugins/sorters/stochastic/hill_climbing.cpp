// Stochastic hill climbing (Newton et al., 2003; Jeffries's SHC): exchanges two random vertices
// unless that adds crossings. Never adds a crossing. O(n) pair costs a try.
#include <numeric>
#include <sugi/plugin.hpp>

#include "stochastic/swaps.hpp"

namespace sugi::sorters {
namespace {

class HillClimbing {
 public:
  static constexpr IntegerOption patience{
      "patience", 200, {1, 1e9}, "Stop after this many tries in a row without a gain"};
  static constexpr auto options = list_options(patience);
  static constexpr Descriptor descriptor{
      .name = "hill-climbing", .help = "Exchanges random pairs unless crossings rise (SHC)"};

  explicit HillClimbing(const Context& context)
      : context_(context), patience_(context.get(patience)) {}

  void sort(SortProblem problem, std::span<Id> order) const {
    std::iota(order.begin(), order.end(), 0);
    if (problem.size() < 2) return;
    const CrossingMatrix costs(problem);
    Random random(problem.seed());
    for (std::int64_t failures = 0; failures < patience_ && !context_.expired();) {
      const auto [low, high] = two_places(random, problem.size());
      const std::int64_t change = exchange_change(costs, order, low, high);
      if (change <= 0) std::swap(order[low], order[high]);
      failures = change < 0 ? 0 : failures + 1;
    }
  }

 private:
  Context context_;
  std::int64_t patience_;
};

const ExportSorter<HillClimbing> exported;

}  // namespace
}  // namespace sugi::sorters
