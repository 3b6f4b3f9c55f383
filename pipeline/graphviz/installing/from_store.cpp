#include "graphviz/installing/from_store.hpp"

#include <array>
#include <cstdio>

#include "graphviz/reading/attributes.hpp"

namespace sugi::graphviz {
namespace {

// A store cannot list its attributes, so these are the ones that it is asked for.
constexpr std::array painted_attributes{
    "label",     "shape",     "style",     "color",       "fillcolor", "bgcolor", "fontname",
    "fontsize",  "fontcolor", "penwidth",  "labelloc",    "labeljust", "margin",  "dir",
    "arrowhead", "arrowtail", "arrowsize", "peripheries", "tooltip",   "class",   "id"};

void copy_attributes(const Graph& graph, Table table, Id row, void* object) {
  for (const char* name : painted_attributes)
    if (const std::string_view value = graph.attribute(table, row, name); !value.empty())
      set_attribute(object, name, std::string(value));
}

std::string inches(double points) {
  std::array<char, 32> text{};
  std::snprintf(text.data(), text.size(), "%.6g", points / points_per_inch);
  return text.data();
}

std::string escaped(std::string_view words) {
  std::string label;
  for (const char letter : words) {
    if (letter == '\\') label += '\\';
    label += letter;
    if (letter == '&') label += "amp;";
  }
  return label;
}

// Names need not be unique in other formats, but they identify objects in Graphviz.
template <class Find>
std::string unused_name(std::string name, Id row, const Find& find) {
  while (find(name.data()) != nullptr) name.append("#").append(std::to_string(row));
  return name;
}

void copy_clusters(const Graph& graph, Objects& objects) {
  const auto parent = graph.read(clusters::parent);
  objects.clusters = {objects.root};
  for (Id row = 1; row < std::ssize(parent); ++row) {
    Agraph_t* outer = objects.clusters[parent[row]];
    std::string name = graph.name(clusters::table, row);
    if (!name.starts_with("cluster")) name.insert(0, "cluster_");
    name = unused_name(name, row, [&](char* text) { return agsubg(outer, text, 0); });
    objects.clusters.push_back(agsubg(outer, name.data(), 1));
  }
  // Only now, because a new subgraph would inherit its parent's attributes.
  for (Id row = 0; row < std::ssize(parent); ++row)
    copy_attributes(graph, row == 0 ? settings::table : clusters::table, row,
                    objects.clusters[row]);
}

void copy_nodes(const Graph& graph, Objects& objects) {
  const auto cluster = graph.read(nodes::cluster);
  const auto width = graph.read(nodes::width);
  const auto height = graph.read(nodes::height);
  const auto visible = graph.read(nodes::visible);
  // "shape" keeps the size whatever the label needs, and without a warning.
  agattr(objects.root, AGNODE, c_text("fixedsize"), c_text("shape"));
  for (Id row = 0; row < graph.node_count(); ++row) {
    std::string name = unused_name(graph.name(nodes::table, row), row,
                                   [&](char* text) { return agnode(objects.root, text, 0); });
    Agnode_t* node = agnode(objects.clusters[cluster[row]], name.data(), 1);
    const Point size = objects.frame.size({width[row], height[row]});
    copy_attributes(graph, nodes::table, row, node);
    set_attribute(node, "width", inches(size.x));
    set_attribute(node, "height", inches(size.y));
    if (!visible[row]) set_attribute(node, "style", "invis");
    objects.nodes.push_back(node);
  }
}

void copy_edges(const Graph& graph, Objects& objects) {
  const auto tail = graph.read(edges::tail);
  const auto head = graph.read(edges::head);
  const auto tail_cluster = graph.read(edges::tail_cluster);
  const auto head_cluster = graph.read(edges::head_cluster);
  const auto visible = graph.read(edges::visible);
  for (Id row = 0; row < graph.edge_count(); ++row) {
    Agedge_t* edge =
        agedge(objects.root, objects.nodes[tail[row]], objects.nodes[head[row]], nullptr, 1);
    copy_attributes(graph, edges::table, row, edge);
    if (!visible[row]) set_attribute(edge, "style", "invis");
    for (const auto& [name, cluster] :
         {std::pair{"ltail", tail_cluster[row]}, {"lhead", head_cluster[row]}}) {
      if (cluster <= 0) continue;
      set_attribute(edge, name, agnameof(objects.clusters[cluster]));
      set_attribute(objects.root, "compound", "true");
    }
    objects.edges.push_back(edge);
  }
}

// DOT has room for one label in the middle of an edge. The others are painted as marks.
std::vector<Id> middle_labels(const Graph& graph) {
  const auto kind = graph.read(labels::kind);
  const auto owner = graph.read(labels::owner);
  std::vector<Id> label_of(graph.edge_count(), none);
  for (auto row = static_cast<Id>(kind.size()) - 1; row >= 0; --row)
    if (kind[row] == LabelKind::edge) label_of[owner[row]] = row;
  return label_of;
}

void copy_labels(const Graph& graph, const Objects& objects) {
  for (std::size_t edge = 0; const Id row : middle_labels(graph)) {
    Agedge_t* object = objects.edges[edge++];
    if (row == none) continue;
    copy_attributes(graph, labels::table, row, object);
    set_attribute(object, "label", escaped(graph.attribute(labels::table, row, "text")));
  }
}

}  // namespace

void copy_objects(const Graph& graph, Objects& objects) {
  objects.frame = {graph.setting(settings::direction)};
  constexpr std::array rankdirs{"TB", "BT", "LR", "RL"};
  set_attribute(objects.root, "rankdir", rankdirs[static_cast<int>(objects.frame.direction)]);
  copy_clusters(graph, objects);
  copy_nodes(graph, objects);
  copy_edges(graph, objects);
  copy_labels(graph, objects);
}

void size_objects(const Graph& graph, Objects& objects) {
  const auto width = graph.read(nodes::width);
  const auto height = graph.read(nodes::height);
  for (Id row = 0; Agnode_t * node : objects.nodes) {
    size_node(node, row);
    // Graphviz would report the size of a label that overflows the shape.
    const Point size = objects.frame.size({width[row], height[row]});
    set_size(node, {size.x / points_per_inch, size.y / points_per_inch});
    ++row;
  }
  for (Agedge_t* edge : objects.edges) size_edge(edge);
  for (Agraph_t* cluster : objects.clusters) bind_record(cluster);
  objects.labels.resize(graph.rows(labels::table));
  for (std::size_t edge = 0; const Id row : middle_labels(graph)) {
    if (row != none) objects.labels[row] = ED_label(objects.edges[edge]);
    ++edge;
  }
}

}  // namespace sugi::graphviz
