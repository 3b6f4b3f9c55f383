// Edges that end on the border of a cluster without crossing it: from a node or a cluster inside,
// or from that border itself. Whatever route a router gives them, `cut_at_clusters` replaces it by
// one on the `label_side` of the inner end.
#pragma once

#include <sugi/model/graph.hpp>
#include <vector>

namespace sugi {

/// Per edge, the cluster that it starts beside, or `none`. That is the inner one of two clusters
/// that it joins if one holds the other, or the cluster that it is a loop of. Such an edge needs no
/// room at its nodes. O(E x depth of clusters).
std::vector<Id> clusters_beside_edges(const Graph& graph);

/// Per cluster, the room that those edges and their labels need outside its border, on the
/// `label_side`. A placement adds it to the gap there.
std::vector<double> room_beside_clusters(const Graph& graph);

}  // namespace sugi
