#include "search/sketch.hpp"

#include <algorithm>
#include <cmath>

namespace sugi::search {

void Sketch::draw(const Part& part) {
  constexpr float dummy_room = 12;
  constexpr int sweeps = 4;
  x_.resize(part.vertices.size());
  packed_.resize(part.vertices.size());
  for (const std::vector<Id>& layer : part.layers) {
    float width = 0;
    for (const Id id : layer) {
      const Vertex& vertex = part.vertices[id];
      const bool sized =
          vertex.role == Role::node && vertex.origin < std::ssize(part.rules->node_room);
      const float room = sized ? part.rules->node_room[vertex.origin] : dummy_room;
      packed_[id] = width + room / 2;
      width += room;
    }
    for (const Id id : layer) x_[id] = packed_[id] - width / 2;
  }
  for (int sweep = 0; sweep < sweeps; ++sweep)
    for (Id index = 0; index < part.layer_count(); ++index)
      settle_layer(part, sweep % 2 == 0 ? index : part.layer_count() - 1 - index);
}

// Pools adjacent violators: neighbours that want to overlap move as one.
void Sketch::settle_layer(const Part& part, Id layer) {
  const std::vector<Id>& members = part.layers[layer];
  pools_.clear();
  for (const Id vertex : members) {
    Pool pool{inertia * (x_[vertex] - packed_[vertex]), inertia, part.position[vertex] + 1};
    for (const Way way : {up, down})
      for (const HalfSegment& half : part.halves_of(vertex, way)) {
        pool.sum += x_[half.to] - packed_[vertex];
        ++pool.weight;
      }
    for (; !pools_.empty() && pools_.back().sum * pool.weight > pool.sum * pools_.back().weight;
         pools_.pop_back()) {
      pool.sum += pools_.back().sum;
      pool.weight += pools_.back().weight;
    }
    pools_.push_back(pool);
  }
  Id at = 0;
  for (const Pool& pool : pools_)
    for (; at < pool.end; ++at)
      x_[members[at]] = packed_[members[at]] + static_cast<float>(pool.sum / pool.weight);
}

double Sketch::slant(const Part& part) const {
  double sum = 0;
  for (const std::vector<Id>& layer : part.layers)
    for (const Id vertex : layer)
      for (const HalfSegment& half : part.halves_of(vertex, down)) {
        if (part.edge_of_half[half.twin] == none) continue;
        const double run = (x_[half.to] - x_[vertex]) / part.rules->layer_pitch;
        sum += std::sqrt(1 + run * run) - 1;
      }
  return sum;
}

Id Sketch::gap_at(const Part& part, Id layer, float x) const {
  const std::vector<Id>& members = part.layers[layer];
  // Arms that share a gap may be slightly out of order, which this search tolerates.
  Id first = 0;
  for (Id last = part.width(layer); first < last;) {
    const Id middle = first + (last - first) / 2;
    if (x_[members[middle]] < x)
      first = middle + 1;
    else
      last = middle;
  }
  return first;
}

float Sketch::nearest_in_gap(const Part& part, Id layer, Id gap, float x) const {
  if (gap > 0) x = std::max(x, x_[part.layers[layer][gap - 1]]);
  if (gap < part.width(layer)) x = std::min(x, x_[part.layers[layer][gap]]);
  return x;
}

void Sketch::set(Id vertex, float x) {
  if (vertex >= std::ssize(x_)) x_.resize(vertex + 1);
  x_[vertex] = x;
}

}  // namespace sugi::search
