#include <algorithm>
#include <sugi/ordering/counting/hyperedges.hpp>
#include <sugi/ordering/crossings.hpp>
#include <sugi/support/disjoint_sets.hpp>

namespace sugi {
namespace {

using SpotPair = std::pair<Spot, Spot>;

/// How many pairs (a, b) have a.first < b.first and a.second > b.second.
std::int64_t inversions(std::vector<SpotPair>& pairs) {
  std::vector<Spot> seconds;
  seconds.reserve(pairs.size());
  for (const SpotPair& pair : pairs) seconds.push_back(pair.second);
  std::ranges::sort(seconds);
  std::ranges::sort(pairs);
  Accumulator passed;
  passed.reset(static_cast<Id>(seconds.size()));
  std::int64_t count = 0;
  for (std::int64_t seen = 0; const SpotPair& pair : pairs) {
    const auto rank =
        static_cast<Id>(std::ranges::lower_bound(seconds, pair.second) - seconds.begin());
    count += seen++ - passed.before(rank + 1);
    passed.add(rank, 1);
  }
  return count;
}

/// How many pairs of spans reach into each other.
std::int64_t overlaps(std::vector<SpotPair>& spans) {
  std::ranges::sort(spans);
  std::vector<Spot> open;
  std::int64_t count = 0;
  for (const auto& [low, high] : spans) {
    for (; !open.empty() && open.front() <= low; open.pop_back())
      std::ranges::pop_heap(open, std::greater());
    count += std::ssize(open);
    open.push_back(high);
    std::ranges::push_heap(open, std::greater());
  }
  return count;
}

}  // namespace

HyperedgeCounter::HyperedgeCounter(const Graph& graph, const LayerOrder& order) : order_(&order) {
  const auto edge = graph.read(segments::edge);
  const auto tail = graph.read(edges::tail);
  const auto tail_port = graph.read(edges::tail_port);
  const auto head_port = graph.read(edges::head_port);
  const Id nodes = graph.node_count();
  const Id segment_count = static_cast<Id>(edge.size());
  DisjointSets sets(segment_count);
  std::vector<Id> last_at_port(graph.rows(ports::table), none);
  for (Id vertex = 0; vertex < order.vertex_count(); ++vertex)
    for (const Side side : {Side::top, Side::bottom}) {
      const auto segments = order.segments(vertex, side);
      const auto port_of = [&](Id segment) {
        return (tail[edge[segment]] == vertex ? tail_port : head_port)[edge[segment]];
      };
      for (const Id segment : segments) {
        if (order.weight(segment) == 0) continue;
        if (vertex >= nodes) {
          sets.unite(segment, segments.front());
        } else if (const Id port = port_of(segment); port != none) {
          if (last_at_port[port] != none) sets.unite(segment, last_at_port[port]);
          last_at_port[port] = segment;
        }
      }
      for (const Id segment : segments)
        if (vertex < nodes && port_of(segment) != none) last_at_port[port_of(segment)] = none;
    }
  members_ = Buckets(segment_count, segment_count, [&](Id segment) {
    return order.weight(segment) == 0 ? none : sets.find(segment);
  });
}

std::int64_t HyperedgeCounter::count(Id layer) const {
  std::vector<SpotPair> leftmost;
  std::vector<SpotPair> upper_spans;
  std::vector<SpotPair> lower_spans;
  for (const Id vertex : order_->layer(layer))
    for (const Id first : order_->segments(vertex, Side::bottom)) {
      if (members_[first].empty()) continue;
      const auto span = [&](Side side) {
        const auto spot = [&](Id segment) { return order_->near(segment, side); };
        const auto [low, high] = std::ranges::minmax(members_[first], {}, spot);
        return SpotPair(spot(low), spot(high));
      };
      upper_spans.push_back(span(Side::bottom));
      lower_spans.push_back(span(Side::top));
      leftmost.emplace_back(upper_spans.back().first, lower_spans.back().first);
    }
  return inversions(leftmost) + overlaps(upper_spans) + overlaps(lower_spans);
}

}  // namespace sugi
