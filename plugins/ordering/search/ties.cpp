#include "search/ties.hpp"

#include <algorithm>
#include <sugi/ordering/crossings.hpp>
#include <sugi/plugin/random.hpp>
#include <tuple>

namespace sugi::search {
namespace {

// Without ports, a vertex's segments are in input order. Upper layers catch the eye, and weigh
// more.
bool reads_backwards(const Part& part) {
  double votes = 0;
  for (Id vertex = 0; vertex < std::ssize(part.vertices); ++vertex) {
    const auto halves = part.halves_of(vertex, down);
    for (std::size_t at = 1; at < halves.size(); ++at)
      if (const Id step = part.position[halves[at].to] - part.position[halves[at - 1].to];
          step != 0)
        votes += (step < 0 ? 1.0 : -1.0) /
                 static_cast<double>(halves.size() * (part.vertices[vertex].layer + 1));
  }
  return votes > 0;
}

bool can_mirror(const Part& part) {
  return !part.ported && std::ranges::none_of(part.vertices, &Vertex::held);
}

// A cluster's borders keep their sides.
void mirror(Part& part) {
  std::vector<Id*> open;
  for (Id layer = 0; layer < part.layer_count(); ++layer) {
    std::ranges::reverse(part.layers[layer]);
    for (Id& vertex : part.layers[layer]) {
      if (part.vertices[vertex].role == Role::right_border) {
        open.push_back(&vertex);
      } else if (part.vertices[vertex].role == Role::left_border) {
        std::swap(vertex, *open.back());
        open.pop_back();
      }
    }
    part.renumber(layer);
  }
}

// Equal for vertices that can change places unnoticed.
std::uint64_t signature(const Part& part, Id vertex) {
  std::uint64_t sum = Random(part.vertices[vertex].cluster).next();
  for (const Way way : {up, down})
    for (const HalfSegment& half : part.halves_of(vertex, way))
      sum += Random((std::uint64_t{1} << 32U) * half.to + half.port, half.weight).next();
  return sum;
}

template <class RankOf>
void sort_twins(Part& part, Id layer, const RankOf& rank_of) {
  std::vector<std::tuple<std::uint64_t, Id, Id>> by_origin;
  std::vector<std::pair<std::uint64_t, Id>> by_position;
  for (const Id id : part.layers[layer]) {
    const Vertex& vertex = part.vertices[id];
    if (vertex.role != Role::node || vertex.held || vertex.ported) continue;
    by_position.emplace_back(signature(part, id), part.position[id]);
    by_origin.emplace_back(by_position.back().first, rank_of(id), id);
  }
  std::sort(by_origin.begin(), by_origin.end());
  std::sort(by_position.begin(), by_position.end());
  for (std::size_t at = 0; at < by_origin.size(); ++at)
    part.layers[layer][by_position[at].second] = std::get<2>(by_origin[at]);
  part.renumber(layer);
}

}  // namespace

void prefer_input_order(Part& part) {
  if (can_mirror(part) && reads_backwards(part)) mirror(part);
  for (Id layer = 0; layer < part.layer_count(); ++layer)
    sort_twins(part, layer, [&](Id vertex) { return part.vertices[vertex].origin; });
}

void prefer_first_order(Part& part) {
  const auto sort_all_twins = [&] {
    for (Id layer = 0; layer < part.layer_count(); ++layer)
      sort_twins(part, layer, [](Id vertex) { return vertex; });
  };
  sort_all_twins();
  if (!can_mirror(part)) return;
  const std::int64_t unmirrored = count_inversions(part);
  mirror(part);
  sort_all_twins();
  if (count_inversions(part) < unmirrored) return;
  mirror(part);
  sort_all_twins();
}

std::int64_t count_inversions(const Part& part) {
  std::int64_t total = 0;
  Accumulator seen;
  std::vector<Id> landmarks;
  for (const std::vector<Id>& layer : part.layers) {
    landmarks.clear();
    for (const Id vertex : layer)
      if (part.vertices[vertex].landmark()) landmarks.push_back(vertex);
    if (std::ranges::is_sorted(landmarks)) continue;
    const auto [least, most] = std::ranges::minmax(landmarks);
    seen.reset(most - least + 1);
    for (const Id vertex : landmarks) {
      total += seen.before(most - vertex);
      seen.add(most - vertex, 1);
    }
  }
  return total;
}

}  // namespace sugi::search
