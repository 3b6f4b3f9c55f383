// The graph classes of the crossing-reduction papers, with their layers given and a random order.
#pragma once

#include <sugi/model/store.hpp>
#include <vector>

namespace sugi::testing {

/// Nodes in these layers, shuffled within them by the seed, and no edges yet.
GraphStore layered_nodes(const std::vector<Id>& layers, std::uint64_t seed);
/// Gives the nodes of each layer a new random order.
void shuffle_given_order(Graph graph, std::uint64_t seed);

/// Gupta's dags: every node below the first layer has an edge from the layer above, and the other
/// edges are uniform and distinct. `widths` has each layer's node count.
GraphStore gupta_dag(std::uint64_t seed, const std::vector<Id>& widths, Id edge_count);
/// With equal layers, and `density` edges per node.
GraphStore gupta_dag(std::uint64_t seed, Id node_count, Id layer_count, double density);

/// Gupta's trees: the minimum spanning tree of random points in a rectangle, whose paths from the
/// root run down the layers and back up in turn.
GraphStore gupta_tree(std::uint64_t seed, Id node_count, Id layer_count, double aspect_ratio);

/// Jeffries's one-sided problems: two layers of `size` nodes, the first pinned, with this share of
/// all possible edges, of weights 1 .. `heaviest`.
GraphStore jeffries_graph(std::uint64_t seed, Id size, double density, int heaviest);

/// How far the weighted crossings of an ordered one-sided problem lie above the pairwise lower
/// bound, in percent.
double excess_over_bound(const Graph& graph);

}  // namespace sugi::testing
