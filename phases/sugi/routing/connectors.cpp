// Splits the edges that share dummies into connectors. Of equal segments, that of the first edge is
// drawn. O(S), and O(S log S) if dummies are shared.
#include <algorithm>
#include <sugi/model/unclipped_ends.hpp>
#include <sugi/routing/attachments.hpp>
#include <sugi/routing/connectors.hpp>
#include <tuple>

namespace sugi::routing {
namespace {

/// Half the stretch over which a connector turns into the trunk that it joins.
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

/// Ends each connector that stops short of its node on the connector that carries on from there.
void find_junctions(const Scene& scene, std::span<const Id> drawn,
                    std::span<Connector> connectors) {
  const auto segment_edge = scene.graph.read(segments::edge);
  std::vector<Id> connector_of(scene.graph.edge_count(), none);
  for (Id index = 0; index < std::ssize(connectors); ++index)
    connector_of[connectors[index].edge] = index;
  for (Connector& connector : connectors) {
    for (const bool at_top : {true, false}) {
      Attachment& end = connector.end(at_top);
      if (end.node != none) continue;
      end.joins =
          connector_of[segment_edge[drawn[at_top ? connector.first - 1 : connector.last() + 1]]];
      end.exact = true;
      const Id layer =
          scene.layer[at_top ? scene.upper[connector.first] : scene.lower[connector.last()]];
      const double reach = at_top ? junction_reach : -junction_reach;
      end.lead = {{end.at.x, end.at.y - reach}};
      end.at.y = scene.within_reach(layer, end.at.y + reach);
    }
  }
}

}  // namespace

std::vector<Connector> make_connectors(const Scene& scene, bool direct) {
  const auto tail = scene.graph.read(edges::tail);
  const auto head = scene.graph.read(edges::head);
  const auto first = scene.graph.read(edges::first_segment);
  const auto count = scene.graph.read(edges::segment_count);
  const auto merged_into = scene.graph.read(edges::merged_into);
  const auto tail_unclipped = scene.graph.read(edges::tail_unclipped);
  const auto head_unclipped = scene.graph.read(edges::head_unclipped);
  const std::vector<Id> drawn = drawn_segments(scene);
  std::vector<Connector> connectors;
  connectors.reserve(tail.size());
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
    Connector& connector = connectors.emplace_back();
    connector = {edge, from, to - from + 1, scene.layer[tail[edge]] > scene.layer[head[edge]]};
    for (const bool at_top : {true, false}) {
      Attachment& end = connector.end(at_top);
      end.at = scene.centre(at_top ? scene.upper[from] : scene.lower[to]);
      if (at_top ? from != first[edge] : to != last) continue;
      end.node = (connector.is_tail(at_top) ? tail : head)[edge];
      end.free = !(connector.is_tail(at_top) ? tail_unclipped : head_unclipped)[edge];
    }
  }
  if (!drawn.empty()) find_junctions(scene, drawn, connectors);
  attach_ports(scene, connectors, direct);
  unite_ends(scene, connectors, direct);
  if (!direct) return connectors;
  for (Connector& connector : connectors) {
    for (Attachment* end : {&connector.top, &connector.bottom}) {
      if (!end->lead.empty()) end->at = end->lead.front();
      end->lead.clear();
    }
  }
  return connectors;
}

Buckets connectors_at_nodes(const Scene& scene, std::span<const Connector> connectors,
                            bool at_top) {
  return {scene.graph.node_count(), static_cast<Id>(connectors.size()),
          [&](Id index) { return connectors[index].end(at_top).node; }};
}

}  // namespace sugi::routing
