// Radial embeddings after Bachmaier and Forster (2006). Crossings are counted on the unrolled rings
// with the accumulator tree of Barth, Juenger and Mutzel (2004), asked once for each turn.
#include <algorithm>
#include <sugi/ordering/order.hpp>
#include <sugi/ordering/radial_embedding.hpp>

namespace sugi {
namespace {

struct OuterEnd {
  std::int64_t far;
  Id segment;
  std::int32_t weight;

  bool operator<(const OuterEnd& other) const { return far < other.far; }
};

/// The segments that leave a ring outward, by their inner ends and then their outer ones.
std::vector<OuterEnd> ends_outside(const RadialEmbedding& embedding, Id ring) {
  std::vector<OuterEnd> ends;
  for (const Id vertex : embedding.ring(ring)) {
    const auto first = std::ssize(ends);
    for (const Id segment : embedding.segments(vertex, Toward::outer))
      ends.push_back(
          {embedding.far_position(segment, Toward::outer), segment, embedding.weight(segment)});
    std::sort(ends.begin() + first, ends.end());
  }
  return ends;
}

/// Calls `visit` with each segment and the weight of its crossings with those before it.
template <class Visit>
void cross_with_earlier(const std::vector<OuterEnd>& ends, std::int64_t period,
                        const Visit& visit) {
  if (ends.empty()) return;
  const auto [lowest, highest] = std::minmax_element(ends.begin(), ends.end());
  const auto width = static_cast<Id>(highest->far - lowest->far + 1);
  Accumulator earlier;
  earlier.reset(width);
  std::int64_t total = 0;
  for (const OuterEnd& end : ends) {
    // An earlier segment crosses each copy of this one that starts after it and ends before it,
    // and each that starts before it and ends after it.
    const auto at = static_cast<Id>(end.far - lowest->far);
    std::int64_t crossed = 0;
    for (Id copy = at; copy < width; copy += period) crossed += total - earlier.before(copy + 1);
    for (Id copy = at - period; copy > 0; copy -= period) crossed += earlier.before(copy);
    visit(end, crossed);
    earlier.add(at, end.weight);
    total += end.weight;
  }
}

}  // namespace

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

std::int64_t RadialEmbedding::crossings() const {
  std::int64_t sum = 0;
  for (Id index = 0; index + 1 < ring_count(); ++index)
    cross_with_earlier(
        ends_outside(*this, index), std::ssize(rings_[index + 1]),
        [&](const OuterEnd& end, std::int64_t crossed) { sum += end.weight * crossed; });
  return sum;
}

Crossings count_radial_crossings(const Graph& graph) {
  const RadialEmbedding embedding(graph);
  const auto edge = graph.read(segments::edge);
  std::vector<std::int64_t> on_edge(graph.edge_count());
  for (Id index = 0; index + 1 < embedding.ring_count(); ++index) {
    std::vector<OuterEnd> ends = ends_outside(embedding, index);
    for (OuterEnd& end : ends) end.weight = std::min(end.weight, 1);
    // In the mirror image, the later segments are the earlier ones.
    for (int image = 0; image < 2; ++image) {
      cross_with_earlier(ends, std::ssize(embedding.ring(index + 1)),
                         [&](const OuterEnd& end, std::int64_t crossed) {
                           on_edge[edge[end.segment]] += end.weight * crossed;
                         });
      std::reverse(ends.begin(), ends.end());
      for (OuterEnd& end : ends) end.far = -end.far;
    }
  }
  Crossings crossings{.weighted = embedding.crossings()};
  for (const std::int64_t count : on_edge) {
    crossings.plain += count;
    crossings.bottleneck = std::max(crossings.bottleneck, count);
  }
  crossings.plain /= 2;
  return crossings;
}

}  // namespace sugi
