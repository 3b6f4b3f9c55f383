#include "graphviz/installing/install.hpp"

#include <cmath>
#include <cstdlib>
#include <new>
#include <sugi/model/page_columns.hpp>
#include <sugi/routing/routes.hpp>
#include <sugi/support/bounds.hpp>
#include <sugi/support/buckets.hpp>

#include "graphviz/installing/spline.hpp"
#include "graphviz/reading/attributes.hpp"

namespace sugi::graphviz {
namespace {

void place(textlabel_t* label, Point centre) {
  label->pos = pointf_of(centre);
  label->set = true;
}

// Grows the page by a strip for the graph's label, and gives the label's centre.
Point make_room_for_label(Agraph_t* root, Box& page) {
  const Point size = point_of(GD_label(root)->dimen) + point_of(label_padding);
  const double lack = std::max(0.0, size.x - page.width());
  page.left -= lack / 2;
  page.right += lack / 2;
  Point centre = page.centre();
  if ((GD_label_pos(root) & label_at_left) != 0) centre.x = page.left + size.x / 2;
  if ((GD_label_pos(root) & label_at_right) != 0) centre.x = page.right - size.x / 2;
  const bool on_top = (GD_label_pos(root) & label_at_top) != 0;
  centre.y = on_top ? page.bottom + size.y / 2 : page.top - size.y / 2;
  page.add(Box::around(centre, 0, size.y));
  return centre;
}

// Sets the graph's bounding box and label.
Page lay_page(const Objects& objects, const Graph& graph) {
  Box bounds = drawing_bounds(graph);
  if (bounds.empty()) bounds.add(Point{});
  bounds = objects.frame.to_page(bounds);
  textlabel_t* label = GD_label(objects.root);
  const Point label_centre = label != nullptr ? make_room_for_label(objects.root, bounds) : Point{};
  const Point shift{-bounds.left, -bounds.top};
  if (label != nullptr) place(label, label_centre + shift);
  GD_bb(objects.root) = {{0, 0}, {bounds.width(), bounds.height()}};
  return {objects.frame, shift};
}

void install_clusters(const Objects& objects, const Graph& graph, const Page& page) {
  const std::vector<Box> boxes = cluster_frames(graph);
  const Buckets children(graph.rows(clusters::table), graph.read(clusters::parent));
  for (Id row = 0; row < children.size(); ++row) {
    Agraph_t* cluster = objects.clusters[row];
    // Graphviz counts a graph's clusters from 1.
    GD_clust(cluster) =
        static_cast<Agraph_t**>(std::calloc(children[row].size() + 1, sizeof(void*)));
    if (GD_clust(cluster) == nullptr) throw std::bad_alloc();
    for (const Id child : children[row])
      GD_clust(cluster)[++GD_n_cluster(cluster)] = objects.clusters[child];
    if (row == 0) continue;
    Box box;
    box.add(page(boxes[row].left, boxes[row].top));
    box.add(page(boxes[row].right, boxes[row].bottom));
    GD_bb(cluster) = boxf_of(box);
  }
}

// A third party's router may leave labels unplaced. They then stand on what they describe.
Point default_place(const Objects& objects, LabelKind kind, Id owner) {
  if (kind == LabelKind::node) return point_of(ND_coord(objects.nodes[owner]));
  if (kind == LabelKind::cluster) {
    const boxf& box = GD_bb(objects.clusters[owner]);
    return between(point_of(box.LL), point_of(box.UR), 0.5);
  }
  Agedge_t* edge = objects.edges[owner];
  const double along = kind == LabelKind::tail ? 0.3 : kind == LabelKind::head ? 0.7 : 0.5;
  return between(point_of(ND_coord(agtail(edge))), point_of(ND_coord(aghead(edge))), along);
}

void install_labels(const Objects& objects, const Graph& graph, const Page& page) {
  const auto kind = graph.read(labels::kind);
  const auto owner = graph.read(labels::owner);
  const auto x = graph.read(labels::x);
  const auto y = graph.read(labels::y);
  for (std::size_t row = 0; row < std::min(kind.size(), objects.labels.size()); ++row)
    if (objects.labels[row] != nullptr)
      place(objects.labels[row], std::isfinite(x[row] + y[row])
                                     ? page(x[row], y[row])
                                     : default_place(objects, kind[row], owner[row]));
}

// The input may be an earlier output, whose geometry must not outlive the new one.
void forget_old_geometry(const Objects& objects) {
  for (const char* name : {"pos", "lp", "xlp", "head_lp", "tail_lp", "_draw_", "_ldraw_", "_hdraw_",
                           "_tdraw_", "_hldraw_", "_tldraw_"})
    if (const Property property(objects.root, AGEDGE, name); property.declared())
      for (Agedge_t* edge : objects.edges) property.set(edge, "");
}

}  // namespace

void install(const Objects& objects, Graph graph) {
  if (const double width = graph.setting(settings::paper_width); std::isfinite(width))
    GD_drawing(objects.root)->size = {width, graph.setting(settings::paper_height)};
  const Page page = lay_page(objects, graph);
  const auto x = graph.read(nodes::x);
  const auto y = graph.read(nodes::y);
  for (std::size_t row = 0; row < objects.nodes.size(); ++row)
    ND_coord(objects.nodes[row]) = pointf_of(page(x[row], y[row]));
  forget_old_geometry(objects);
  install_clusters(objects, graph, page);
  install_routes(objects, graph, page);
  install_labels(objects, graph, page);
  install_marks(objects, graph, page);
  if (graph.setting(settings::edge_style) == EdgeStyle::orthogonal) round_corners(objects);
  State = 1;  // the painters' sign that edges have routes
  EdgeLabelsDone = 1;
}

}  // namespace sugi::graphviz
