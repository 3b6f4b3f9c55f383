// Reads from a proper graph what the search must respect. O(size).
#pragma once

#include <sugi/model/graph.hpp>

#include "search/part.hpp"

namespace sugi::search {

/// `spare_layers` empty node layers are added above and below, for nodes to move into.
Rules make_rules(const Graph& graph, Id spare_layers);

/// Numbers the parts that no edge, cluster or precedence joins, in the order of their first nodes.
std::vector<Id> part_of_vertices(const Graph& graph, const ClusterTree& tree);
Id count_parts(std::span<const Id> part);
/// Numbers the parts from left to right in these layers, and joins those that interleave.
void number_parts_as_they_stand(const Buckets& layers, std::span<Id> part);

/// How far apart the layers of nodes will be, on average.
double mean_layer_pitch(const Graph& graph);

/// The nodes that the layering left free, less those of which anything but the lengths of their
/// edges speaks.
std::vector<bool> mobile_nodes(const Graph& graph);

}  // namespace sugi::search
