// What the host verifies around a phase: the limits on size, the input's rows, and the facts.
#pragma once

#include <string>
#include <string_view>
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

/// A column's values, for comparing them.
std::string_view bytes_of(const Graph& graph, const sugi_column& column);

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

/// The results of earlier phases that an entry's contract promises to leave alone, such as the
/// layers if it neither gives nor breaks `layered`. O(size of the graph).
class EarlierResults {
 public:
  /// `facts` hold before the entry runs.
  EarlierResults(const Graph& graph, const Words& facts, const Entry& entry);
  /// Throws a Fault that blames the entry.
  void check(const Graph& graph) const;

 private:
  struct Copy {
    const char* fact;
    sugi_column column;
    std::string bytes;
  };

  const Entry& entry_;
  std::vector<Copy> copies_;
};

}  // namespace sugi::engine
