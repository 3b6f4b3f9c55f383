// Start orders; see the header.
#include "sweep/starts.hpp"

#include <algorithm>

namespace sugi::sweep {
namespace {

std::vector<Id> preorder_numbers(const Arrangement& arrangement) {
  const SweepGraph& graph = arrangement.graph();
  std::vector<Id> number(graph.vertex_count(), none);
  Id next = 0;
  std::vector<Id> stack;
  std::vector<Id> branches;
  for (const Id root : arrangement.layers().items()) {
    stack.push_back(root);
    while (!stack.empty()) {
      const Id vertex = stack.back();
      stack.pop_back();
      if (number[vertex] != none) continue;
      number[vertex] = next++;
      // What is pushed last is visited first: the leftmost vertex below.
      for (const Id other : graph.flat_neighbours[vertex]) stack.push_back(other);
      for (const Fan& fan : graph.fan) {
        const auto key = [&](Id segment) {
          return std::pair(fan.port[segment], arrangement.place(fan.far_end[segment]));
        };
        branches.assign(fan.segments[vertex].begin(), fan.segments[vertex].end());
        std::sort(branches.begin(), branches.end(), [&](Id a, Id b) { return key(a) > key(b); });
        for (const Id segment : branches) stack.push_back(fan.far_end[segment]);
      }
    }
  }
  return number;
}

}  // namespace

void start_at_random(Arrangement& arrangement, const Constraints& constraints, Random& random) {
  for (Id layer = 0; layer < arrangement.graph().layer_count; ++layer)
    constraints.rearrange(arrangement, layer, only(above),
                          [&](std::span<const Id>, std::span<Id> order) { random.shuffle(order); });
}

void start_depth_first(Arrangement& arrangement, const Constraints& constraints) {
  const std::vector<Id> number = preorder_numbers(arrangement);
  std::vector<Id> first_met;
  for (Id layer = 0; layer < arrangement.graph().layer_count; ++layer) {
    const auto members = arrangement[layer];
    const auto by_number = [&](std::span<const Id> bounds, std::span<Id> order) {
      first_met.assign(order.size(), std::numeric_limits<Id>::max());
      for (const Id item : order)
        for (Id place = bounds[item]; place < bounds[item + 1]; ++place)
          first_met[item] = std::min(first_met[item], number[members[place]]);
      std::sort(order.begin(), order.end(),
                [&](Id a, Id b) { return first_met[a] < first_met[b]; });
    };
    constraints.rearrange(arrangement, layer, only(above), by_number);
  }
}

}  // namespace sugi::sweep
