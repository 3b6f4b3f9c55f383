// The constraints on a layering, as a directed graph. Its nodes are units: a node of the input, or
// a whole rank set. A phase that works on it honours ranks, `min_length` and `constraint` without
// knowing of them. A complete layering:
//
//   const sugi::Dag dag(graph);
//   std::vector<std::int64_t> layer(dag.size());
//   for (const sugi::Id unit : sugi::topological_order(dag))
//     for (const sugi::Arc& arc : dag.into(unit))
//       layer[unit] = std::max(layer[unit], layer[arc.tail] + arc.min_length);
//   dag.write_layers(graph, layer);
#pragma once

#include <sugi/model/graph.hpp>
#include <sugi/support/digraph.hpp>

namespace sugi {

/// Units are numbered in the input order of their first nodes. Parallel edges are one arc, with the
/// sum of their weights; edges within a unit, and those that are no constraint, have none.
class UnitGraph : public Digraph {
 public:
  Id unit(Id node) const { return unit_[node]; }

 protected:
  struct Parts;
  explicit UnitGraph(Parts parts);

 private:
  std::vector<Id> unit_;
};

/// For a phase that gives `acyclic`. Edges run as in the input, except that none enters the first
/// layer's rank set or leaves the last one's.
class CyclicGraph : public UnitGraph {
 public:
  explicit CyclicGraph(const Graph& graph);

  /// Sets `edges::reversed` for the edges that run against this order of all units.
  void write_reversed(Graph& graph, std::span<const Id> order) const;

 private:
  static Parts parts_of(const Graph& graph);
};

/// For a phase that needs `acyclic` and gives `layered`. `edges::reversed` is applied, and arcs of
/// weight 0 keep all units between the rank sets that ask for the first and the last layer.
class Dag : public UnitGraph {
 public:
  explicit Dag(const Graph& graph);

  /// Sets `nodes::layer` from each unit's layer, shifted so that the lowest is 0. Throws
  /// std::length_error if there are more than `settings::max_layers`.
  void write_layers(Graph& graph, std::span<const std::int64_t> layer) const;

 private:
  static Parts parts_of(const Graph& graph);
};

/// `Dag::write_layers` for a layer per node.
void write_node_layers(Graph& graph, std::span<const std::int64_t> layer);

}  // namespace sugi
