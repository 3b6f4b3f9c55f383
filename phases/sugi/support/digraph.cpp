// Searches on a directed graph, each in O(V + E) and without recursion.
#include <algorithm>
#include <stdexcept>
#include <sugi/support/buckets.hpp>
#include <sugi/support/digraph.hpp>

namespace sugi {

Digraph::Lists::Lists(Id size, std::span<const Arc> unsorted, Id Arc::* end) {
  const Buckets lists(size, static_cast<Id>(unsorted.size()),
                      [&](Id arc) { return unsorted[arc].*end; });
  first.reserve(size + 1);
  for (Id node = 0; node <= size; ++node) first.push_back(lists.start(node));
  arcs.reserve(unsorted.size());
  for (const Id arc : lists.items()) arcs.push_back(unsorted[arc]);
}

Digraph::Digraph(Id size, std::span<const Arc> arcs)
    : out_(size, arcs, &Arc::tail), in_(size, arcs, &Arc::head) {}

Digraph Digraph::mirrored() const {
  Digraph mirror = *this;
  std::swap(mirror.out_, mirror.in_);
  for (Lists* lists : {&mirror.out_, &mirror.in_})
    for (Arc& arc : lists->arcs) std::swap(arc.tail, arc.head);
  return mirror;
}

std::vector<Id> topological_order(const Digraph& graph) {
  std::vector<Id> order;
  std::vector<Id> waiting(graph.size());
  order.reserve(graph.size());
  for (Id node = 0; node < graph.size(); ++node) {
    waiting[node] = static_cast<Id>(graph.into(node).size());
    if (waiting[node] == 0) order.push_back(node);
  }
  for (std::size_t next = 0; next < order.size(); ++next)
    for (const Arc& arc : graph.out_of(order[next]))
      if (--waiting[arc.head] == 0) order.push_back(arc.head);
  if (std::ssize(order) < graph.size()) throw std::invalid_argument("the graph has a cycle");
  return order;
}

std::vector<std::int64_t> longest_paths(const Digraph& graph, std::vector<std::int64_t> floor) {
  floor.resize(graph.size(), 0);
  for (const Id node : topological_order(graph))
    for (const Arc& arc : graph.into(node))
      floor[node] = std::max(floor[node], floor[arc.tail] + arc.min_length);
  return floor;
}

std::vector<Id> depth_first_order(const Digraph& graph, std::span<const Id> roots) {
  std::vector<Id> order(graph.size());
  std::vector<Id> next_arc(graph.size(), none);
  std::vector<Id> path;
  Id unfinished = graph.size();
  const auto enter = [&](Id node) {
    if (next_arc[node] != none) return;
    next_arc[node] = 0;
    path.push_back(node);
  };
  const auto search = [&](Id root) {
    for (enter(root); !path.empty();) {
      const Id node = path.back();
      if (const auto arcs = graph.out_of(node); next_arc[node] < std::ssize(arcs)) {
        enter(arcs[next_arc[node]++].head);
      } else {
        order[--unfinished] = node;
        path.pop_back();
      }
    }
  };
  for (const Id root : roots) search(root);
  for (Id node = 0; node < graph.size(); ++node) search(node);
  return order;
}

std::vector<Id> strong_components(const Digraph& graph) {
  std::vector<Id> component(graph.size(), none);
  std::vector<Id> open;
  Id count = 0;
  for (const Id root : depth_first_order(graph)) {
    if (component[root] != none) continue;
    component[root] = count;
    for (open.push_back(root); !open.empty();) {
      const Id node = open.back();
      open.pop_back();
      for (const Arc& arc : graph.into(node)) {
        if (component[arc.tail] != none) continue;
        component[arc.tail] = count;
        open.push_back(arc.tail);
      }
    }
    ++count;
  }
  return component;
}

std::vector<Id> positions_in(std::span<const Id> order) {
  std::vector<Id> position(order.size());
  for (Id at = 0; at < std::ssize(order); ++at) position[order[at]] = at;
  return position;
}

}  // namespace sugi
