#include "search/input_order.hpp"

#include <algorithm>
#include <sugi/plugin/random.hpp>
#include <tuple>

namespace sugi::search {
namespace {

// Without ports, a vertex's links are in input order. Upper rows catch the eye, and weigh more.
bool reads_backwards(const Wiring& wiring) {
  double votes = 0;
  for (Id vertex = 0; vertex < std::ssize(wiring.vertices); ++vertex) {
    const auto links = wiring.links_of(vertex, down);
    for (std::size_t at = 1; at < links.size(); ++at)
      if (const Id step = wiring.position[links[at].to] - wiring.position[links[at - 1].to];
          step != 0)
        votes += (step < 0 ? 1.0 : -1.0) /
                 static_cast<double>(links.size() * (wiring.vertices[vertex].row + 1));
  }
  return votes > 0;
}

void mirror(Wiring& wiring) {
  for (Id row = 0; row < wiring.row_count(); ++row) {
    std::reverse(wiring.rows[row].begin(), wiring.rows[row].end());
    wiring.renumber(row);
  }
  for (Vertex& vertex : wiring.vertices) {
    if (!vertex.border()) continue;
    vertex.role = vertex.role == Role::left_border ? Role::right_border : Role::left_border;
    vertex.cluster =
        vertex.role == Role::left_border ? vertex.origin : wiring.rules->tree.parent(vertex.origin);
  }
}

// Equal for vertices that can change places unnoticed.
std::uint64_t signature(const Wiring& wiring, Id vertex) {
  std::uint64_t sum = Random(wiring.vertices[vertex].cluster).next();
  for (const Way way : {up, down})
    for (const Link& link : wiring.links_of(vertex, way))
      sum += Random((std::uint64_t{1} << 32U) * link.to + link.port, link.weight).next();
  return sum;
}

void sort_twins(Wiring& wiring, Id row) {
  std::vector<std::tuple<std::uint64_t, Id, Id>> by_origin;
  std::vector<std::pair<std::uint64_t, Id>> by_position;
  for (const Id id : wiring.rows[row]) {
    const Vertex& vertex = wiring.vertices[id];
    if (vertex.role != Role::node || vertex.held || vertex.ported) continue;
    by_position.emplace_back(signature(wiring, id), wiring.position[id]);
    by_origin.emplace_back(by_position.back().first, vertex.origin, id);
  }
  std::sort(by_origin.begin(), by_origin.end());
  std::sort(by_position.begin(), by_position.end());
  for (std::size_t at = 0; at < by_origin.size(); ++at)
    wiring.rows[row][by_position[at].second] = std::get<2>(by_origin[at]);
  wiring.renumber(row);
}

}  // namespace

void prefer_input_order(Wiring& wiring) {
  const bool held = std::any_of(wiring.vertices.begin(), wiring.vertices.end(),
                                [](const Vertex& vertex) { return vertex.held; });
  if (!held && !wiring.ported && reads_backwards(wiring)) mirror(wiring);
  for (Id row = 0; row < wiring.row_count(); ++row) sort_twins(wiring, row);
}

}  // namespace sugi::search
