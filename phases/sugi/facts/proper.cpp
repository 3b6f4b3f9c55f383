// The checker of `proper`.
#include <sugi/facts/require.hpp>
#include <sugi/support/buckets.hpp>

namespace sugi {
namespace {

using namespace checks;

void check_ranges(const Graph& graph) {
  if (graph.rows(vertices::table) < graph.node_count())
    broken("there are fewer vertices than nodes");
  require_up_to(graph, vertices::kind, VertexKind::port);
  require_rows_of(graph, vertices::layer, layers::table);
  require_rows_of(graph, vertices::cluster, clusters::table);
  require_rows_of(graph, vertices::edge, edges::table, true);
  require_rows_of(graph, vertices::anchor, nodes::table, true);
  for (const Column<Id>& end : {segments::upper, segments::lower, flats::from, flats::to,
                                precedences::left, precedences::right})
    require_rows_of(graph, end, vertices::table);
  require_rows_of(graph, segments::edge, edges::table);
  require_rows_of(graph, flats::edge, edges::table);
  require_finite(graph, segments::upper_offset);
  require_finite(graph, segments::lower_offset);
}

void check_nodes(const Graph& graph) {
  const auto kind = graph.read(vertices::kind);
  const auto layer = graph.read(vertices::layer);
  const auto cluster = graph.read(vertices::cluster);
  const auto node_layer = graph.read(layers::node_layer);
  const auto wanted_layer = graph.read(nodes::layer);
  const auto wanted_cluster = graph.read(nodes::cluster);
  for (Id vertex = 0; vertex < std::ssize(kind); ++vertex) {
    const bool node = vertex < std::ssize(wanted_layer);
    if (node != (kind[vertex] == VertexKind::node))
      broken(vertex_name(graph, vertex) + " has the wrong kind");
    if (node && (node_layer[layer[vertex]] != wanted_layer[vertex] ||
                 cluster[vertex] != wanted_cluster[vertex]))
      broken("the vertex of " + node_name(graph, vertex) +
             " is in another layer or cluster than the node");
  }
}

void check_layer_steps(const Graph& graph, const Column<Id>& from, const Column<Id>& to, Id step) {
  const auto layer = graph.read(vertices::layer);
  const auto a = graph.read(from);
  const auto b = graph.read(to);
  for (std::size_t row = 0; row < a.size(); ++row)
    if (layer[b[row]] - layer[a[row]] != step || a[row] == b[row])
      broken(std::string(from.raw.table) + " joins " + vertex_name(graph, a[row]) + " and " +
             vertex_name(graph, b[row]) +
             (step == 0 ? ", which are not two vertices of one layer"
                        : ", which is not in the next layer"));
}

void check_chains(const Graph& graph) {
  const auto tail = graph.read(edges::tail);
  const auto head = graph.read(edges::head);
  const auto first = graph.read(edges::first_segment);
  const auto count = graph.read(edges::segment_count);
  const auto upper = graph.read(segments::upper);
  const auto lower = graph.read(segments::lower);
  const auto owner = graph.read(segments::edge);
  const auto anchor = graph.read(vertices::anchor);
  const auto node_at = [&](Id vertex) { return anchor[vertex] != none ? anchor[vertex] : vertex; };
  std::vector<bool> flat(tail.size(), false);
  for (const Id edge : graph.read(flats::edge)) flat[edge] = true;
  for (Id edge = 0; edge < std::ssize(tail); ++edge) {
    if (count[edge] == 0 && (flat[edge] || tail[edge] == head[edge])) continue;
    if (count[edge] <= 0 || first[edge] < 0 || count[edge] > std::ssize(upper) - first[edge])
      broken(edge_name(graph, edge) + " has no segments");
    const Id last = first[edge] + count[edge] - 1;
    for (Id segment = first[edge]; segment <= last; ++segment)
      if (owner[segment] != edge || (segment < last && lower[segment] != upper[segment + 1]))
        broken("the segments of " + edge_name(graph, edge) + " are not a chain");
    // An edge with a flat piece may reach its node through that.
    const Id top = node_at(upper[first[edge]]);
    const Id bottom = node_at(lower[last]);
    if (!flat[edge] && !(top == tail[edge] && bottom == head[edge]) &&
        !(top == head[edge] && bottom == tail[edge]))
      broken("the segments of " + edge_name(graph, edge) + " do not join its ends");
  }
}

void check_cluster_spans(const Graph& graph) {
  const auto parent = graph.read(clusters::parent);
  const auto first = graph.read(clusters::first_layer);
  const auto last = graph.read(clusters::last_layer);
  const auto cluster_of = graph.read(vertices::cluster);
  const Buckets lists(graph.rows(layers::table), graph.read(vertices::layer));
  std::vector<Id> seen_in(parent.size(), none);
  std::vector<Id> layers_seen(parent.size(), 0);
  for (Id layer = 0; layer < lists.size(); ++layer)
    for (const Id vertex : lists[layer])
      for (Id cluster = cluster_of[vertex]; cluster > 0 && seen_in[cluster] != layer;
           cluster = parent[cluster]) {
        if (layer < first[cluster] || layer > last[cluster])
          broken(vertex_name(graph, vertex) + " lies outside the layers of " +
                 cluster_name(graph, cluster));
        seen_in[cluster] = layer;
        ++layers_seen[cluster];
      }
  for (Id cluster = 1; cluster < std::ssize(parent); ++cluster)
    if (layers_seen[cluster] != std::int64_t{last[cluster]} - first[cluster] + 1)
      broken(cluster_name(graph, cluster) + " has no vertex in one of its layers");
}

}  // namespace

void check_proper(const Graph& graph) {
  check_ranges(graph);
  check_nodes(graph);
  check_layer_steps(graph, segments::upper, segments::lower, 1);
  check_layer_steps(graph, flats::from, flats::to, 0);
  check_layer_steps(graph, precedences::left, precedences::right, 0);
  check_chains(graph);
  check_cluster_spans(graph);
}

}  // namespace sugi
