#include "rows.hpp"

#include <algorithm>
#include <sugi/ordering/order.hpp>
#include <sugi/support/cluster_tree.hpp>

namespace sugi::placement {
namespace {

bool is_upright(Side side) { return side == Side::left || side == Side::right; }

}  // namespace

Insets::Insets(const Graph& graph)
    : margin_(graph.read(clusters::margin)),
      title_(graph.read(clusters::title)),
      side_(graph.read(clusters::title_side)),
      width_(graph.read(labels::width)),
      height_(graph.read(labels::height)) {}

double Insets::operator()(Id cluster, Side side) const {
  const Id title = title_[cluster];
  if (title == none || side != (side_[cluster] == Side::any ? Side::top : side_[cluster]))
    return margin_[cluster];
  return margin_[cluster] + (is_upright(side) ? width_[title] : height_[title]);
}

double Insets::least_width(Id cluster) const {
  return title_[cluster] == none ? 0 : width_[title_[cluster]];
}

double Insets::least_height(Id cluster) const {
  return title_[cluster] == none ? 0 : height_[title_[cluster]];
}

Rows::Rows(const Graph& graph, const Extents& extents, double edge_gap_share)
    : extents_(extents),
      insets_(graph),
      kind_(graph.read(vertices::kind)),
      vertex_count_(graph.rows(vertices::table)),
      cluster_count_(graph.rows(clusters::table)),
      node_gap_(graph.setting(settings::node_gap)),
      edge_gap_(node_gap_ * edge_gap_share) {
  fill(graph);
  keep_flat_edges_long(graph);
  for (Id cluster = 1; cluster < cluster_count_; ++cluster)
    keep_apart(left_border(cluster), right_border(cluster), insets_.least_width(cluster));
}

void Rows::fill(const Graph& graph) {
  const Buckets layers = vertices_in_order(graph);
  const auto cluster_of = graph.read(vertices::cluster);
  const ClusterTree tree(graph);
  items_.reserve(vertex_count_);
  Id inside = 0;
  const auto step_into = [&](Id cluster) {
    if (cluster == inside) return;
    const Id common = tree.common(inside, cluster);
    for (; inside != common; inside = tree.parent(inside)) items_.push_back(right_border(inside));
    const auto opened = std::ssize(items_);
    for (Id at = cluster; at != common; at = tree.parent(at)) items_.push_back(left_border(at));
    std::reverse(items_.begin() + opened, items_.end());
    inside = cluster;
  };
  for (Id layer = 0; layer < layers.size(); ++layer) {
    Id previous = none;
    for (const Id vertex : layers[layer]) {
      step_into(cluster_of[vertex]);
      if (kind_[vertex] == VertexKind::filler) continue;
      // Narrow margins must not bring two vertices closer than they could be without clusters.
      if (previous != none && items_.back() != previous)
        keep_apart(previous, vertex, distance(previous, vertex));
      items_.push_back(previous = vertex);
    }
    step_into(0);
    first_.push_back(static_cast<Id>(items_.size()));
  }
}

// As in dot, a flat edge's minimum length counts in node gaps.
void Rows::keep_flat_edges_long(const Graph& graph) {
  const auto from = graph.read(flats::from);
  const auto to = graph.read(flats::to);
  const auto edge = graph.read(flats::edge);
  const auto min_length = graph.read(edges::min_length);
  const auto order = graph.read(vertices::order);
  for (Id flat = 0; flat < std::ssize(edge); ++flat) {
    Id a = from[flat];
    Id b = to[flat];
    if (min_length[edge[flat]] < 2 || kind_[a] != VertexKind::node || kind_[b] != VertexKind::node)
      continue;
    if (order[a] > order[b]) std::swap(a, b);
    keep_apart(a, b, right(a) + min_length[edge[flat]] * node_gap_ + left(b));
  }
}

double Rows::gap(Id left_item, Id right_item) const {
  if (is_vertex(left_item) && is_vertex(right_item)) {
    const auto share = [&](Id vertex) {
      return kind_[vertex] == VertexKind::node ? node_gap_ : edge_gap_;
    };
    return (share(left_item) + share(right_item)) / 2;
  }
  const bool opens =
      !is_vertex(left_item) && left_item == left_border(cluster_of_border(left_item));
  const bool closes =
      !is_vertex(right_item) && right_item == right_border(cluster_of_border(right_item));
  if (!opens && !closes) return cluster_gap;
  return (opens ? insets_(cluster_of_border(left_item), Side::left) : 0) +
         (closes ? insets_(cluster_of_border(right_item), Side::right) : 0);
}

double Rows::distance(Id left_item, Id right_item) const {
  return right(left_item) + gap(left_item, right_item) + left(right_item);
}

Linkage Rows::struts(const Blocks& blocks) const {
  Linkage linkage{blocks.count, {}};
  auto& links = linkage.links;
  // With room for the springs that callers add. Pages that stay unused cost nothing.
  links.reserve(std::size_t{4} * blocks.count + further_.size());
  // Two blocks tend to be neighbours in many layers running, and one strut serves them all.
  std::vector<Id> latest(blocks.count, none);
  const auto add = [&](Id left_item, Id right_item, double least) {
    const Id from = blocks.point[left_item];
    const Id to = blocks.point[right_item];
    const double length = least + blocks.offset[left_item] - blocks.offset[right_item];
    if (const Id known = latest[from]; known != none && links[known].to == to) {
      links[known].length = std::max(links[known].length, length);
      return;
    }
    latest[from] = static_cast<Id>(links.size());
    links.push_back({from, to, length, 0, true});
  };
  for (Id layer = 0; layer < layer_count(); ++layer) {
    const auto row = (*this)[layer];
    for (std::size_t at = 1; at < row.size(); ++at)
      add(row[at - 1], row[at], on_grid(distance(row[at - 1], row[at])));
  }
  for (const Link& link : further_) add(link.from, link.to, link.length);
  return linkage;
}

}  // namespace sugi::placement
