// Hybrid simulated annealing (Srivastava and Sharma, 2008), one-sided as in Jeffries: exchanges are
// accepted by their linear arrangement cost, and the order with the fewest crossings on the way is
// the result. O(n) pair costs for each accepted exchange.
#include <numeric>
#include <sugi/plugin.hpp>

#include "stochastic/arrangement_length.hpp"
#include "stochastic/swaps.hpp"

namespace sugi::sorters {
namespace {

class Annealing {
 public:
  static constexpr RealOption hottest{"hottest", 300, {1e-6, 1e12}, "The first temperature"};
  static constexpr RealOption coldest{"coldest", 1, {1e-6, 1e12}, "The temperature to stop at"};
  static constexpr RealOption cooling{
      "cooling", 0.97, {0.01, 0.999999}, "The factor from one temperature to the next"};
  static constexpr IntegerOption tries{
      "tries", 25, {1, 1e9}, "Exchanges tried at each temperature"};
  static constexpr auto options = list_options(hottest, coldest, cooling, tries);
  static constexpr Descriptor descriptor{
      .name = "annealing",
      .help = "Anneals the edges' length and keeps the order with the fewest crossings"};

  explicit Annealing(const Context& context) : context_(context) {
    if (context.get(coldest) >= context.get(hottest))
      throw std::invalid_argument("coldest must be below hottest");
  }

  void sort(SortProblem problem, std::span<Id> best) const {
    std::iota(best.begin(), best.end(), 0);
    if (problem.size() < 2) return;
    const CrossingMatrix costs(problem);
    Random random(problem.seed());
    std::vector<Id> order(best.begin(), best.end());
    std::int64_t above_best = 0;
    const auto try_exchange = [&](double temperature) {
      const auto [low, high] = two_places(random, problem.size());
      const double longer =
          length_at(problem, order[low], high) + length_at(problem, order[high], low) -
          length_at(problem, order[low], low) - length_at(problem, order[high], high);
      if (longer > 0 && !random.chance(std::exp(-longer / temperature))) return;
      above_best += exchange_change(costs, order, low, high);
      std::swap(order[low], order[high]);
      if (above_best >= 0) return;
      above_best = 0;
      std::copy(order.begin(), order.end(), best.begin());
    };
    double temperature = context_.get(hottest);
    while (temperature > context_.get(coldest) && !context_.expired()) {
      for (std::int64_t left = context_.get(tries); left > 0 && !context_.expired(); --left)
        try_exchange(temperature);
      temperature *= context_.get(cooling);
    }
  }

 private:
  Context context_;
};

const ExportSorter<Annealing> exported;

}  // namespace
}  // namespace sugi::sorters
