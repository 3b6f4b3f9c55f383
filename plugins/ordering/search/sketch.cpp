#include "search/sketch.hpp"

#include <algorithm>

namespace sugi::search {

void Sketch::draw(const Wiring& wiring) {
  constexpr float dummy_room = 12;
  constexpr int sweeps = 4;
  x_.resize(wiring.vertices.size());
  packed_.resize(wiring.vertices.size());
  for (const std::vector<Id>& row : wiring.rows) {
    float width = 0;
    for (const Id id : row) {
      const Vertex& vertex = wiring.vertices[id];
      const bool sized =
          vertex.role == Role::node && vertex.origin < std::ssize(wiring.rules->node_room);
      const float room = sized ? wiring.rules->node_room[vertex.origin] : dummy_room;
      packed_[id] = width + room / 2;
      width += room;
    }
    for (const Id id : row) x_[id] = packed_[id] - width / 2;
  }
  for (int sweep = 0; sweep < sweeps; ++sweep)
    for (Id index = 0; index < wiring.row_count(); ++index)
      settle_row(wiring, sweep % 2 == 0 ? index : wiring.row_count() - 1 - index);
}

// Pools adjacent violators: neighbours that want to overlap move as one.
void Sketch::settle_row(const Wiring& wiring, Id row) {
  const std::vector<Id>& members = wiring.rows[row];
  pools_.clear();
  for (const Id vertex : members) {
    Pool pool{0.01 * (x_[vertex] - packed_[vertex]), 0.01, wiring.position[vertex] + 1};
    for (const Way way : {up, down})
      for (const Link& link : wiring.links_of(vertex, way)) {
        pool.sum += x_[link.to] - packed_[vertex];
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

Id Sketch::gap_at(const Wiring& wiring, Id row, float x) const {
  const std::vector<Id>& members = wiring.rows[row];
  // Arms that share a gap may be slightly out of order, which this search tolerates.
  Id first = 0;
  for (Id last = wiring.width(row); first < last;) {
    const Id middle = first + (last - first) / 2;
    if (x_[members[middle]] < x)
      first = middle + 1;
    else
      last = middle;
  }
  return first;
}

float Sketch::nearest_in_gap(const Wiring& wiring, Id row, Id gap, float x) const {
  if (gap > 0) x = std::max(x, x_[wiring.rows[row][gap - 1]]);
  if (gap < wiring.width(row)) x = std::min(x, x_[wiring.rows[row][gap]]);
  return x;
}

void Sketch::set(Id vertex, float x) {
  if (vertex >= std::ssize(x_)) x_.resize(vertex + 1);
  x_[vertex] = x;
}

}  // namespace sugi::search
