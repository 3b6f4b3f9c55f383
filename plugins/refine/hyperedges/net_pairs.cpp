#include "hyperedges/net_pairs.hpp"

#include <algorithm>
#include <map>

namespace sugi::hyperedges {
namespace {

/// The side of its layer on which each shore's stems stand.
constexpr std::array shore_sides{Side::bottom, Side::top};

/// Where each segment ends in one of its two layers.
struct Ends {
  std::vector<Id> vertex;
  std::vector<Id> rank;
  /// The first segment that shares its stem, and for that one, how many do.
  std::vector<Id> stem;
  std::vector<Id> users;
};

Ends ends_on(const Graph& graph, const LayerOrder& order, Side side) {
  const auto edge = graph.read(segments::edge);
  const auto tail = graph.read(edges::tail);
  const auto tail_port = graph.read(edges::tail_port);
  const auto head_port = graph.read(edges::head_port);
  const Id nodes = graph.node_count();
  const std::vector<Id> zeros(edge.size());
  Ends ends{zeros, zeros, zeros, zeros};
  for (Id vertex = 0; vertex < order.vertex_count(); ++vertex) {
    const auto segments = order.segments(vertex, side);
    std::map<std::pair<Id, bool>, Id> first_at_port;
    Id rank = 0;
    for (std::size_t at = 0; at < segments.size(); ++at) {
      const Id segment = segments[at];
      if (at > 0 && order.near(segment, side) != order.near(segments[at - 1], side)) ++rank;
      const bool leaves = tail[edge[segment]] == vertex;
      const Id port = (leaves ? tail_port : head_port)[edge[segment]];
      Id stem = vertex < nodes ? segment : segments.front();
      if (vertex < nodes && port != none)
        stem = first_at_port.try_emplace({port, leaves}, segment).first->second;
      ends.vertex[segment] = vertex;
      ends.rank[segment] = rank;
      ends.stem[segment] = stem;
      ++ends.users[stem];
    }
  }
  return ends;
}

template <class Item>
void sort_unique(std::vector<Item>& items) {
  std::ranges::sort(items);
  items.erase(std::unique(items.begin(), items.end()), items.end());
}

}  // namespace

NetPairs::NetPairs(const Graph& graph, const LayerOrder& order) : order_(&order) {
  const std::array ends{ends_on(graph, order, shore_sides[0]),
                        ends_on(graph, order, shore_sides[1])};
  const Id segments = graph.rows(segments::table);
  for (Id segment = 0; segment < segments; ++segment) {
    if (order.weight(segment) == 0) continue;
    const auto users = [&](Id shore) { return ends[shore].users[ends[shore].stem[segment]]; };
    const Id hub = users(1) > users(0) ? 1 : 0;
    const Id net = 2 * ends[hub].stem[segment] + hub;
    for (const Id shore : {0, 1}) {
      shores_[shore].stems.push_back({ends[shore].vertex[segment], ends[shore].rank[segment], net});
      shores_[shore].vertex_and_net.emplace_back(ends[shore].vertex[segment], net);
    }
  }
  for (Shore& shore : shores_) {
    sort_unique(shore.stems);
    sort_unique(shore.vertex_and_net);
    shore.of_net = Buckets(2 * segments, static_cast<Id>(shore.stems.size()),
                           [&](Id stem) { return shore.stems[stem].net; });
    shore.at_vertex = Buckets(order.vertex_count(), static_cast<Id>(shore.vertex_and_net.size()),
                              [&](Id row) { return shore.vertex_and_net[row].first; });
  }
}

// With `left` and `right` in each other's places, if they are vertices.
NetPairs::Relation NetPairs::relate(const Shore& shore, Id first, Id second, Id left,
                                    Id right) const {
  const auto place = [&](Id index) {
    const Stem& stem = shore.stems[index];
    const std::int64_t position =
        order_->position(stem.vertex) + (stem.vertex == left) - (stem.vertex == right);
    return position * (std::int64_t{1} << 32U) + stem.rank;
  };
  const auto hull = [&](Id net) {
    std::pair<std::int64_t, std::int64_t> ends{INT64_MAX, INT64_MIN};
    for (const Id stem : shore.of_net[net])
      ends = {std::min(ends.first, place(stem)), std::max(ends.second, place(stem))};
    return ends;
  };
  const auto a = hull(first);
  const auto b = hull(second);
  Relation relation{a.second <= b.first, b.second <= a.first};
  if (relation.first_before || relation.second_before) return relation;
  for (const Id stem : shore.of_net[first])
    relation.first_within += b.first < place(stem) && place(stem) < b.second ? 1 : 0;
  for (const Id stem : shore.of_net[second])
    relation.second_within += a.first < place(stem) && place(stem) < a.second ? 1 : 0;
  return relation;
}

// The same whichever of the two layers is on top.
std::int64_t NetPairs::crossings(const Relation& above, const Relation& below) {
  if ((above.first_before && below.first_before) || (above.second_before && below.second_before))
    return 0;
  return std::max(1, std::min(below.first_within + above.second_within,
                              below.second_within + above.first_within));
}

PairCrossings NetPairs::count(Id left, Id right, std::int64_t& work) const {
  PairCrossings total;
  for (const Id near : {0, 1}) {
    const Shore& shore = shores_[near];
    const Shore& other = shores_[1 - near];
    const auto touches = [&](Id net, Id vertex) {
      return std::ranges::any_of(shore.of_net[net],
                                 [&](Id stem) { return shore.stems[stem].vertex == vertex; });
    };
    for (const Id left_row : shore.at_vertex[left])
      for (const Id right_row : shore.at_vertex[right]) {
        const Id a = shore.vertex_and_net[left_row].second;
        const Id b = shore.vertex_and_net[right_row].second;
        work += std::ssize(shore.of_net[a]) + std::ssize(shore.of_net[b]) +
                std::ssize(other.of_net[a]) + std::ssize(other.of_net[b]);
        // Two nets that are both at both vertices meet here twice.
        if (a == b || (a > b && touches(a, right) && touches(b, left))) continue;
        const Relation far = relate(other, a, b, none, none);
        const Relation kept = relate(shore, a, b, none, none);
        const Relation switched = relate(shore, a, b, left, right);
        total += {crossings(kept, far), crossings(switched, far)};
      }
  }
  return total;
}

}  // namespace sugi::hyperedges
