#include <algorithm>
#include <cmath>
#include <limits>
#include <sugi/model/page_columns.hpp>
#include <sugi/model/port_columns.hpp>
#include <sugi/ordering/order.hpp>
#include <sugi/placement/frame.hpp>
#include <sugi/support/cluster_tree.hpp>
#include <utility>

namespace sugi {

PlacementFrame::PlacementFrame(const Graph& graph, double edge_gap)
    : extents_(vertex_extents(graph)),
      spacings_(cluster_spacings(graph)),
      edge_rooms_(sugi::edge_rooms(graph)),
      kind_(graph.read(vertices::kind)),
      cluster_of_(graph.read(vertices::cluster)),
      parent_(graph.read(clusters::parent)),
      edge_of_(graph.read(vertices::edge)),
      tail_(graph.read(edges::tail)),
      head_(graph.read(edges::head)),
      vertex_count_(graph.rows(vertices::table)),
      edge_gap_(edge_gap),
      given_edge_gap_(graph.setting(settings::edge_gap)),
      given_edge_node_gap_(graph.setting(settings::edge_node_gap)),
      is_squeezed_(std::isfinite(graph.setting(settings::max_width))) {
  fill(graph);
  keep_edges_long(graph);
}

void PlacementFrame::fill(const Graph& graph) {
  const Buckets layers = vertices_in_order(graph);
  const ClusterTree tree(graph);
  items_.reserve(vertex_count_);
  Id inside = 0;
  const auto step_into = [&](Id cluster) {
    if (cluster == inside) return;
    const Id common = tree.common(inside, cluster);
    const Id closed = tree.child_toward(common, inside);
    const Id opened = tree.child_toward(common, cluster);
    if (closed != none && closed != inside) items_.push_back(right_border(inside));
    if (closed != none) items_.push_back(right_border(closed));
    if (opened != none) items_.push_back(left_border(opened));
    if (opened != none && opened != cluster) items_.push_back(left_border(cluster));
    if (std::max(tree.depth(inside), tree.depth(cluster)) > tree.depth(common) + 2)
      skips_borders_ = true;
    inside = cluster;
  };
  for (Id index = 0; index < layers.size(); ++index) {
    Id previous = none;
    for (const Id vertex : layers[index]) {
      step_into(cluster_of_[vertex]);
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

void PlacementFrame::keep_edges_long(const Graph& graph) {
  const auto width = graph.read(nodes::width);
  const auto order = graph.read(vertices::order);
  // Clusters have no order of their own, but any placement shows which is on the left.
  std::vector<double> packed;
  const auto is_left = [&](const DrawnEnd& a, const DrawnEnd& b) {
    if (a.cluster == none && b.cluster == none) return order[a.node] < order[b.node];
    if (packed.empty()) {
      Linkage linkage = item_struts();
      for (Linkage::Link& link : linkage.links) link.length = 1;
      packed.resize(item_count());
      push_right(linkage, packed);
    }
    return packed[a.cluster == none ? a.node : left_border(a.cluster)] <
           packed[b.cluster == none ? b.node : left_border(b.cluster)];
  };
  const auto reach = [&](const DrawnEnd& end) {
    return end.cluster == none ? width[end.node] / 2 : 0;
  };
  for (EdgeRoom room : edge_rooms_) {
    if (!room.side_by_side()) continue;
    if (!is_left(room.first, room.second)) std::swap(room.first, room.second);
    keep_apart(room.first.cluster == none ? room.first.node : right_border(room.first.cluster),
               room.second.cluster == none ? room.second.node : left_border(room.second.cluster),
               reach(room.first) + room.length + reach(room.second));
  }
}

void PlacementFrame::keep_apart(Id left_item, Id right_item, double length) {
  further_.push_back({left_item, right_item, on_grid(length), 0, true});
}

bool PlacementFrame::in_one_bundle(Id left_vertex, Id right_vertex) const {
  if (kind_[left_vertex] != VertexKind::dummy || kind_[right_vertex] != VertexKind::dummy)
    return false;
  const Id a = edge_of_[left_vertex];
  const Id b = edge_of_[right_vertex];
  return tail_[a] == tail_[b] || head_[a] == head_[b];
}

double PlacementFrame::gap(Id left_item, Id right_item) const {
  if (is_vertex(left_item) && is_vertex(right_item)) {
    const double node_gap = std::min(spacings_[cluster_of_[left_item]].node_gap,
                                     spacings_[cluster_of_[right_item]].node_gap);
    if (is_squeezed_ && in_one_bundle(left_item, right_item))
      return node_gap * std::min(bundle_gap, edge_gap_);
    const int nodes =
        (kind_[left_item] == VertexKind::node) + (kind_[right_item] == VertexKind::node);
    const double given = nodes == 0 ? given_edge_gap_ : nodes == 1 ? given_edge_node_gap_ : unset;
    return std::isnan(given) ? node_gap * (nodes + (2 - nodes) * edge_gap_) / 2 : given;
  }
  const auto of = [&](Id border) -> const auto& { return spacings_[cluster_of_border(border)]; };
  const bool opens = is_left_border(left_item);
  const bool closes = !is_vertex(right_item) && !is_left_border(right_item);
  if (opens || closes)
    return (opens ? of(left_item).left : 0) + (closes ? of(right_item).right : 0);
  if (is_vertex(left_item)) return of(right_item).to_vertex;
  if (is_vertex(right_item)) return of(left_item).to_vertex;
  return std::max(of(left_item).to_sibling, of(right_item).to_sibling);
}

double PlacementFrame::distance(Id left_item, Id right_item) const {
  return on_grid(right(left_item) + gap(left_item, right_item) + left(right_item));
}

Linkage PlacementFrame::struts(const Blocks& blocks) const {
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
  for (Id index = 0; index < layer_count(); ++index) {
    const auto items = layer(index);
    for (std::size_t at = 1; at < items.size(); ++at)
      add(items[at - 1], items[at], distance(items[at - 1], items[at]));
  }
  for (const Linkage::Link& link : further_) add(link.from, link.to, link.length);
  for (Id cluster = 1; cluster < cluster_count(); ++cluster) {
    if (const Id outer = parent_[cluster]; outer != 0 && skips_borders_) {
      add(left_border(outer), left_border(cluster),
          distance(left_border(outer), left_border(cluster)));
      add(right_border(cluster), right_border(outer),
          distance(right_border(cluster), right_border(outer)));
    }
    add(left_border(cluster), right_border(cluster), on_grid(spacings_[cluster].least_width));
  }
  return linkage;
}

Linkage PlacementFrame::item_struts() const {
  Blocks items(item_count());
  items.add_the_rest(0);
  return struts(items);
}

bool PlacementFrame::admits(std::span<const double> x) const {
  constexpr double rounding = 1e-3;
  return std::ranges::all_of(item_struts().links,
                             [&](const Linkage::Link& link) { return link.slack(x) > -rounding; });
}

void PlacementFrame::wrap_clusters(std::span<double> x,
                                   const std::function<void(Id)>& visit) const {
  for (Id cluster = 0; cluster < cluster_count(); ++cluster) {
    x[left_border(cluster)] = std::numeric_limits<double>::infinity();
    x[right_border(cluster)] = -std::numeric_limits<double>::infinity();
  }
  const auto hold = [&](Id cluster, double low, double high) {
    x[left_border(cluster)] = std::min(x[left_border(cluster)], on_grid(low));
    x[right_border(cluster)] = std::max(x[right_border(cluster)], on_grid(high));
  };
  for (const Id item : items_)
    if (is_vertex(item)) hold(cluster_of_[item], x[item] - left(item), x[item] + right(item));
  for (Id cluster = cluster_count() - 1; cluster > 0; --cluster) {
    x[left_border(cluster)] -= on_grid(spacings_[cluster].left);
    x[right_border(cluster)] += on_grid(spacings_[cluster].right);
    visit(cluster);
    hold(parent_[cluster], x[left_border(cluster)] - spacings_[cluster].beyond_left,
         x[right_border(cluster)] + spacings_[cluster].beyond_right);
  }
}

void PlacementFrame::pad(Id cluster, double on_left, double on_right) {
  spacings_[cluster].left += on_left;
  spacings_[cluster].right += on_right;
}

void PlacementFrame::separate(std::span<double> x) const {
  const Linkage linkage = item_struts();
  wrap_clusters(x, [](Id) {});
  spread(linkage, x);
  if (cluster_count() == 1) return;
  // Spreading may leave borders further out than they need be. Inner ones come in first.
  const Buckets ends(item_count(), static_cast<Id>(2 * linkage.links.size()), [&](Id end) {
    const Linkage::Link& link = linkage.links[end / 2];
    const Id item = end % 2 == 0 ? link.from : link.to;
    return !is_vertex(item) && is_left_border(item) == (end % 2 == 0) ? item : none;
  });
  for (Id border = item_count() - 1; border >= left_border(1); --border) {
    double slack = std::numeric_limits<double>::infinity();
    for (const Id end : ends[border]) slack = std::min(slack, linkage.links[end / 2].slack(x));
    x[border] += is_left_border(border) ? slack : -slack;
  }
}

}  // namespace sugi
