// Finds places for labels in a finished drawing, whatever its shape: each takes the best of a few
// dozen spots beside its edge or node. Greedy, after Christensen, Marks and Shieber (1995), with a
// grid to find what a spot covers. About linear in the size of the drawing.
#pragma once

#include <sugi/model/graph.hpp>
#include <vector>

namespace sugi {

/// Sets `labels::x` and `labels::y` wherever they are `unset`: near the owner, and as far as
/// possible clear of nodes, other labels and edges. Honours `labels::angle` and `labels::distance`.
/// Needs only the nodes' centres and the routes in `points`.
void place_labels(Graph& graph);

/// A label that did not get the place that it would like.
struct Misfit {
  Id label;
  /// It is off all nodes, labels, edges and borders, and nearer to its own edge than to another.
  bool clear;
};

/// The same, but an edge label prefers its `wished_y` to the middle of its edge, unless that is
/// `unset`. Returns the labels that had to slide away or have other edges near.
std::vector<Misfit> place_labels_near(Graph& graph, std::span<const double> wished_y);

/// Makes all labels but cluster titles `unset`, as a router does before it starts.
void unplace_labels(Graph& graph);

}  // namespace sugi
