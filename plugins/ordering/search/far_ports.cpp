#include "search/far_ports.hpp"

#include <algorithm>
#include <map>
#include <utility>

namespace sugi::search {
namespace {

// A lane on the way down passes the edge's upper node.
bool in_lane(const Part& part, Id half, Way way) {
  const Id edge = part.edge_of_half[half];
  return edge != none && part.rules->edges[edge].far_port[opposite(way)];
}

Id& port_of(Part& part, Id half) { return part.halves[part.halves[half].twin].port; }

void sort_by_port(Part& part, const Vertex& vertex, Way way) {
  std::vector<std::pair<HalfSegment, Id>> ends;
  for (Id half = vertex.first[way]; half < vertex.first[way + 1]; ++half)
    ends.emplace_back(part.halves[half], part.edge_of_half[half]);
  std::ranges::stable_sort(ends, {},
                           [&](const auto& end) { return part.halves[end.first.twin].port; });
  for (Id half = vertex.first[way]; const auto& [segment, edge] : ends) {
    part.halves[half] = segment;
    part.edge_of_half[half] = edge;
    part.halves[segment.twin].twin = half++;
  }
}

// An edge of one segment keeps to one side of both its nodes.
std::pair<Id, Way> lane_of(const Part& part, Id half, Way way) {
  const bool single = part.vertices[part.halves[half].to].role == Role::node;
  return {part.edge_of_half[half], single ? down : way};
}

}  // namespace

std::vector<std::array<bool, 2>> find_far_ports(const Graph& graph) {
  std::vector<std::array<bool, 2>> far(graph.edge_count());
  // Orthogonal edges go round by port dummies.
  if (graph.rows(ports::table) == 0 || graph.setting(settings::edge_style) == EdgeStyle::orthogonal)
    return far;
  const auto tail = graph.read(edges::tail);
  const auto tail_port = graph.read(edges::tail_port);
  const auto head_port = graph.read(edges::head_port);
  const auto visible = graph.read(edges::visible);
  const auto first = graph.read(edges::first_segment);
  const auto count = graph.read(edges::segment_count);
  const auto upper = graph.read(segments::upper);
  const auto upper_offset = graph.read(segments::upper_offset);
  const auto lower_offset = graph.read(segments::lower_offset);
  const auto side = graph.read(ports::side);
  const auto freedom = graph.read(ports::freedom);
  const auto faces = [&](Id port, Side away) {
    return port != none && side[port] == away && freedom[port] != PortFreedom::free;
  };
  for (Id edge = 0; edge < std::ssize(tail); ++edge) {
    if (count[edge] == 0 || !visible[edge]) continue;
    const bool forward = upper[first[edge]] == tail[edge];
    far[edge][up] =
        faces((forward ? tail_port : head_port)[edge], Side::top) && upper_offset[first[edge]] == 0;
    far[edge][down] = faces((forward ? head_port : tail_port)[edge], Side::bottom) &&
                      lower_offset[first[edge] + count[edge] - 1] == 0;
  }
  return far;
}

bool open_lanes(Part& part) {
  if (!part.rules->any_far_port) return false;
  for (Id id = 0; id < std::ssize(part.vertices); ++id) {
    Vertex& vertex = part.vertices[id];
    if (vertex.role != Role::node) continue;
    for (const Way way : {up, down}) {
      Id lanes = 0;
      for (Id half = vertex.first[way]; half < vertex.first[way + 1]; ++half)
        lanes += in_lane(part, half, way) ? 1 : 0;
      if (lanes == 0 || lanes == vertex.degree(way)) continue;
      // Ranks stay below the degree, which is left for the lanes on the right.
      Id rank = 0;
      Id previous = none;
      for (Id half = vertex.first[way]; half < vertex.first[way + 1]; ++half) {
        if (in_lane(part, half, way)) continue;
        const Id port = port_of(part, half);
        if (std::exchange(previous, port) != port) ++rank;
        port_of(part, half) = rank;
      }
      part.lanes_at.emplace_back(id, way);
      vertex.ported = part.ported = true;
    }
  }
  choose_lane_sides(part);
  return !part.lanes_at.empty();
}

void choose_lane_sides(Part& part) {
  std::map<std::pair<Id, Way>, std::int64_t> excess_on_left;
  std::vector<Id> others;
  for (const auto& [id, way] : part.lanes_at) {
    const Vertex& vertex = part.vertices[id];
    others.clear();
    for (Id half = vertex.first[way]; half < vertex.first[way + 1]; ++half)
      if (const Id edge = part.edge_of_half[half];
          edge != none && part.rules->edges[edge].visible && !in_lane(part, half, way))
        others.push_back(part.position[part.halves[half].to]);
    std::ranges::sort(others);
    for (Id half = vertex.first[way]; half < vertex.first[way + 1]; ++half) {
      if (!in_lane(part, half, way)) continue;
      const auto same = std::ranges::equal_range(others, part.position[part.halves[half].to]);
      excess_on_left[lane_of(part, half, way)] +=
          (same.begin() - others.begin()) - (others.end() - same.end());
    }
  }
  for (const auto& [id, way] : part.lanes_at) {
    const Vertex& vertex = part.vertices[id];
    for (Id half = vertex.first[way]; half < vertex.first[way + 1]; ++half)
      if (in_lane(part, half, way))
        port_of(part, half) = excess_on_left[lane_of(part, half, way)] < 0 ? 0 : vertex.degree(way);
    sort_by_port(part, vertex, way);
  }
}

}  // namespace sugi::search
