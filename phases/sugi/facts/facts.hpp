// Facts are what phases promise each other, and each has one checker. Features are the parts of an
// input that a phase may or may not honour.
#pragma once

#include <span>
#include <stdexcept>
#include <string_view>
#include <sugi/model/graph.hpp>

namespace sugi {

/// Thrown by a checker, with the first place where the fact does not hold.
struct BrokenFact : std::runtime_error {
  using std::runtime_error::runtime_error;
};

struct Fact {
  std::string_view name;
  /// The facts that this one is derived from, separated by spaces. A phase that gives or breaks one
  /// of them breaks this one too, unless it also gives it.
  std::string_view rests_on;
  /// Completes "ENTRY needs ...".
  std::string_view meaning;
  /// Throws BrokenFact. May assume the facts that this one rests on.
  void (*check)(const Graph& graph);
  /// Null, or a checker of faults that spoil a drawing but mislead no later phase. It runs only
  /// under --check and --test-plugin, after `check` and right after a phase that gives the fact.
  void (*check_strictly)(const Graph& graph) = nullptr;
};

/// The standard facts, each after those that it rests on. `valid` holds from the start.
std::span<const Fact> standard_facts();
/// Null for a fact that a plugin has made up, which has no checker.
const Fact* find_fact(std::string_view name);

/// The input columns are in range.
void check_valid(const Graph& graph);
/// With rank sets contracted and `edges::reversed` applied, the constraint edges have no cycle.
void check_acyclic(const Graph& graph);
/// Constraint edges span at least their minimum length, and rank sets share a layer.
void check_layered(const Graph& graph);
/// Every edge but a loop is a chain of segments, or is flat; clusters have a vertex in each layer.
void check_proper(const Graph& graph);
/// See `vertices::order`.
void check_ordered(const Graph& graph);
/// Nodes do not overlap, and clusters hold their own nodes and no others.
void check_placed(const Graph& graph);
/// Labels have room.
void check_placed_strictly(const Graph& graph);
/// Each ring has an order, and each segment a winding; see sugi/model/radial.hpp.
void check_radial_ordered(const Graph& graph);
/// Radii rise, angles follow the order, and nodes lie on their rings and do not overlap.
void check_radial_placed(const Graph& graph);
/// Every edge has a route between its ends, and every label a place.
void check_routed(const Graph& graph);
/// Routes meet their ports, loops have a length, and no flat edge runs through a node.
void check_routed_strictly(const Graph& graph);
/// Each vertex of `VertexKind::port` is tied to its node; see sugi/model/port_columns.hpp.
void check_port_dummies(const Graph& graph);

}  // namespace sugi
