// The generations of a genetic sorter; see the header.
#include "stochastic/evolution.hpp"

#include <algorithm>
#include <numeric>

#include "stochastic/arrangement_length.hpp"

namespace sugi::sorters {
namespace {

double cost_of(SortProblem problem, std::span<const Id> order, Fitness fitness) {
  if (fitness == Fitness::crossings) return static_cast<double>(order_cost(problem, order));
  double length = 0;
  for (Id place = 0; const Id vertex : order) length += length_at(problem, vertex, place++);
  return length;
}

void rank(std::vector<Individual>& population, SortProblem problem, Fitness fitness) {
  for (Individual& individual : population)
    individual.cost = cost_of(problem, individual.order, fitness);
  std::stable_sort(population.begin(), population.end(),
                   [](const Individual& a, const Individual& b) { return a.cost < b.cost; });
}

}  // namespace

void evolve(const Context& context, SortProblem problem, const Breed& breed, std::span<Id> order) {
  std::iota(order.begin(), order.end(), 0);
  if (problem.size() < 2) return;
  const Fitness fitness = context.get(evolution::fitness);
  const std::int64_t patience = context.get(evolution::patience(0));
  Random random(problem.seed());
  // The present order is one of the first generation, so that a sweep can build on its last pass.
  std::vector<Individual> population(context.get(evolution::population),
                                     {{order.begin(), order.end()}});
  for (Individual& individual : std::span(population).subspan(1)) random.shuffle(individual.order);
  rank(population, problem, fitness);

  for (std::int64_t failures = 0; failures < patience && !context.expired();) {
    const double best = population.front().cost;
    std::vector<Individual> children = breed(population, random);
    children.resize(population.size() - 1);
    children.push_back(std::move(population.front()));
    population = std::move(children);
    rank(population, problem, fitness);
    failures = population.front().cost < best ? 0 : failures + 1;
  }
  rank(population, problem, Fitness::crossings);
  std::copy(population.front().order.begin(), population.front().order.end(), order.begin());
}

}  // namespace sugi::sorters
