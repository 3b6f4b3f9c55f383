// A weighted directed graph in flat arrays, and the searches on it.
#pragma once

#include <span>
#include <sugi/model/column.hpp>
#include <vector>

namespace sugi {

/// In a layering, asks for layer[head] - layer[tail] >= min_length, at a cost of `weight` a layer.
struct Arc {
  Id tail = none;
  Id head = none;
  std::int64_t min_length = 1;
  std::int64_t weight = 1;
};

class Digraph {
 public:
  /// Has the nodes 0 .. size - 1. Each node's arcs keep their given order.
  Digraph(Id size, std::span<const Arc> arcs);

  Id size() const { return static_cast<Id>(out_.first.size()) - 1; }
  /// By tail.
  std::span<const Arc> arcs() const { return out_.arcs; }
  std::span<const Arc> out_of(Id node) const { return out_.of(node); }
  std::span<const Arc> into(Id node) const { return in_.of(node); }

  /// With every arc turned round.
  Digraph mirrored() const;

 private:
  struct Lists {
    Lists(Id size, std::span<const Arc> unsorted, Id Arc::* end);
    std::span<const Arc> of(Id node) const {
      return {arcs.data() + first[node], arcs.data() + first[node + 1]};
    }

    std::vector<Id> first;
    std::vector<Arc> arcs;
  };

  Lists out_;
  Lists in_;
};

/// Every node after its predecessors (Kahn, 1962). Throws std::invalid_argument on a cycle.
std::vector<Id> topological_order(const Digraph& graph);

/// The lowest layer of each node that the arcs allow, and that is at least its `floor`, or 0.
std::vector<std::int64_t> longest_paths(const Digraph& graph, std::vector<std::int64_t> floor = {});

/// The nodes in reverse postorder of a depth-first search that starts at each of `roots` in turn,
/// and then at any node that is left. Only arcs that close a cycle run against this order.
std::vector<Id> depth_first_order(const Digraph& graph, std::span<const Id> roots = {});

/// Each node's strongly connected component (Kosaraju and Sharir). No arc leads to a lower number.
std::vector<Id> strong_components(const Digraph& graph);

/// An acyclic graph without the arcs that a longer path, or an earlier parallel arc, stands in for.
Digraph transitive_reduction(const Digraph& graph);

/// The place of each item in `order`, which is a permutation.
std::vector<Id> positions_in(std::span<const Id> order);

}  // namespace sugi
