// The checker of `valid`.
#include <sugi/facts/require.hpp>
#include <vector>

namespace sugi {
namespace {

using namespace checks;

void check_clusters(const Graph& graph) {
  const auto parent = graph.read(clusters::parent);
  if (parent.empty() || parent[0] != none) broken("the root cluster is missing");
  require_rows_of(graph, nodes::cluster, clusters::table);
  require_rows_of(graph, clusters::title, labels::table, true);
  require_size(graph, clusters::margin);
  std::vector<bool> holds_node(parent.size(), false);
  for (const Id cluster : graph.read(nodes::cluster)) holds_node[cluster] = true;
  for (Id cluster = static_cast<Id>(parent.size()) - 1; cluster > 0; --cluster) {
    if (parent[cluster] < 0 || parent[cluster] >= cluster)
      broken(cluster_name(graph, cluster) + " does not come after its parent");
    if (!holds_node[cluster]) broken(cluster_name(graph, cluster) + " holds no node");
    holds_node[parent[cluster]] = true;
  }
}

void check_edge_end(const Graph& graph, const Column<Id>& node, const Column<Id>& port,
                    const Column<Id>& cluster) {
  require_rows_of(graph, port, ports::table, true);
  require_rows_of(graph, cluster, clusters::table, true);
  const auto nodes = graph.read(node);
  const auto ports = graph.read(port);
  const auto owner = graph.read(ports::node);
  for (Id edge = 0; edge < std::ssize(nodes); ++edge)
    if (ports[edge] != none && owner[ports[edge]] != nodes[edge])
      broken(edge_name(graph, edge) + " ends at a port of another node");
}

void check_labels(const Graph& graph) {
  require_rows_of(graph, edges::label, labels::table, true);
  require_up_to(graph, labels::kind, LabelKind::cluster);
  require_size(graph, labels::width);
  require_size(graph, labels::height);
  const auto kind = graph.read(labels::kind);
  const auto owner = graph.read(labels::owner);
  const Id node_count = graph.node_count();
  const Id edge_count = graph.edge_count();
  const Id cluster_count = graph.rows(clusters::table);
  for (Id label = 0; label < std::ssize(kind); ++label) {
    const Id owners = kind[label] == LabelKind::node      ? node_count
                      : kind[label] == LabelKind::cluster ? cluster_count
                                                          : edge_count;
    if (owner[label] < 0 || owner[label] >= owners)
      broken("label " + std::to_string(label) + " has no owner");
  }
}

}  // namespace

void checks::bad_value(const Graph& graph, const sugi_column& column, Id row,
                       const char* expected) {
  broken(std::string(column.table) + "." + column.name + " of " + graph.name({column.table}, row) +
         " is not " + expected);
}

void check_valid(const Graph& graph) {
  if (graph.rows(settings::table) != 1) broken("the table graph does not have one row");
  require_size(graph, settings::node_gap);
  require_size(graph, settings::layer_gap);
  require_size(graph, nodes::width);
  require_size(graph, nodes::height);
  require_rows_of(graph, nodes::rank_set, nodes::table, true);
  require_up_to(graph, nodes::rank_kind, RankKind::sink);
  check_clusters(graph);
  require_rows_of(graph, ports::node, nodes::table);
  require_finite(graph, ports::x);
  require_finite(graph, ports::y);
  require_up_to(graph, ports::side, Side::right);
  require_rows_of(graph, edges::tail, nodes::table);
  require_rows_of(graph, edges::head, nodes::table);
  check_edge_end(graph, edges::tail, edges::tail_port, edges::tail_cluster);
  check_edge_end(graph, edges::head, edges::head_port, edges::head_cluster);
  require_size(graph, edges::min_length);
  require_size(graph, edges::weight);
  require_size(graph, edges::crossing_weight);
  check_labels(graph);
}

}  // namespace sugi
