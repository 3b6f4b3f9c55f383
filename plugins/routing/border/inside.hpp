// The drawing inside a nested cluster, while its border is being drawn.
#pragma once

#include <sugi/routing/drawn.hpp>
#include <vector>

namespace sugi::routing::border {

/// A row of `nested::gates`.
struct Gate {
  Side side = Side::any;
  PortFreedom freedom = PortFreedom::free;
  double offset = 0;
  Id terminal = none;
  Id terminal_port = none;
  /// The end of the drawing at which the terminal stands; `any` if the lead does not start there.
  Side terminal_side = Side::any;
  /// Corners from where the routes end to the border, where the last one lies.
  std::vector<Point> lead{};
};

struct Inside {
  explicit Inside(const Graph& graph);

  bool is_terminal(Id node) const { return node >= node_count; }
  Gate& gate_at(Id terminal) { return gates[gate_of_terminal[terminal - node_count]]; }

  Drawn drawn;
  /// Without the terminals.
  Id node_count;
  std::vector<Gate> gates;
  std::vector<Id> gate_of_terminal;
};

/// Reroutes edges at free gates to the sides that face the outer graph's flow, where it can.
void take_shortcuts(Graph& graph, Inside& inside);

/// Finds the border, the title and the rest of each lead, and stores the first two in the graph.
void enclose(Graph& graph, Inside& inside);

/// Between the tracks of leads.
double track_gap(const Graph& graph);

}  // namespace sugi::routing::border
