#include "search/sweeper.hpp"

#include <algorithm>

namespace sugi::search {
namespace {

constexpr float unmet = -1;

bool bound(const Part& part) { return part.clustered || !part.precedences.empty(); }

// Ports spread over less than one position.
float end_of(const Part& part, const HalfSegment& half) {
  const auto position = static_cast<float>(part.position[half.to]);
  return half.port == 0
             ? position
             : position + static_cast<float>(half.port) / static_cast<float>(half.port + 4);
}

}  // namespace

// Follows segments that go `way` first; the others wait until those are exhausted.
void Sweeper::walk_from(const Part& part, Id root, Way way, Random* random) {
  later_.assign(1, root);
  while (!later_.empty()) {
    stack_.assign(1, later_.back());
    later_.pop_back();
    while (!stack_.empty()) {
      const Id vertex = stack_.back();
      stack_.pop_back();
      if (keys_[vertex] != unmet) continue;
      std::vector<Id>& layer = met_[part.vertices[vertex].layer];
      keys_[vertex] = static_cast<float>(layer.size());
      layer.push_back(vertex);
      const std::size_t before = stack_.size();
      const auto halves = part.halves_of(vertex, way);
      for (auto half = halves.rbegin(); half != halves.rend(); ++half) stack_.push_back(half->to);
      if (random == nullptr) continue;
      if (!part.vertices[vertex].ported) random->shuffle(std::span(stack_).subspan(before));
      for (const HalfSegment& half : part.halves_of(vertex, opposite(way)))
        if (keys_[half.to] == unmet) later_.push_back(half.to);
    }
  }
}

void Sweeper::walk(const Part& part, Way way, Random* random) {
  keys_.assign(part.vertices.size(), unmet);
  met_.resize(part.layers.size());
  for (std::vector<Id>& layer : met_) layer.clear();
  std::vector<Id> roots;
  for (const std::vector<Id>& layer : part.layers)
    for (const Id vertex : layer)
      if (part.vertices[vertex].degree(opposite(way)) == 0 &&
          (random != nullptr || !part.vertices[vertex].border()))
        roots.push_back(vertex);
  const auto rank = [&](Id vertex) {
    return std::pair(part.vertices[vertex].role, part.vertices[vertex].origin);
  };
  std::stable_sort(roots.begin(), roots.end(), [&](Id a, Id b) { return rank(a) < rank(b); });
  if (random != nullptr) random->shuffle(roots);
  for (const Id root : roots) walk_from(part, root, way, random);
  if (random != nullptr || !part.clustered) return;
  // In input order the borders come last. Following each of them would leap through memory.
  for (Id layer = 0; layer < part.layer_count(); ++layer)
    for (const Id vertex : part.layers[layer])
      if (part.vertices[vertex].border())
        keys_[vertex] = static_cast<float>(std::ssize(met_[layer]) + part.position[vertex]);
}

void Sweeper::order_as_walked(Part& part, Way way) {
  for (Id index = 0; index < part.layer_count(); ++index) {
    const Id layer = way == down ? index : part.layer_count() - 1 - index;
    if (part.pinned_layer[layer]) continue;
    if (bound(part)) {
      regrouper_.sort(part, layer, opposite(way), keys_);
    } else {
      part.layers[layer] = met_[layer];
      part.renumber(layer);
    }
  }
}

void Sweeper::sweep(Part& part, Way way, bool by_median) {
  for (Id index = 1; index < part.layer_count(); ++index) {
    const Id layer = way == down ? index : part.layer_count() - 1 - index;
    if (part.pinned_layer[layer] || part.width(layer) < 2) continue;
    if (bound(part))
      sort_bound_layer(part, layer, opposite(way), by_median);
    else
      sort_free_layer(part, layer, opposite(way), by_median);
  }
}

float Sweeper::key_of(const Part& part, std::span<const HalfSegment> halves, bool by_median) {
  if (by_median && halves.size() > 2) {
    ends_.clear();
    for (const HalfSegment& half : halves) ends_.push_back(end_of(part, half));
    const auto middle = ends_.begin() + std::ssize(ends_) / 2;
    std::nth_element(ends_.begin(), middle, ends_.end());
    return ends_.size() % 2 == 1 ? *middle
                                 : (*middle + *std::max_element(ends_.begin(), middle)) / 2;
  }
  double sum = 0;
  double weight = 0;
  for (const HalfSegment& half : halves) {
    sum += static_cast<double>(end_of(part, half)) * half.weight;
    weight += half.weight;
  }
  return static_cast<float>(sum / weight);
}

// Vertices without segments to the fixed layer keep their positions.
void Sweeper::sort_free_layer(Part& part, Id layer, Way fixed, bool by_median) {
  passing_.clear();
  others_.clear();
  std::vector<Id>& members = part.layers[layer];
  for (const Id source : part.layers[layer + step(fixed)]) {
    const auto halves = part.halves_of(source, opposite(fixed));
    for (const HalfSegment& half : halves) {
      const Vertex& target = part.vertices[half.to];
      if (half.twin != target.first[fixed]) continue;
      if (halves.size() == 1 && target.degree(fixed) == 1)
        passing_.push_back(
            {static_cast<float>(part.position[source]), part.position[half.to], half.to});
      else
        others_.push_back({key_of(part, part.halves_of(half.to, fixed), by_median),
                           part.position[half.to], half.to});
    }
  }
  std::sort(others_.begin(), others_.end());
  merged_.resize(passing_.size() + others_.size());
  std::merge(passing_.begin(), passing_.end(), others_.begin(), others_.end(), merged_.begin());
  auto next = merged_.begin();
  for (Id& vertex : members)
    if (part.vertices[vertex].degree(fixed) > 0) vertex = (next++)->vertex;
  part.renumber(layer);
}

// Vertices without segments to the fixed layer follow their left neighbour.
void Sweeper::sort_bound_layer(Part& part, Id layer, Way fixed, bool by_median) {
  keys_.resize(part.vertices.size());
  const std::vector<Id>& members = part.layers[layer];
  float previous = 0;
  for (const Id vertex : members) {
    const auto halves = part.halves_of(vertex, fixed);
    previous = keys_[vertex] = halves.empty() ? previous : key_of(part, halves, by_median);
  }
  regrouper_.sort(part, layer, fixed, keys_);
}

}  // namespace sugi::search
