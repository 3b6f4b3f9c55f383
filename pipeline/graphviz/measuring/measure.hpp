// From a parsed graph to the input columns. O(V + E), plus the size of all subgraphs.
#pragma once

#include "engine/limits.hpp"
#include "graphviz/objects.hpp"

namespace sugi::graphviz {

/// Fills `objects` and an empty store from a graph that has been through graph_init. The store
/// reads names and attributes through `objects`, which must stay where it is.
void measure(Agraph_t* root, const engine::Limits& limits, Objects& objects, GraphStore& store);

/// Frees what measuring and installing a layout attached to the graph.
void free_layout(Agraph_t* root);
/// The part of that which belongs to clusters.
void free_clusters(Agraph_t* root);

// The steps of `measure`, in order.

/// Under `clusteredges`, moves edges from nodes that are named like a cluster into that cluster.
void attach_cluster_edges(Agraph_t* root);
void read_page(Agraph_t* root, Graph& graph);
/// Clusters, rank sets and `ordering`. Needs the nodes' rows, but not their sizes.
void read_subgraphs(Objects& objects, Graph& graph);
void size_edges(const Objects& objects);
void read_edges(const engine::Limits& limits, Objects& objects, Graph& graph);
void read_ports(Objects& objects, Graph& graph);
void read_labels(Objects& objects, Graph& graph);
/// Lets the store look up names and attributes in Graphviz's objects.
void lend_text(const Objects& objects, GraphStore& store);

}  // namespace sugi::graphviz
