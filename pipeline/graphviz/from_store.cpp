#include "graphviz/from_store.hpp"

#include <array>
#include <cstdio>

#include "graphviz/attributes.hpp"

namespace sugi::graphviz {
namespace {

// A store cannot list its attributes, so these are the ones that it is asked for.
constexpr std::array painted_attributes{
    "label",       "xlabel",   "shape",    "style",     "color",     "fillcolor",
    "bgcolor",     "fontname", "fontsize", "fontcolor", "penwidth",  "labelloc",
    "labeljust",   "margin",   "dir",      "arrowhead", "arrowtail", "arrowsize",
    "peripheries", "tooltip",  "class",    "id"};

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
  const auto visible = graph.read(edges::visible);
  for (Id row = 0; row < graph.edge_count(); ++row) {
    Agedge_t* edge =
        agedge(objects.root, objects.nodes[tail[row]], objects.nodes[head[row]], nullptr, 1);
    copy_attributes(graph, edges::table, row, edge);
    if (!visible[row]) set_attribute(edge, "style", "invis");
    objects.edges.push_back(edge);
  }
}

// The attribute that holds each kind of label, and the field where Graphviz keeps it once sized.
struct Slot {
  void* object;
  const char* attribute;
  textlabel_t* (*field)(void*);
};

Slot slot_of(const Objects& objects, LabelKind kind, Id owner) {
  switch (kind) {
    case LabelKind::node:
      return {objects.nodes[owner], "xlabel", [](void* node) { return ND_xlabel(node); }};
    case LabelKind::cluster:
      return {objects.clusters[owner], "label", [](void* graph) { return GD_label(graph); }};
    case LabelKind::edge:
      return {objects.edges[owner], "label", [](void* edge) { return ED_label(edge); }};
    case LabelKind::tail:
      return {objects.edges[owner], "taillabel", [](void* edge) { return ED_tail_label(edge); }};
    case LabelKind::head:
      return {objects.edges[owner], "headlabel", [](void* edge) { return ED_head_label(edge); }};
    default: return {objects.edges[owner], "xlabel", [](void* edge) { return ED_xlabel(edge); }};
  }
}

// DOT has one label of each kind per object, so further ones become further lines.
void copy_labels(const Graph& graph, const Objects& objects) {
  const auto kind = graph.read(labels::kind);
  const auto owner = graph.read(labels::owner);
  for (Id row = 0; row < std::ssize(kind); ++row) {
    const Slot slot = slot_of(objects, kind[row], owner[row]);
    if (!graph.attribute(labels::table, row, "text").empty())
      set_attribute(slot.object, slot.attribute, "");
  }
  for (Id row = 0; row < std::ssize(kind); ++row) {
    const Slot slot = slot_of(objects, kind[row], owner[row]);
    const std::string_view words = graph.attribute(labels::table, row, "text");
    if (words.empty()) continue;
    std::string label(attribute_of(slot.object, slot.attribute));
    if (!label.empty()) label += "\\n";
    set_attribute(slot.object, slot.attribute, label + escaped(words));
    if (const std::string_view size = graph.attribute(labels::table, row, "fontsize");
        !size.empty())
      set_attribute(slot.object, "fontsize", std::string(size));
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
    ND_width(node) = size.x / points_per_inch;
    ND_height(node) = size.y / points_per_inch;
    gv_nodesize(node, FALSE);
    ++row;
  }
  for (Agedge_t* edge : objects.edges) size_edge(edge);
  for (std::size_t row = 1; row < objects.clusters.size(); ++row) {
    bind_record(objects.clusters[row]);
    do_graph_label(objects.clusters[row]);
  }
  const auto kind = graph.read(labels::kind);
  const auto owner = graph.read(labels::owner);
  for (std::size_t row = 0; row < kind.size(); ++row) {
    const Slot slot = slot_of(objects, kind[row], owner[row]);
    objects.labels.push_back(slot.field(slot.object));
  }
}

}  // namespace sugi::graphviz
