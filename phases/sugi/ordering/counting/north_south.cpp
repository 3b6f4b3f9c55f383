#include <algorithm>
#include <sugi/model/port_columns.hpp>
#include <sugi/ordering/counting/north_south.hpp>

namespace sugi {

NorthSouthCounter::NorthSouthCounter(const Graph& graph, const LayerOrder& order)
    : order_(&order), stub_of_(order.vertex_count(), none) {
  const auto from = graph.read(flats::from);
  const auto to = graph.read(flats::to);
  const auto side = graph.read(flats::side);
  const auto anchor = graph.read(vertices::anchor);
  const auto port_offset = graph.read(vertices::port_offset);
  for (Id flat = 0; flat < std::ssize(from); ++flat) {
    const Id dummy = anchor[from[flat]] != none ? from[flat] : to[flat];
    if (anchor[dummy] == none || (side[flat] != Side::left && side[flat] != Side::right)) continue;
    stub_of_[dummy] = static_cast<Id>(stubs_.size());
    stubs_.push_back({dummy, anchor[dummy], side[flat], port_offset[dummy],
                      order.load(dummy, Side::top), order.load(dummy, Side::bottom)});
  }
  const auto layer = graph.read(vertices::layer);
  const Id count = static_cast<Id>(stubs_.size());
  at_node_ = Buckets(order.vertex_count(), count, [&](Id stub) { return stubs_[stub].node; });
  in_layer_ = Buckets(order.layer_count(), count, [&](Id at) { return layer[stubs_[at].node]; });
}

std::int64_t NorthSouthCounter::through(const Stub& stub, Id vertex) const {
  if (vertex == stub.dummy || vertex == stub.node) return 0;
  const std::int64_t weight = stub.up + stub.down;
  if (stub_of_[vertex] == none)
    return weight * std::max(order_->load(vertex, Side::top), order_->load(vertex, Side::bottom));
  const Stub& nearer = stubs_[stub_of_[vertex]];
  if (stub.y < nearer.y) return weight * nearer.up;
  return stub.y > nearer.y ? weight * nearer.down : 0;
}

std::int64_t NorthSouthCounter::count(Id layer) const {
  std::int64_t crossings = 0;
  for (const Id index : in_layer_[layer]) {
    const Stub& stub = stubs_[index];
    const auto [low, high] =
        std::minmax({order_->position(stub.dummy), order_->position(stub.node)});
    for (Id at = low + 1; at < high; ++at) crossings += through(stub, order_->layer(layer)[at]);
  }
  return crossings;
}

// The crossings that exist because `left` stands before `right`.
std::int64_t NorthSouthCounter::facing(Id left, Id right) const {
  std::int64_t crossings = 0;
  const auto add = [&](Id index, Side side, Id vertex) {
    if (index != none && stubs_[index].side == side) crossings += through(stubs_[index], vertex);
  };
  add(stub_of_[left], Side::left, right);
  add(stub_of_[right], Side::right, left);
  for (const Id stub : at_node_[left]) add(stub, Side::right, right);
  for (const Id stub : at_node_[right]) add(stub, Side::left, left);
  return crossings;
}

}  // namespace sugi
