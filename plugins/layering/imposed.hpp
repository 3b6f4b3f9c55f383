// Layerings that come from a property of the nodes and not from the directions of edges. They suit
// radial drawings, whose edges may run inward or stay within a ring.
#pragma once

#include <optional>
#include <sugi/model/graph.hpp>
#include <sugi/plugin/context.hpp>
#include <vector>

namespace sugi::layering {

/// The node of this name; if that is empty, those that the attribute `root` of the graph names, or
/// of a node marks. Throws if a name is no node's, unless the graph is `nested::partial`.
std::vector<Id> named_roots(const Graph& graph, std::string_view name);

/// The number of edges, in either direction, between each node and the nearest root. A part of the
/// graph without one uses its only source, or else its centre.
std::vector<Id> root_distances(const Graph& graph, std::span<const Id> roots);

struct AttributeRule {
  std::string attribute = "ring";
  bool highest_first = false;
  /// Values are grouped into this many equal ranges; with 0, each has its own layer.
  Id ranges = 0;
};

/// Layers by the nodes' numeric values, with one more for those that have none; nothing if none has
/// one. Throws if a value is no number.
std::optional<std::vector<Id>> attribute_layers(const Graph& graph, const AttributeRule& rule);

/// Makes `acyclic` and `layered` true with these layers: an edge that runs against them is
/// reversed, and one that they leave too short is no longer a constraint.
void impose_layers(Graph& graph, std::span<const Id> layer);

}  // namespace sugi::layering
