// The start of the network simplex: valid layers, and a spanning forest of tight arcs.
#pragma once

#include <sugi/support/digraph.hpp>

namespace sugi::layering {

using Layers = std::vector<std::int64_t>;

/// By how much an arc is longer than it must be. A tight arc has no slack.
inline std::int64_t slack(const Arc& arc, const Layers& layer) {
  return layer[arc.head] - layer[arc.tail] - arc.min_length;
}

/// An arc, by its index in `Digraph::arcs`, as seen from one of its ends.
struct Incidence {
  Id arc;
  Id other;
  bool outgoing;
};

class Incidences {
 public:
  explicit Incidences(const Digraph& graph);
  std::span<const Incidence> operator[](Id node) const {
    return {all_.data() + first_[node], all_.data() + first_[node + 1]};
  }

 private:
  std::vector<Id> first_;
  std::vector<Incidence> all_;
};

struct TightTree {
  /// Starts from the lowest valid layers that are at least `floor`.
  TightTree(const Digraph& graph, const Incidences& incident, Layers floor);

  Layers layer;
  /// Parents come before their children.
  std::vector<Id> order;
  /// The arc between each node and its parent; `none` for a root.
  std::vector<Id> parent_arc;
};

}  // namespace sugi::layering
