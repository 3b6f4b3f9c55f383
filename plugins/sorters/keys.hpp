// What the sorters that give each free vertex a key share. O(n log n) to sort.
#pragma once

#include <compare>
#include <limits>
#include <sugi/plugin/options.hpp>
#include <sugi/plugin/sort_problem.hpp>
#include <vector>

namespace sugi::sorters {

enum class Ties : std::uint8_t { keep, random };
inline constexpr ChoiceOption<Ties> ties_option{
    "ties", "keep", "keep random", "Vertices that tie keep their order, or take a random one"};

struct Neighbour {
  double position;
  double weight;
};

/// The far ends of a free vertex's segments from left to right, with the opposite layer stretched
/// to the width of the fixed one. Segments of weight 0 count only if the vertex has no others.
void gather_neighbours(SortProblem problem, Id vertex, std::vector<Neighbour>& neighbours);

double total_weight(std::span<const Neighbour> neighbours);
double barycenter(std::span<const Neighbour> neighbours);

struct Key {
  double value = std::numeric_limits<double>::quiet_NaN();
  double tie_break = 0;

  auto operator<=>(const Key&) const = default;
};

/// Orders by rising key. A vertex whose key has no value keeps its place.
void sort_by_keys(std::span<const Key> keys, Ties ties, std::uint64_t seed, std::span<Id> order);

/// Orders by key_of(neighbours). A vertex without neighbours keeps its place.
template <class KeyOf>
void sort_by_neighbours(SortProblem problem, Ties ties, std::span<Id> order, const KeyOf& key_of) {
  std::vector<Key> keys(problem.size());
  std::vector<Neighbour> neighbours;
  for (Id vertex = 0; vertex < problem.size(); ++vertex) {
    gather_neighbours(problem, vertex, neighbours);
    if (!neighbours.empty()) keys[vertex] = Key{key_of(std::span(neighbours))};
  }
  sort_by_keys(keys, ties, problem.seed(), order);
}

}  // namespace sugi::sorters
