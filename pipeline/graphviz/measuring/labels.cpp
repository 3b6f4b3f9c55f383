// The labels table: all text outside nodes, but for the graph's own label. O(V + E).
#include "graphviz/measuring/measure.hpp"
#include "graphviz/reading/attributes.hpp"

namespace sugi::graphviz {
namespace {

struct Label {
  LabelKind kind;
  Id owner;
  textlabel_t* text;
};

std::vector<Label> find_labels(const Objects& objects) {
  std::vector<Label> found;
  const auto add = [&](LabelKind kind, std::size_t owner, textlabel_t* text) {
    if (text != nullptr) found.push_back({kind, static_cast<Id>(owner), text});
  };
  for (std::size_t row = 0; row < objects.edges.size(); ++row) {
    Agedge_t* edge = objects.edges[row];
    const bool floats = ED_label_ontop(edge) != 0;
    add(floats ? LabelKind::edge_extra : LabelKind::edge, row, ED_label(edge));
    add(LabelKind::tail, row, ED_tail_label(edge));
    add(LabelKind::head, row, ED_head_label(edge));
    add(LabelKind::edge_extra, row, ED_xlabel(edge));
  }
  for (std::size_t row = 0; row < objects.nodes.size(); ++row)
    add(LabelKind::node, row, ND_xlabel(objects.nodes[row]));
  for (std::size_t row = 1; row < objects.clusters.size(); ++row) {
    do_graph_label(objects.clusters[row]);
    add(LabelKind::cluster, row, GD_label(objects.clusters[row]));
  }
  return found;
}

// In dot, "top" is the side of the first layer under rankdir=BT, and the page's top otherwise.
void read_title_places(const Objects& objects, Graph& graph) {
  const auto side = graph.write(clusters::title_side);
  const auto align = graph.write(clusters::title_align);
  const double page_right = objects.frame.direction == Direction::left ? -1 : 1;
  for (std::size_t row = 1; row < objects.clusters.size(); ++row) {
    Agraph_t* cluster = objects.clusters[row];
    if (GD_label(cluster) == nullptr) continue;
    const bool on_top = (GD_label_pos(cluster) & label_at_top) != 0;
    side[row] = on_top ? Side::top : Side::bottom;
    if (objects.frame.sideways()) side[row] = on_top ? Side::left : Side::right;
    if (attribute_of(cluster, "labeljust").starts_with('c')) align[row] = 0;
    if ((GD_label_pos(cluster) & label_at_left) != 0) align[row] = -page_right;
    if ((GD_label_pos(cluster) & label_at_right) != 0) align[row] = page_right;
  }
}

// Either attribute pins an edge's end labels; the other then has dot's default.
void read_end_label_places(const Objects& objects, const std::vector<Label>& found, Graph& graph) {
  const Property given_angle(objects.root, AGEDGE, "labelangle");
  const Property given_distance(objects.root, AGEDGE, "labeldistance");
  const auto angle = graph.write(labels::angle);
  const auto distance = graph.write(labels::distance);
  for (std::size_t row = 0; row < found.size(); ++row) {
    if (found[row].kind != LabelKind::tail && found[row].kind != LabelKind::head) continue;
    Agedge_t* edge = objects.edges[found[row].owner];
    if (given_angle.text(edge).empty() && given_distance.text(edge).empty()) continue;
    angle[row] = std::max(given_angle.number(edge, -25), -180.0);
    distance[row] = 10 * std::max(given_distance.number(edge, 1), 0.0);
  }
}

}  // namespace

void read_labels(Objects& objects, Graph& graph) {
  const std::vector<Label> found = find_labels(objects);
  graph.resize(labels::table, std::ssize(found));
  const auto kind = graph.write(labels::kind);
  const auto owner = graph.write(labels::owner);
  const auto width = graph.write(labels::width);
  const auto height = graph.write(labels::height);
  const auto edge_label = graph.write(edges::label);
  const auto title = graph.write(clusters::title);
  for (Id row = 0; const Label& label : found) {
    Point size = point_of(label.text->dimen);
    if (label.kind == LabelKind::edge) edge_label[label.owner] = row;
    if (label.kind == LabelKind::cluster) {
      title[label.owner] = row;
      size = size + point_of(label_padding);
    }
    kind[row] = label.kind;
    owner[row] = label.owner;
    width[row] = objects.frame.size(size).x;
    height[row] = objects.frame.size(size).y;
    objects.labels.push_back(label.text);
    ++row;
  }
  read_title_places(objects, graph);
  read_end_label_places(objects, found, graph);
}

}  // namespace sugi::graphviz
