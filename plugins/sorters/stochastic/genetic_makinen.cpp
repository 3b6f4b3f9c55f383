// The genetic algorithm of Maekinen and Sieranta (1994): an order that is fitter than the mean is
// crossed with one that is not, and a mutation moves a vertex to a random place.
#include <sugi/plugin.hpp>

#include "stochastic/evolution.hpp"
#include "stochastic/swaps.hpp"

namespace sugi::sorters {
namespace {

/// Keeps the places `low` .. `high` of `first`, and fills the others in the order of `second`.
std::vector<Id> cross(std::span<const Id> first, std::span<const Id> second, Id low, Id high) {
  std::vector<Id> child(first.begin(), first.end());
  std::vector<bool> kept(first.size(), false);
  for (Id place = low; place <= high; ++place) kept[first[place]] = true;
  Id place = 0;
  for (const Id vertex : second) {
    if (kept[vertex]) continue;
    if (place == low) place = high + 1;
    child[place++] = vertex;
  }
  return child;
}

/// How many of the parents cost less than the mean; at least one, and never all.
Id fitter_count(std::span<const Individual> parents) {
  double total = 0;
  for (const Individual& parent : parents) total += parent.cost;
  const auto size = static_cast<Id>(parents.size());
  Id count = 1;
  while (count + 1 < size && parents[count].cost * size < total) ++count;
  return count;
}

class GeneticMakinen {
 public:
  static constexpr RealOption mutation{
      "mutation", 0, {0, 1}, "The chance that each vertex of a child moves"};
  // Only the survival of the fittest selects here, so progress is slow.
  static constexpr auto patience = evolution::patience(200);
  static constexpr auto options =
      list_options(evolution::population, patience, evolution::fitness, mutation);
  static constexpr Descriptor descriptor{
      .name = "genetic-makinen", .help = "Breeds orders by crossover (Maekinen and Sieranta)"};

  explicit GeneticMakinen(const Context& context)
      : context_(context), mutation_(context.get(mutation)) {}

  void sort(SortProblem problem, std::span<Id> order) const {
    evolve(
        context_, problem, [this](auto parents, Random& random) { return breed(parents, random); },
        order);
  }

 private:
  std::vector<Individual> breed(std::span<const Individual> parents, Random& random) const {
    const auto size = static_cast<Id>(parents.front().order.size());
    const Id fitter = fitter_count(parents);
    std::vector<Individual> children;
    while (children.size() + 1 < parents.size()) {
      const auto& strong = parents[random.below(fitter)].order;
      const auto& weak = parents[fitter + random.below(std::ssize(parents) - fitter)].order;
      const auto [low, high] = two_places(random, size);
      children.push_back({cross(strong, weak, low, high)});
      children.push_back({cross(weak, strong, low, high)});
    }
    for (Individual& child : children)
      for (Id place = 0; place < size; ++place)
        if (random.chance(mutation_)) move_to(child.order, place, other_place(random, size, place));
    return children;
  }

  Context context_;
  double mutation_;
};

const ExportSorter<GeneticMakinen> exported;

}  // namespace
}  // namespace sugi::sorters
