// Splits the edges that share dummies into strands. Of equal segments, that of the first edge is
// drawn. O(S), and O(S log S) if dummies are shared.
#include "curves/strands.hpp"

#include <tuple>

namespace sugi::routing {
namespace {

/// Half the stretch over which a strand turns into the trunk that it joins.
constexpr double junction_reach = 14;

/// For each segment, the one that is drawn for it. Empty if no dummy is shared.
std::vector<Id> drawn_segments(const Scene& scene) {
  const auto edge = scene.graph.read(segments::edge);
  const auto merged_into = scene.graph.read(edges::merged_into);
  const auto count = static_cast<Id>(edge.size());
  const auto is_guest = [&](Id vertex, Id segment) {
    return !scene.is_node(vertex) && scene.vertex_edge[vertex] != edge[segment];
  };
  bool shared = false;
  for (Id segment = 0; segment < count && !shared; ++segment)
    shared = is_guest(scene.lower[segment], segment);
  if (!shared) return {};

  std::vector<Id> drawn(count);
  Buckets below(static_cast<Id>(scene.x.size()), scene.upper);
  for (Id vertex = 0; vertex < below.size(); ++vertex) {
    const std::span<Id> list = below[vertex];
    const auto key = [&](Id segment) {
      return std::tuple(scene.lower[segment], merged_into[edge[segment]] != none, edge[segment]);
    };
    std::sort(list.begin(), list.end(), [&](Id a, Id b) { return key(a) < key(b); });
    for (std::size_t at = 0; at < list.size(); ++at) {
      const Id lower = scene.lower[list[at]];
      const bool repeats = at > 0 && scene.lower[list[at - 1]] == lower &&
                           !(scene.is_node(vertex) && scene.is_node(lower));
      drawn[list[at]] = repeats ? drawn[list[at - 1]] : list[at];
    }
  }
  return drawn;
}

/// Ends each strand that stops short of its node on the strand that carries on from there.
void find_junctions(const Scene& scene, std::span<const Id> drawn, std::span<Strand> strands) {
  const auto segment_edge = scene.graph.read(segments::edge);
  std::vector<Id> strand_of(scene.graph.edge_count(), none);
  for (Id index = 0; index < std::ssize(strands); ++index) strand_of[strands[index].edge] = index;
  for (Strand& strand : strands) {
    for (const bool at_top : {true, false}) {
      End& end = strand.end(at_top);
      if (end.node != none) continue;
      end.joins = strand_of[segment_edge[drawn[at_top ? strand.first - 1 : strand.last() + 1]]];
      end.exact = true;
      strands[end.joins].pin(end.at, 2);
      const Id layer = scene.layer[at_top ? scene.upper[strand.first] : scene.lower[strand.last()]];
      const double reach = at_top ? junction_reach : -junction_reach;
      end.lead = {end.at};
      end.at.y = scene.within_reach(layer, end.at.y + reach);
    }
  }
}

}  // namespace

std::vector<Strand> make_strands(const Scene& scene) {
  const auto tail = scene.graph.read(edges::tail);
  const auto head = scene.graph.read(edges::head);
  const auto first = scene.graph.read(edges::first_segment);
  const auto count = scene.graph.read(edges::segment_count);
  const auto merged_into = scene.graph.read(edges::merged_into);
  const std::vector<Id> drawn = drawn_segments(scene);
  std::vector<Strand> strands;
  strands.reserve(tail.size());
  for (Id edge = 0; edge < std::ssize(tail); ++edge) {
    if (scene.layer[tail[edge]] == scene.layer[head[edge]] || merged_into[edge] != none) continue;
    const Id last = first[edge] + count[edge] - 1;
    Id from = first[edge];
    Id to = last;
    if (!drawn.empty()) {
      while (from <= last && drawn[from] != from) ++from;
      while (to > from && drawn[to] != to) --to;
      if (from > last) from = first[edge];
    }
    Strand& strand = strands.emplace_back();
    strand = {edge, from, to - from + 1, scene.layer[tail[edge]] > scene.layer[head[edge]]};
    for (const bool at_top : {true, false}) {
      End& end = strand.end(at_top);
      end.at = scene.centre(at_top ? scene.upper[from] : scene.lower[to]);
      if (at_top ? from != first[edge] : to != last) continue;
      end.node = (strand.is_tail(at_top) ? tail : head)[edge];
      end.free = true;
    }
  }
  if (!drawn.empty()) find_junctions(scene, drawn, strands);
  return strands;
}

Buckets strands_at_nodes(const Scene& scene, std::span<const Strand> strands, bool at_top) {
  return {scene.graph.node_count(), static_cast<Id>(strands.size()),
          [&](Id index) { return strands[index].end(at_top).node; }};
}

void align_junctions(std::span<Strand> strands, std::vector<bool>& changed) {
  Trace trunk;
  for (Id index = 0; index < std::ssize(strands); ++index) {
    for (End* end : {&strands[index].top, &strands[index].bottom}) {
      if (end->joins == none) continue;
      strands[end->joins].trace(trunk);
      end->at.x = trunk.x_at(end->at.y);
      changed[index] = true;
    }
  }
}

void close_junctions(std::span<Strand> strands) {
  Trace trunk;
  for (const bool at_top : {true, false}) {
    // Junctions nearer to the common node come first, as the others lie on their strands.
    std::vector<std::pair<double, Id>> joining;
    for (Id index = 0; index < std::ssize(strands); ++index)
      if (const End& end = strands[index].end(at_top); end.joins != none)
        joining.emplace_back(at_top ? end.at.y : -end.at.y, index);
    std::sort(joining.begin(), joining.end());
    for (const auto& [depth, index] : joining) {
      Strand& strand = strands[index];
      strands[strand.end(at_top).joins].trace(trunk);
      Point& tip = (at_top ? strand.path.front() : strand.path.back()).at;
      tip.x = trunk.x_at(tip.y);
    }
  }
}

}  // namespace sugi::routing
