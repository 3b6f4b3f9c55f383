// Ezziane's genetic algorithm (2007), one-sided as in Jeffries: parents are drawn by roulette
// wheel, and the only change is a mutation that exchanges two vertices.
#include <sugi/plugin.hpp>

#include "stochastic/evolution.hpp"
#include "stochastic/swaps.hpp"

namespace sugi::sorters {
namespace {

class GeneticEzziane {
 public:
  static constexpr RealOption mutation{
      "mutation", 0.8, {0, 1}, "The chance that two vertices of a child trade places"};
  static constexpr auto patience = evolution::patience(75);
  static constexpr auto options =
      list_options(evolution::population, patience, evolution::fitness, mutation);
  static constexpr Descriptor descriptor{
      .name = "genetic-ezziane", .help = "Breeds orders by mutation and roulette wheel (Ezziane)"};

  explicit GeneticEzziane(const Context& context)
      : context_(context), mutation_(context.get(mutation)) {}

  void sort(SortProblem problem, std::span<Id> order) const {
    evolve(
        context_, problem, [this](auto parents, Random& random) { return breed(parents, random); },
        order);
  }

 private:
  std::vector<Individual> breed(std::span<const Individual> parents, Random& random) const {
    // A share of the wheel is what a parent saves over the worst, plus one so that none is empty.
    std::vector<double> wheel;
    for (const Individual& parent : parents)
      wheel.push_back((wheel.empty() ? 0 : wheel.back()) + parents.back().cost - parent.cost + 1);
    std::vector<Individual> children;
    while (children.size() + 1 < parents.size()) {
      const auto drawn = std::lower_bound(wheel.begin(), wheel.end(), random.real() * wheel.back());
      auto& order = children.emplace_back(parents[drawn - wheel.begin()]).order;
      if (!random.chance(mutation_)) continue;
      const auto [low, high] = two_places(random, static_cast<Id>(order.size()));
      std::swap(order[low], order[high]);
    }
    return children;
  }

  Context context_;
  double mutation_;
};

const ExportSorter<GeneticEzziane> exported;

}  // namespace
}  // namespace sugi::sorters
