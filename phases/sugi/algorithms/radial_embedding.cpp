// Radial embeddings after Bachmaier and Forster (2006). Crossings are counted on the unrolled rings
// with the accumulator tree of Barth, Juenger and Mutzel (2004), asked once for each turn.
#include <algorithm>
#include <sugi/algorithms/crossings.hpp>
#include <sugi/algorithms/order.hpp>
#include <sugi/algorithms/radial_embedding.hpp>

namespace sugi {

std::int32_t radial_pair_crossings(Id upper_order, Id lower_order, std::int32_t winding) {
  const int a = std::clamp(upper_order, -1, 1);
  const int b = std::clamp(lower_order, -1, 1);
  return std::max(0, (std::abs(2 * winding + b - a) + std::abs(a) + std::abs(b)) / 2 - 1);
}

RadialEmbedding::RadialEmbedding(const Graph& graph)
    : layer_(graph.read(vertices::layer)),
      upper_(graph.read(segments::upper)),
      lower_(graph.read(segments::lower)),
      inward_(graph.rows(vertices::table), lower_),
      outward_(graph.rows(vertices::table), upper_),
      rings_(vertices_in_order(graph)) {
  const auto order = graph.read(vertices::order);
  const auto winding = graph.read(segments::winding);
  const auto crossing_weight = graph.read(edges::crossing_weight);
  order_.assign(order.begin(), order.end());
  winding_.assign(winding.begin(), winding.end());
  for (const Id edge : graph.read(segments::edge)) weight_.push_back(crossing_weight[edge]);
}

void RadialEmbedding::write(Graph& graph) const {
  write_order(graph, rings_);
  std::copy(winding_.begin(), winding_.end(), graph.write(segments::winding).begin());
}

void RadialEmbedding::set_ring(Id index, std::span<const Id> vertices) {
  for (Id at = 0; at < std::ssize(vertices); ++at) {
    rings_[index][at] = vertices[at];
    order_[vertices[at]] = at;
  }
}

void RadialEmbedding::carry_over_ray(Id vertex, std::int32_t turns) {
  for (const Id segment : inward_[vertex]) winding_[segment] += turns;
  for (const Id segment : outward_[vertex]) winding_[segment] -= turns;
}

void RadialEmbedding::swap_with_next(Id index, Id at) {
  const auto members = rings_[index];
  const Id next = at + 1 == std::ssize(members) ? 0 : at + 1;
  if (next == 0) {
    carry_over_ray(members[at], 1);
    carry_over_ray(members[next], -1);
  }
  std::swap(members[at], members[next]);
  std::swap(order_[members[at]], order_[members[next]]);
}

void RadialEmbedding::rotate(Id index, std::int64_t first) {
  const auto members = rings_[index];
  const auto size = std::ssize(members);
  if (size == 0) return;
  const auto start = (first % size + size) % size;
  const auto laps = static_cast<std::int32_t>((first - start) / size);
  for (Id at = 0; at < size; ++at) carry_over_ray(members[at], -laps - (at < start ? 1 : 0));
  std::rotate(members.begin(), members.begin() + start, members.end());
  for (Id at = 0; at < size; ++at) order_[members[at]] = at;
}

std::int64_t RadialEmbedding::crossings_outside(Id index) const {
  std::vector<std::pair<std::int64_t, std::int32_t>> ends;
  for (const Id vertex : rings_[index]) {
    const auto first = std::ssize(ends);
    for (const Id segment : outward_[vertex])
      ends.emplace_back(far_position(segment, Toward::outer), weight_[segment]);
    std::sort(ends.begin() + first, ends.end());
  }
  if (ends.empty()) return 0;
  const auto [lowest, highest] = std::minmax_element(ends.begin(), ends.end());
  const auto width = static_cast<Id>(highest->first - lowest->first + 1);
  const auto period = static_cast<Id>(rings_[index + 1].size());
  Accumulator earlier;
  earlier.reset(width);
  std::int64_t total = 0;
  std::int64_t sum = 0;
  for (const auto& [far, weight] : ends) {
    // An earlier segment crosses each copy of this one that starts after it and ends before it,
    // and each that starts a turn or more before it and ends after it.
    const auto at = static_cast<Id>(far - lowest->first);
    for (Id copy = at; copy < width; copy += period)
      sum += weight * (total - earlier.before(copy + 1));
    for (Id copy = at - period; copy > 0; copy -= period) sum += weight * earlier.before(copy);
    earlier.add(at, weight);
    total += weight;
  }
  return sum;
}

std::int64_t RadialEmbedding::crossings() const {
  std::int64_t sum = 0;
  for (Id index = 0; index + 1 < ring_count(); ++index) sum += crossings_outside(index);
  return sum;
}

}  // namespace sugi
