#include <algorithm>
#include <cmath>
#include <sugi/model/port_columns.hpp>
#include <sugi/ordering/counting/in_layer.hpp>
#include <sugi/ordering/crossings.hpp>

namespace sugi {

InLayerCounter::InLayerCounter(const Graph& graph, const LayerOrder& order) : order_(&order) {
  const auto from = graph.read(flats::from);
  const auto to = graph.read(flats::to);
  const auto flat_edge = graph.read(flats::edge);
  const auto flat_side = graph.read(flats::side);
  const auto kind = graph.read(vertices::kind);
  const auto port_offset = graph.read(vertices::port_offset);
  const auto weight = graph.read(edges::crossing_weight);
  const auto tail_port = graph.read(edges::tail_port);
  const auto head_port = graph.read(edges::head_port);
  const auto port_side = graph.read(ports::side);
  const auto port_x = graph.read(ports::x);
  for (Id flat = 0; flat < std::ssize(from); ++flat) {
    if (flat_side[flat] == Side::left || flat_side[flat] == Side::right) continue;
    const Side side = flat_side[flat] == Side::bottom ? Side::bottom : Side::top;
    const bool from_dummy = kind[from[flat]] == VertexKind::port;
    if (from_dummy || kind[to[flat]] == VertexKind::port) {
      const Id dummy = from_dummy ? from[flat] : to[flat];
      arcs_.push_back({dummy, from_dummy ? to[flat] : from[flat], 0, port_offset[dummy], side,
                       order.load(dummy, side == Side::top ? Side::bottom : Side::top)});
      continue;
    }
    const auto offset = [&](Id port) {
      return port != none && port_side[port] == side ? port_x[port] : unset;
    };
    const Id edge = flat_edge[flat];
    arcs_.push_back({from[flat], to[flat], offset(tail_port[edge]), offset(head_port[edge]), side,
                     weight[edge]});
  }
  const auto layer = graph.read(vertices::layer);
  const Id count = static_cast<Id>(arcs_.size());
  in_layer_ = Buckets(order.layer_count(), count, [&](Id arc) { return layer[arcs_[arc].from]; });
  ends_at_ = Buckets(order.vertex_count(), 2 * count, [&](Id end) {
    return end % 2 == 0 ? arcs_[end / 2].from : arcs_[end / 2].to;
  });
}

InLayerCounter::Span InLayerCounter::span(const Arc& arc, Id from_position, Id to_position) {
  Span ends{{from_position, arc.from_offset}, {to_position, arc.to_offset}, arc.weight};
  if (from_position > to_position) std::swap(ends.low, ends.high);
  if (std::isnan(ends.low.offset)) ends.low.offset = HUGE_VAL;
  if (std::isnan(ends.high.offset)) ends.high.offset = -HUGE_VAL;
  return ends;
}

std::int64_t InLayerCounter::with_segments(Id layer, Side side, std::span<const Span> spans) const {
  std::vector<Spot> spots;
  std::vector<std::int64_t> before{0};
  for (const Id vertex : order_->layer(layer))
    for (const Id segment : order_->segments(vertex, side)) {
      spots.push_back(order_->near(segment, side));
      before.push_back(before.back() + order_->weight(segment));
    }
  std::int64_t crossings = 0;
  for (const Span& arc : spans)
    crossings += arc.weight * (before[std::ranges::lower_bound(spots, arc.high) - spots.begin()] -
                               before[std::ranges::upper_bound(spots, arc.low) - spots.begin()]);
  return crossings;
}

// An arc crosses those that start before it and end inside it.
std::int64_t InLayerCounter::with_each_other(std::span<Span> spans) {
  std::vector<Spot> highs;
  for (const Span& arc : spans) highs.push_back(arc.high);
  std::ranges::sort(highs);
  // Of arcs with one start the longest comes first, and so ends inside none of the others.
  std::ranges::sort(spans, [](const Span& a, const Span& b) {
    return a.low != b.low ? a.low < b.low : b.high < a.high;
  });
  Accumulator started;
  started.reset(static_cast<Id>(highs.size()));
  std::int64_t crossings = 0;
  for (const Span& arc : spans) {
    const auto low = static_cast<Id>(std::ranges::upper_bound(highs, arc.low) - highs.begin());
    const auto high = static_cast<Id>(std::ranges::lower_bound(highs, arc.high) - highs.begin());
    crossings += arc.weight * (started.before(high) - started.before(low));
    started.add(high, arc.weight);
  }
  return crossings;
}

std::int64_t InLayerCounter::count(Id layer) const {
  std::int64_t crossings = 0;
  for (const Side side : {Side::top, Side::bottom}) {
    std::vector<Span> spans;
    for (const Id index : in_layer_[layer])
      if (const Arc& arc = arcs_[index]; arc.side == side)
        spans.push_back(span(arc, order_->position(arc.from), order_->position(arc.to)));
    if (!spans.empty()) crossings += with_segments(layer, side, spans) + with_each_other(spans);
  }
  return crossings;
}

// Only a pair with an end at each of the two vertices can change.
std::int64_t InLayerCounter::around(Id left, Id right, Id left_position, Id right_position) const {
  const auto position = [&](Id vertex) {
    if (vertex == left) return left_position;
    return vertex == right ? right_position : order_->position(vertex);
  };
  const auto placed = [&](const Arc& arc) {
    return span(arc, position(arc.from), position(arc.to));
  };
  const auto joins_both = [&](const Arc& arc) {
    return std::minmax(arc.from, arc.to) == std::minmax(left, right);
  };
  std::int64_t crossings = 0;
  for (const auto& [own, other] : {std::pair(left, right), std::pair(right, left)})
    for (const Id end : ends_at_[own]) {
      const Arc& arc = arcs_[end / 2];
      const Span a = placed(arc);
      for (const Id segment : order_->segments(other, arc.side))
        if (const Spot spot{position(other), order_->near(segment, arc.side).offset};
            a.low < spot && spot < a.high)
          crossings += a.weight * order_->weight(segment);
      if (own == right) continue;
      for (const Id other_end : ends_at_[other]) {
        const Arc& second = arcs_[other_end / 2];
        if (second.side != arc.side) continue;
        // Two arcs that both join the pair meet here twice.
        if (other_end / 2 <= end / 2 && joins_both(arc) && joins_both(second)) continue;
        if (const Span b = placed(second); (a.low < b.low && b.low < a.high && a.high < b.high) ||
                                           (b.low < a.low && a.low < b.high && b.high < a.high))
          crossings += a.weight * b.weight;
      }
    }
  return crossings;
}

PairCrossings InLayerCounter::count(Id left, Id right) const {
  if (ends_at_[left].empty() && ends_at_[right].empty()) return {};
  const Id position = order_->position(left);
  return {around(left, right, position, position + 1), around(left, right, position + 1, position)};
}

}  // namespace sugi
