// What the genetic sorters share: a population of orders in which the fittest always survives, bred
// until it stops improving. A generation costs O(population x S), and a logarithm more when
// crossings are the fitness.
#pragma once

#include <functional>
#include <sugi/plugin/context.hpp>
#include <vector>

namespace sugi::sorters {

enum class Fitness : std::uint8_t { length, crossings };

namespace evolution {
inline constexpr IntegerOption population{"population", 50, {2, 1e5}, "Orders in a generation"};
constexpr IntegerOption patience(double preset) {
  return {"patience", preset, {1, 1e9}, "Stop after this many generations without a fitter order"};
}
inline constexpr ChoiceOption<Fitness> fitness{
    "fitness", "length", "length crossings",
    "What a fit order has little of; the edges' length is quicker to work out"};
}  // namespace evolution

struct Individual {
  std::vector<Id> order;
  double cost = 0;
};

/// Gives the orders of the next generation, at least one fewer than there are parents. The parents
/// come by rising cost.
using Breed = std::function<std::vector<Individual>(std::span<const Individual> parents, Random&)>;

/// Fills `order` with the one of the last generation that has the fewest crossings. The sorter must
/// declare the three options above.
void evolve(const Context& context, SortProblem problem, const Breed& breed, std::span<Id> order);

}  // namespace sugi::sorters
