#include <algorithm>
#include <sugi/layering/proper.hpp>
#include <sugi/support/buckets.hpp>
#include <sugi/support/cluster_tree.hpp>

namespace sugi {
namespace {

void check_limit(std::int64_t value, std::int64_t limit, const char* what, const char* name) {
  if (value > limit)
    throw std::runtime_error("more than " + std::to_string(limit) + " " + what + ", the limit on " +
                             name + "; raise it with --limit " + name + "=N");
}

// Fills `layers` and the nodes' rows of `vertices`. A gap gets a label layer only if a labelled
// edge spans that gap alone; longer edges carry their labels in a layer that exists anyway.
void number_layers(Graph& graph) {
  const auto layer = graph.read(nodes::layer);
  const auto tail = graph.read(edges::tail);
  const auto head = graph.read(edges::head);
  const auto label = graph.read(edges::label);
  const std::int64_t count =
      layer.empty() ? 0 : std::int64_t{1} + *std::max_element(layer.begin(), layer.end());
  check_limit(count, graph.setting(settings::max_layers), "layers", "layers");

  std::vector<bool> labels_above(count, false);
  for (Id edge = 0; edge < std::ssize(tail); ++edge)
    if (label[edge] != none && std::abs(layer[tail[edge]] - layer[head[edge]]) == 1)
      labels_above[std::max(layer[tail[edge]], layer[head[edge]])] = true;
  std::vector<Id> row_of(count);
  Id rows = 0;
  for (Id at = 0; at < count; ++at) {
    row_of[at] = rows + (labels_above[at] ? 1 : 0);
    rows = row_of[at] + 1;
  }
  graph.reset(layers::table, rows);
  const auto node_layer = graph.write(layers::node_layer);
  for (Id at = 0; at < count; ++at) node_layer[row_of[at]] = at;

  // The nodes keep their rows, with whatever other plugins have stored there.
  graph.resize(vertices::table, graph.node_count());
  const auto cluster = graph.read(nodes::cluster);
  std::copy(cluster.begin(), cluster.end(), graph.write(vertices::cluster).begin());
  std::transform(layer.begin(), layer.end(), graph.write(vertices::layer).begin(),
                 [&](Id at) { return row_of[at]; });
}

// The middle layer, or a label layer next to it.
Id label_layer_between(std::span<const Id> node_layer, Id top, Id bottom) {
  const Id middle = top + (bottom - top) / 2;
  for (const Id layer : {middle, middle + 1, middle - 1})
    if (node_layer[layer] == none) return layer;
  return middle;
}

// Sets each edge's range of segments, sizes the tables, and lists the flat edges.
void count_segments(Graph& graph) {
  const auto tail = graph.read(edges::tail);
  const auto head = graph.read(edges::head);
  const auto layer = graph.read(vertices::layer);
  const auto first = graph.write(edges::first_segment);
  const auto count = graph.write(edges::segment_count);
  std::vector<Id> flat;
  std::int64_t segments = 0;
  std::int64_t dummies = 0;
  for (Id edge = 0; edge < std::ssize(tail); ++edge) {
    first[edge] = static_cast<Id>(segments);
    count[edge] = std::abs(layer[tail[edge]] - layer[head[edge]]);
    segments += count[edge];
    dummies += std::max(count[edge] - 1, 0);
    if (count[edge] == 0 && tail[edge] != head[edge]) flat.push_back(edge);
  }
  check_limit(segments, graph.setting(settings::max_span), "segments of edges", "span");
  graph.reset(segments::table, segments);
  graph.resize(vertices::table, graph.node_count() + dummies);

  graph.reset(flats::table, std::ssize(flat));
  std::copy(flat.begin(), flat.end(), graph.write(flats::edge).begin());
  std::transform(flat.begin(), flat.end(), graph.write(flats::from).begin(),
                 [&](Id edge) { return tail[edge]; });
  std::transform(flat.begin(), flat.end(), graph.write(flats::to).begin(),
                 [&](Id edge) { return head[edge]; });
}

void split_edges(Graph& graph) {
  const ClusterTree tree(graph);
  const auto tail = graph.read(edges::tail);
  const auto head = graph.read(edges::head);
  const auto label = graph.read(edges::label);
  const auto first = graph.read(edges::first_segment);
  const auto node_layer = graph.read(layers::node_layer);
  const auto kind = graph.write(vertices::kind);
  const auto layer = graph.write(vertices::layer);
  const auto cluster = graph.write(vertices::cluster);
  const auto vertex_edge = graph.write(vertices::edge);
  const auto upper = graph.write(segments::upper);
  const auto lower = graph.write(segments::lower);
  const auto segment_edge = graph.write(segments::edge);
  Id dummy = graph.node_count();
  for (Id edge = 0; edge < std::ssize(tail); ++edge) {
    const auto [top, bottom] =
        std::minmax(tail[edge], head[edge], [&](Id a, Id b) { return layer[a] < layer[b]; });
    if (layer[top] == layer[bottom]) continue;
    const Id home = tree.common(cluster[top], cluster[bottom]);
    const Id label_layer =
        label[edge] == none ? none : label_layer_between(node_layer, layer[top], layer[bottom]);
    Id above = top;
    Id segment = first[edge];
    for (Id at = layer[top] + 1; at <= layer[bottom]; ++at, ++segment) {
      const Id below = at == layer[bottom] ? bottom : dummy++;
      if (below != bottom) {
        kind[below] = at == label_layer ? VertexKind::label : VertexKind::dummy;
        layer[below] = at;
        cluster[below] = home;
        vertex_edge[below] = edge;
      }
      upper[segment] = above;
      lower[segment] = below;
      segment_edge[segment] = edge;
      above = below;
    }
  }
}

// Sets the clusters' spans, and adds a filler wherever neither a node nor a child holds the place.
void fill_clusters(Graph& graph) {
  const auto parent = graph.read(clusters::parent);
  const auto first = graph.write(clusters::first_layer);
  const auto last = graph.write(clusters::last_layer);
  const auto count = static_cast<Id>(parent.size());
  const Buckets members(count, graph.read(nodes::cluster));
  const Buckets children(count, parent);
  const auto node_layer = graph.read(vertices::layer);
  std::vector<std::pair<Id, Id>> fillers;
  std::vector<std::pair<Id, Id>> held;
  for (Id cluster = count - 1; cluster > 0; --cluster) {
    held.clear();
    for (const Id node : members[cluster]) held.emplace_back(node_layer[node], node_layer[node]);
    for (const Id child : children[cluster]) held.emplace_back(first[child], last[child]);
    std::sort(held.begin(), held.end());
    first[cluster] = last[cluster] = held.front().first;
    for (const auto& [from, to] : held) {
      for (Id layer = last[cluster] + 1; layer < from; ++layer)
        fillers.emplace_back(cluster, layer);
      last[cluster] = std::max(last[cluster], to);
    }
    check_limit(graph.rows(segments::table) + std::ssize(fillers),
                graph.setting(settings::max_span), "segments of edges and clusters", "span");
  }
  first[0] = 0;
  last[0] = graph.rows(layers::table) - 1;

  Id vertex = graph.rows(vertices::table);
  graph.resize(vertices::table, vertex + std::ssize(fillers));
  const auto kind = graph.write(vertices::kind);
  const auto vertex_cluster = graph.write(vertices::cluster);
  const auto vertex_layer = graph.write(vertices::layer);
  for (const auto& [cluster, layer] : fillers) {
    kind[vertex] = VertexKind::filler;
    vertex_cluster[vertex] = cluster;
    vertex_layer[vertex++] = layer;
  }
}

}  // namespace

void make_proper(Graph& graph) {
  number_layers(graph);
  count_segments(graph);
  split_edges(graph);
  fill_clusters(graph);
  set_port_offsets(graph);
  set_first_order(graph);
}

}  // namespace sugi
