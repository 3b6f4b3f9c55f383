#include <algorithm>
#include <cmath>
#include <sugi/model/cluster_spacing.hpp>
#include <sugi/placement/extents.hpp>
#include <sugi/placement/linkage.hpp>
#include <sugi/placement/spacing.hpp>
#include <sugi/routing/cluster_ends.hpp>
#include <sugi/support/cluster_tree.hpp>
#include <utility>

namespace sugi {
namespace {

/// The line that shows behind an arrowhead. With the usual arrowhead it fills the usual node gap.
constexpr double least_shaft = 8;

double given_or(double value, double otherwise) { return std::isnan(value) ? otherwise : value; }

void add_titles(const Graph& graph, std::span<ClusterSpacing> spacings) {
  const auto title = graph.read(clusters::title);
  const auto side = graph.read(clusters::title_side);
  const auto width = graph.read(labels::width);
  const auto height = graph.read(labels::height);
  for (Id cluster = 1; cluster < std::ssize(title); ++cluster) {
    const Id label = title[cluster];
    if (label == none) continue;
    ClusterSpacing& spacing = spacings[cluster];
    if (side[cluster] == Side::left || side[cluster] == Side::right)
      (side[cluster] == Side::left ? spacing.left : spacing.right) += width[label];
    else
      (side[cluster] == Side::bottom ? spacing.bottom : spacing.top) += height[label];
    spacing.least_width = std::max(spacing.least_width, width[label]);
    spacing.least_height = std::max(spacing.least_height, height[label]);
  }
}

}  // namespace

std::vector<ClusterSpacing> cluster_spacings(const Graph& graph) {
  const double node_gap = graph.setting(settings::node_gap);
  const double layer_gap = graph.setting(settings::layer_gap);
  std::vector<ClusterSpacing> spacings{{.node_gap = node_gap, .layer_gap = layer_gap}};
  if (graph.rows(clusters::table) == 1) return spacings;
  const auto parent = graph.read(clusters::parent);
  const auto margin = graph.read(clusters::margin);
  const auto left = graph.read(clusters::margin_left);
  const auto right = graph.read(clusters::margin_right);
  const auto top = graph.read(clusters::margin_top);
  const auto bottom = graph.read(clusters::margin_bottom);
  const auto least_width = graph.read(clusters::least_width);
  const auto least_height = graph.read(clusters::least_height);
  const auto inner_node_gap = graph.read(clusters::inner_node_gap);
  const auto inner_layer_gap = graph.read(clusters::inner_layer_gap);
  const auto outer_gap = graph.read(clusters::outer_gap);
  // Authors space clusters with `margin`: dot keeps a cluster's own margin clear of nodes, and its
  // parent's between siblings.
  for (Id row = 1; row < std::ssize(parent); ++row)
    spacings.push_back(
        {.left = given_or(left[row], margin[row]),
         .right = given_or(right[row], margin[row]),
         .top = given_or(top[row], margin[row]),
         .bottom = given_or(bottom[row], margin[row]),
         .least_width = least_width[row],
         .least_height = least_height[row],
         .node_gap = given_or(inner_node_gap[row], node_gap),
         .layer_gap = given_or(inner_layer_gap[row], layer_gap),
         .to_vertex = given_or(outer_gap[row], std::max(cluster_gap, margin[row])),
         .to_sibling = given_or(outer_gap[row], std::max(cluster_gap, margin[parent[row]])),
         .to_layer = given_or(outer_gap[row], cluster_gap)});
  add_titles(graph, spacings);
  const auto beyond =
      label_side(graph) > 0 ? &ClusterSpacing::beyond_right : &ClusterSpacing::beyond_left;
  for (Id row = 0; const double room : room_beside_clusters(graph))
    spacings[row++].*beyond = on_grid(room);
  return spacings;
}

std::vector<EdgeRoom> edge_rooms(const Graph& graph) {
  const auto tail = graph.read(edges::tail);
  const auto head = graph.read(edges::head);
  const auto tail_cluster = graph.read(edges::tail_cluster);
  const auto head_cluster = graph.read(edges::head_cluster);
  const auto tail_arrow = graph.read(edges::tail_arrow);
  const auto head_arrow = graph.read(edges::head_arrow);
  const auto visible = graph.read(edges::visible);
  const auto min_length = graph.read(edges::min_length);
  const auto label = graph.read(edges::label);
  const auto label_width = graph.read(labels::width);
  const auto layer = graph.read(vertices::layer);
  const auto home = graph.read(nodes::cluster);
  const auto first = graph.read(clusters::first_layer);
  const auto last = graph.read(clusters::last_layer);
  const ClusterTree tree(graph);
  const auto drawn_end = [&](Id node, Id cluster) {
    return cluster <= 0 ? DrawnEnd{node, none, layer[node], layer[node]}
                        : DrawnEnd{node, cluster, first[cluster], last[cluster]};
  };
  const auto holds = [&](const DrawnEnd& outer, const DrawnEnd& inner) {
    return outer.cluster != none && tree.holds(outer.cluster, home[inner.node]);
  };
  const double layer_gap = graph.setting(settings::layer_gap);
  // Nodes of different layers are this far apart anyway.
  const double assured = graph.written(clusters::inner_layer_gap) ? 0 : layer_gap / 2;
  // As in dot, a flat edge's minimum length counts in node gaps, twice if any edge has a label.
  const bool labelled = std::ranges::any_of(label, [](Id row) { return row != none; });
  const double flat_unit = graph.setting(settings::node_gap) * (labelled ? 2 : 1);

  std::vector<EdgeRoom> rooms;
  for (Id edge = 0; edge < std::ssize(tail); ++edge) {
    EdgeRoom room{drawn_end(tail[edge], tail_cluster[edge]),
                  drawn_end(head[edge], head_cluster[edge]), 0};
    if (tail[edge] == head[edge] || holds(room.first, room.second) ||
        holds(room.second, room.first))
      continue;
    if (room.first.first_layer > room.second.first_layer) std::swap(room.first, room.second);
    const double arrows = tail_arrow[edge] + head_arrow[edge];
    if (visible[edge] && arrows > 0) room.length = arrows + least_shaft;
    const bool on_border = room.first.cluster != none || room.second.cluster != none;
    if (on_border && visible[edge]) {
      room.length = std::max(room.length, layer_gap);
      if (room.side_by_side() && label[edge] != none)
        room.length = std::max(room.length, label_width[label[edge]] + arrows + 4 * label_gap);
    }
    if (room.length > (on_border || room.side_by_side() ? 0 : assured)) rooms.push_back(room);
    if (layer[tail[edge]] == layer[head[edge]])
      rooms.push_back(
          {drawn_end(tail[edge], none), drawn_end(head[edge], none), min_length[edge] * flat_unit});
  }
  return rooms;
}

}  // namespace sugi
