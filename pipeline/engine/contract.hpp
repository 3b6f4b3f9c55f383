// What the host verifies around a phase: the limits on size, the input's rows, and the facts.
#pragma once

#include <sugi/model/graph.hpp>
#include <vector>

#include "engine/library.hpp"
#include "engine/limits.hpp"

namespace sugi::engine {

/// Refuses a graph that no layering could keep within the limits, and tells phases of them. O(E).
void impose_limits(Graph graph, const Limits& limits);
/// Refuses a layered graph that is too large to be made proper. O(V + E).
void check_layer_limits(const Graph& graph, const Limits& limits);

/// Runs the checker of each of `facts`. Throws a Fault that blames `culprit`.
void check_facts(const Graph& graph, const Words& facts, const std::string& culprit);
/// The same with the stricter checkers, for the facts that `entry` has just given.
void check_strictly(const Graph& graph, const Entry& entry);

/// The parts of a graph that no phase may change, as they were before one ran.
class Invariants {
 public:
  explicit Invariants(const Graph& graph);
  /// Throws a Fault that blames `culprit`.
  void check(const Graph& graph, const std::string& culprit) const;

 private:
  std::vector<Id> rows_;
  std::vector<Id> tails_, heads_, given_layers_;
};

}  // namespace sugi::engine
