// Sorting by keys; see the header.
#include "keys.hpp"

#include <algorithm>
#include <cmath>
#include <sugi/plugin/random.hpp>

namespace sugi::sorters {

void gather_neighbours(SortProblem problem, Id vertex, std::vector<Neighbour>& neighbours) {
  neighbours.clear();
  const auto add = [&](FixedLayer layer) {
    const double stretch =
        static_cast<double>(problem.fixed().width()) / std::max(layer.width(), 1);
    const auto weights = layer.weights(vertex);
    for (std::size_t i = 0; const Id position : layer.positions(vertex))
      neighbours.push_back({(position + 0.5) * stretch - 0.5, static_cast<double>(weights[i++])});
  };
  add(problem.fixed());
  if (const auto opposite = problem.opposite()) {
    add(*opposite);
    std::sort(neighbours.begin(), neighbours.end(), [](Neighbour a, Neighbour b) {
      return std::pair(a.position, a.weight) < std::pair(b.position, b.weight);
    });
  }
  if (total_weight(neighbours) > 0)
    std::erase_if(neighbours, [](Neighbour neighbour) { return neighbour.weight == 0; });
  else
    for (Neighbour& neighbour : neighbours) neighbour.weight = 1;
}

double total_weight(std::span<const Neighbour> neighbours) {
  double total = 0;
  for (const Neighbour& neighbour : neighbours) total += neighbour.weight;
  return total;
}

double barycenter(std::span<const Neighbour> neighbours) {
  double moment = 0;
  for (const auto& [position, weight] : neighbours) moment += position * weight;
  return moment / total_weight(neighbours);
}

void sort_by_keys(std::span<const Key> keys, Ties ties, std::uint64_t seed, std::span<Id> order) {
  const auto count = static_cast<Id>(keys.size());
  std::vector<Id> moving;
  moving.reserve(count);
  for (Id vertex = 0; vertex < count; ++vertex)
    if (!std::isnan(keys[vertex].value)) moving.push_back(vertex);
  if (ties == Ties::random) Random(seed).shuffle(moving);
  std::stable_sort(moving.begin(), moving.end(), [&](Id a, Id b) { return keys[a] < keys[b]; });
  auto next = moving.begin();
  for (Id place = 0; place < count; ++place)
    order[place] = std::isnan(keys[place].value) ? place : *next++;
}

}  // namespace sugi::sorters
