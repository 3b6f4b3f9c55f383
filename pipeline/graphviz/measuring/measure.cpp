#include "graphviz/measuring/measure.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <cstdlib>
#include <utility>

#include "graphviz/measuring/numbering.hpp"
#include "graphviz/reading/attributes.hpp"

namespace sugi::graphviz {
namespace {

EdgeStyle edge_style_of(Agraph_t* root) {
  constexpr std::array styles{EdgeStyle::hidden,   EdgeStyle::line,       EdgeStyle::curved,
                              EdgeStyle::polyline, EdgeStyle::orthogonal, EdgeStyle::spline,
                              EdgeStyle::spline};
  setEdgeType(root, static_cast<int>(Splines::spline) << 1);
  return styles[(GD_flags(root) >> 1) & 7];
}

// dot allows `nslimit` pivots per node and rarely needs ten, so larger values change nothing.
double simplex_effort(Agraph_t* root, const char* name) {
  return std::clamp(Property(root, AGRAPH, name).number(root, 10) / 10, 0.01, 1.0);
}

void read_settings(Agraph_t* root, const engine::Limits& limits, Graph& graph) {
  const auto set = [&]<class T>(const Column<T>& column, auto value) {
    graph.write(column)[0] = static_cast<T>(value);
  };
  const std::int64_t most = std::numeric_limits<std::int32_t>::max();
  const double passes = Property(root, AGRAPH, "mclimit").number(root, 1);
  set(settings::directed, agisdirected(root) != 0);
  set(settings::direction, direction_named(attribute_of(root, "rankdir")));
  set(settings::edge_style, edge_style_of(root));
  set(settings::node_gap, GD_nodesep(root));
  set(settings::layer_gap, GD_ranksep(root));
  set(settings::equal_layers, GD_exact_ranksep(root) != 0);
  read_page(root, graph);
  set(settings::concentrate, flag_of(root, "concentrate"));
  set(settings::keep_input_order, flag_of(root, "keeporder"));
  set(settings::layering_effort, simplex_effort(root, "nslimit1"));
  set(settings::placement_effort, simplex_effort(root, "nslimit"));
  set(settings::ordering_effort, passes > 0 ? std::clamp(passes, 0.01, 100.0) : 1);
  set(settings::max_layers, std::min(limits.layers.value, most));
  set(settings::max_span, std::min(limits.span.value, most));
}

Outline outline_of(Agnode_t* node) {
  if (ND_shape(node)->polygon == nullptr) return Outline::box;
  const auto& polygon = *static_cast<const polygon_t*>(ND_shape_info(node));
  if (polygon.sides <= 2) return Outline::ellipse;
  if (polygon.sides != 4 || polygon.distortion != 0 || polygon.skew != 0) return Outline::other;
  const double turn = std::fmod(std::abs(polygon.orientation), 90);
  return turn == 0 ? Outline::box : turn == 45 ? Outline::diamond : Outline::other;
}

// A record lays its fields across the direction of the drawing, which a cluster may change.
std::vector<int> rankdir_bits(const Graph& graph) {
  const auto parent = graph.read(clusters::parent);
  const auto nested = graph.read(clusters::nested);
  const auto direction = graph.read(clusters::direction);
  const auto bits_of = [](Direction way) { return Frame{way}.sideways() ? 1 << 2 : 0; };
  std::vector<int> bits(parent.size(), bits_of(graph.setting(settings::direction)));
  for (std::size_t cluster = 1; cluster < bits.size(); ++cluster)
    bits[cluster] = nested[cluster] ? bits_of(direction[cluster]) : bits[parent[cluster]];
  return bits;
}

void read_nodes(const Objects& objects, Graph& graph) {
  const auto width = graph.write(nodes::width);
  const auto height = graph.write(nodes::height);
  const auto outline = graph.write(nodes::outline);
  const auto visible = graph.write(nodes::visible);
  const auto cluster = graph.read(nodes::cluster);
  const Property style(objects.root, AGNODE, "style");
  const std::vector<int> rankdir = rankdir_bits(graph);
  const int root_rankdir = GD_rankdir2(objects.root);
  for (Id row = 0; row < graph.node_count(); ++row) {
    Agnode_t* node = objects.nodes[row];
    GD_rankdir2(objects.root) = rankdir[cluster[row]];
    size_node(node, row);
    const Point size = objects.frame.size({ND_xsize(node), ND_ysize(node)});
    width[row] = size.x;
    height[row] = size.y;
    outline[row] = outline_of(node);
    visible[row] = style.text(node).find("invis") == std::string_view::npos;
  }
  GD_rankdir2(objects.root) = root_rankdir;
  number_by(Property(objects.root, AGNODE, "group"), objects.nodes, graph, nodes::group);
}

}  // namespace

void measure(Agraph_t* root, const engine::Limits& limits, Objects& objects, GraphStore& store) {
  Graph graph = store.graph();
  attach_cluster_edges(root);
  read_settings(root, limits, graph);
  objects.root = root;
  objects.frame = {graph.setting(settings::direction)};
  objects.nodes = nodes_of(root);
  objects.edges = edges_of(root);
  graph.resize(nodes::table, std::ssize(objects.nodes));
  graph.resize(edges::table, std::ssize(objects.edges));
  for (Id row = 0; Agnode_t * node : objects.nodes) {
    bind_record(node);
    ND_id(node) = row++;
  }
  read_subgraphs(objects, graph);
  read_nodes(objects, graph);
  size_edges(objects);
  read_edges(limits, objects, graph);
  read_ports(objects, graph);
  read_labels(objects, graph);
  lend_text(objects, store);
}

void free_layout(Agraph_t* root) {
  // A failure may have left some objects without a record.
  for (Agedge_t* edge : edges_of(root))
    if (aggetrec(edge, c_text("Agedgeinfo_t"), 1) != nullptr) gv_cleanup_edge(edge);
  for (Agnode_t* node : nodes_of(root))
    if (aggetrec(node, c_text("Agnodeinfo_t"), 1) != nullptr) gv_cleanup_node(node);
  free_clusters(root);
}

void free_clusters(Agraph_t* root) {
  for (Agraph_t* graph : graphs_of(root)) {
    if (aggetrec(graph, c_text("Agraphinfo_t"), 1) == nullptr) continue;
    std::free(static_cast<void*>(GD_clust(graph)));
    GD_clust(graph) = nullptr;
    GD_n_cluster(graph) = 0;
    if (graph != root) free_label(std::exchange(GD_label(graph), nullptr));
  }
}

}  // namespace sugi::graphviz
