// Ends routes on the borders of clusters. O(points + E x depth of clusters), and O(nodes passed)
// for an edge that stays within its cluster.
#include <algorithm>
#include <map>
#include <optional>
#include <sugi/ordering/order.hpp>
#include <sugi/placement/extents.hpp>
#include <sugi/routing/clipping.hpp>
#include <sugi/routing/cluster_ends.hpp>
#include <sugi/routing/routes.hpp>
#include <sugi/support/cluster_tree.hpp>

namespace sugi {
namespace {

/// Samples of a Bezier piece in the search for a border, fine enough not to miss a corner.
constexpr int steps_per_piece = 32;
/// An edge between two borders shows this much, which is an arrowhead and as much again.
constexpr double shortest_edge = 24;
/// How far a loop stands out from its border, and the most that its ends lie apart.
constexpr double loop_reach = 24;
constexpr double loop_opening = 24;
/// An edge that must pass nodes turns this far beside its own end, within the room that it has.
constexpr double turn_distance = 12;
/// It then keeps this far from their layer, and `border_clearance` from the border and the next
/// layer. Where there is less room, it takes the middle.
constexpr double layer_clearance = 5;
constexpr double border_clearance = 3;
/// Halvings of a step that find the border to far less than a printed digit.
constexpr int halvings = 24;
/// Of a loop's share of the border, its ends span this much, which parts it from the next.
constexpr double opening_share = 0.6;

Point point_on(const Point* piece, double t) {
  return bezier(piece[0], piece[1], piece[2], piece[3], t);
}

/// Ends the route where it first enters the box. False if it starts inside or never enters.
bool end_at(Route& route, const Box& box) {
  if (box.holds(route.front())) return false;
  for (std::size_t first = 0; first + 3 < route.size(); first += 3) {
    for (int step = 1; step <= steps_per_piece; ++step) {
      double inside = static_cast<double>(step) / steps_per_piece;
      if (!box.holds(point_on(&route[first], inside))) continue;
      double outside = inside - 1.0 / steps_per_piece;
      for (int round = 0; round < halvings; ++round) {
        const double middle = (inside + outside) / 2;
        (box.holds(point_on(&route[first], middle)) ? inside : outside) = middle;
      }
      truncate_route(route, first, inside);
      return true;
    }
  }
  return false;
}

/// An edge that stays within, or beside, the cluster that it ends on.
struct BorderEdge {
  Id edge;
  /// The cluster that it ends on, and whether that is its tail.
  Id outer;
  bool outer_is_tail;
  /// The other end: `inner` if that is a cluster, which for a loop is `outer`, or else the node.
  Id inner;
  Id node;
  Id port;
};

std::vector<BorderEdge> find_border_edges(const Graph& graph) {
  std::vector<BorderEdge> found;
  if (graph.rows(clusters::table) == 1) return found;
  const ClusterTree tree(graph);
  const auto home = graph.read(nodes::cluster);
  for (const bool at_tail : {false, true}) {
    const auto cluster = graph.read(at_tail ? edges::tail_cluster : edges::head_cluster);
    const auto node = graph.read(at_tail ? edges::tail : edges::head);
    const auto other_cluster = graph.read(at_tail ? edges::head_cluster : edges::tail_cluster);
    const auto other_node = graph.read(at_tail ? edges::head : edges::tail);
    const auto other_port = graph.read(at_tail ? edges::head_port : edges::tail_port);
    for (Id edge = 0; edge < std::ssize(cluster); ++edge) {
      const Id outer = cluster[edge];
      const Id inner = other_cluster[edge] > 0 ? other_cluster[edge] : none;
      if (outer <= 0 || !tree.holds(outer, inner != none ? inner : home[other_node[edge]]))
        continue;
      // As in dot, an edge between two nodes of the cluster that both ends name joins those nodes.
      if (inner == outer && (at_tail || node[edge] != other_node[edge])) continue;
      found.push_back({edge, outer, at_tail, inner, other_node[edge], other_port[edge]});
    }
  }
  return found;
}

class BorderRouter {
 public:
  BorderRouter(const Graph& graph, std::span<const Box> frames) : graph_(graph), frames_(frames) {}

  /// From the inner end. The edges of one such end share out its height, and this is number `index`
  /// of `count`.
  Route route(const BorderEdge& edge, Id index, Id count) const {
    const Point centre{x_[edge.node], y_[edge.node]};
    const Box box = edge.inner != none ? frames_[edge.inner]
                                       : Box::around(centre, graph_.read(nodes::width)[edge.node],
                                                     height_[edge.node]);
    const double pitch = box.height() / count;
    const double y = box.top + pitch * (index + 0.5);
    if (edge.inner == edge.outer)
      return loop({beside(box), y}, std::min(loop_opening, pitch * opening_share));
    if (edge.inner != none) return to_border(edge, box, {beside(box), y}, Side::any);
    if (edge.port == none) return to_border(edge, box, {centre.x, y}, Side::any);
    const Point offset{graph_.read(ports::x)[edge.port], graph_.read(ports::y)[edge.port]};
    return to_border(edge, box, centre + offset, graph_.read(ports::side)[edge.port]);
  }

 private:
  double beside(const Box& box) const { return side_ > 0 ? box.right : box.left; }

  Route loop(Point middle, double opening) const {
    const Point from = middle - Point{0, opening / 2};
    const Point to = middle + Point{0, opening / 2};
    const Point out{side_ * loop_reach, 0};
    const EdgeStyle style = graph_.setting(settings::edge_style);
    if (style == EdgeStyle::orthogonal || style == EdgeStyle::polyline)
      return polyline_route(std::vector{from, from + out, to + out, to});
    // A cubic reaches 3/4 of the way to its control points.
    return {from, from + out * (4.0 / 3), to + out * (4.0 / 3), to};
  }

  /// The layer with a node that stands between `from` and the border, if there is one.
  std::optional<Id> layer_in_the_way(Point from, double border) const {
    const auto layer = static_cast<Id>(
        std::ranges::lower_bound(bottom_, from.y - border_clearance) - bottom_.begin());
    if (layer == std::ssize(bottom_) || top_[layer] > from.y + border_clearance) return {};
    const std::span<const Id> nodes = nodes_in_order_[layer];
    const auto next = std::ranges::upper_bound(nodes, std::min(from.x, border), {},
                                               [&](Id node) { return x_[node]; });
    if (next == nodes.end() || x_[*next] >= std::max(from.x, border)) return {};
    return layer;
  }

  /// A y within the frame that passes its nodes in this layer, and stays short of the next layer.
  /// `sign` is 1 for one below them and -1 for one above.
  double level_beside(Id layer, const Box& frame, Id sign) const {
    const std::span<const Id> nodes = nodes_in_order_[layer];
    const auto first_from = [&](double x) {
      return std::ranges::lower_bound(nodes, x, {}, [&](Id node) { return x_[node]; });
    };
    // Here all levels are multiplied by the sign.
    double near = sign > 0 ? frame.top : -frame.bottom;
    for (const Id node : std::span(first_from(frame.left), first_from(frame.right)))
      near = std::max(near, sign * y_[node] + height_[node] / 2);
    double far = sign > 0 ? frame.bottom : -frame.top;
    if (const Id next = layer + sign; next >= 0 && next < std::ssize(top_))
      far = std::min(far, sign > 0 ? top_[next] : -bottom_[next]);
    const double wished = (sign > 0 ? bottom_[layer] : -top_[layer]) + layer_clearance;
    return sign * std::min(wished, std::max(far - border_clearance, (near + far) / 2));
  }

  /// Along the layers, and round any nodes in between. `exit` is the way that a port faces.
  Route to_border(const BorderEdge& edge, const Box& box, Point start, Side exit) const {
    const Box& frame = frames_[edge.outer];
    const double border = beside(frame);
    const bool ahead = exit == Side::any || exit == (side_ > 0 ? Side::right : Side::left);
    const std::optional<Id> layer = ahead ? layer_in_the_way({beside(box), start.y}, border)
                                          : graph_.read(vertices::layer)[edge.node];
    if (!layer) return polyline_route(std::vector<Point>{start, {border, start.y}});
    double turn = start.x;
    if (ahead)
      turn = beside(box) + side_ * turn_distance;
    else if (exit == Side::left || exit == Side::right)
      turn = (exit == Side::left ? box.left : box.right) - side_ * layer_clearance;
    const double y = level_beside(*layer, frame, exit == Side::top ? -1 : 1);
    return polyline_route(std::vector<Point>{start, {turn, start.y}, {turn, y}, {border, y}});
  }

  Buckets sort_nodes() const {
    Buckets nodes(graph_.rows(layers::table),
                  graph_.read(vertices::layer).first(graph_.node_count()));
    for (Id layer = 0; layer < nodes.size(); ++layer)
      std::ranges::sort(nodes[layer], {}, [&](Id node) { return x_[node]; });
    return nodes;
  }

  const Graph& graph_;
  std::span<const Box> frames_;
  double side_ = label_side(graph_);
  std::span<const double> x_ = graph_.read(nodes::x);
  std::span<const double> y_ = graph_.read(nodes::y);
  std::span<const double> height_ = graph_.read(nodes::height);
  std::span<const double> top_ = graph_.read(layers::top);
  std::span<const double> bottom_ = graph_.read(layers::bottom);
  Buckets nodes_in_order_ = sort_nodes();
};

/// Returns, per edge, whether it is one of them.
std::vector<bool> route_border_edges(Graph& graph, std::span<const Box> frames,
                                     std::span<Route> routes) {
  std::vector<bool> routed(routes.size());
  const auto merged_into = graph.read(edges::merged_into);
  std::map<std::pair<Id, Id>, std::vector<BorderEdge>> by_inner_end;
  for (const BorderEdge& edge : find_border_edges(graph))
    if (merged_into[edge.edge] == none)
      by_inner_end[{edge.inner, edge.inner == none ? edge.node : none}].push_back(edge);
  if (by_inner_end.empty()) return routed;

  const BorderRouter router(graph, frames);
  const auto label = graph.read(edges::label);
  for (const auto& [end, group] : by_inner_end)
    for (Id index = 0; index < std::ssize(group); ++index) {
      const BorderEdge& at = group[index];
      Route& route = routes[at.edge] = router.route(at, index, static_cast<Id>(group.size()));
      if (at.outer_is_tail) std::ranges::reverse(route);
      const bool inner_exact =
          at.inner != none || (at.port != none && graph.read(ports::side)[at.port] != Side::any);
      graph.write(edges::tail_exact)[at.edge] = at.outer_is_tail || inner_exact;
      graph.write(edges::head_exact)[at.edge] = !at.outer_is_tail || inner_exact;
      graph.write(edges::tail_joined)[at.edge] = graph.write(edges::head_joined)[at.edge] = false;
      if (label[at.edge] != none) graph.write(labels::x)[label[at.edge]] = unset;
      routed[at.edge] = true;
    }
  return routed;
}

}  // namespace

std::vector<Box> cluster_frames(const Graph& graph) {
  const auto left = graph.read(clusters::left);
  const auto top = graph.read(clusters::top);
  const auto right = graph.read(clusters::right);
  const auto bottom = graph.read(clusters::bottom);
  std::vector<Box> frames(left.size());
  for (Id row = 1; row < std::ssize(frames); ++row)
    frames[row] = {left[row], top[row], right[row], bottom[row]};
  return frames;
}

std::vector<Id> clusters_beside_edges(const Graph& graph) {
  std::vector<Id> cluster(graph.edge_count(), none);
  for (const BorderEdge& edge : find_border_edges(graph)) cluster[edge.edge] = edge.inner;
  return cluster;
}

std::vector<double> room_beside_clusters(const Graph& graph) {
  std::vector<double> room(graph.rows(clusters::table));
  const auto label = graph.read(edges::label);
  const auto width = graph.read(labels::width);
  for (const BorderEdge& edge : find_border_edges(graph)) {
    if (edge.inner == none) continue;
    const double text = label[edge.edge] == none ? 0 : label_gap + width[label[edge.edge]];
    const double line = edge.inner == edge.outer ? loop_reach : shortest_edge;
    room[edge.inner] = std::max(room[edge.inner], line + text);
  }
  return room;
}

void cut_at_clusters(Graph& graph, std::span<Route> routes) {
  const std::vector<Box> frames = cluster_frames(graph);
  const std::vector<bool> routed = route_border_edges(graph, frames, routes);
  const auto label = graph.read(edges::label);
  const auto label_x = graph.write(labels::x);
  const auto label_y = graph.read(labels::y);
  for (const bool at_tail : {false, true}) {
    const auto cluster_of = graph.read(at_tail ? edges::tail_cluster : edges::head_cluster);
    const auto other_cluster = graph.read(at_tail ? edges::head_cluster : edges::tail_cluster);
    const auto exact = graph.write(at_tail ? edges::tail_exact : edges::head_exact);
    for (Id edge = 0; edge < std::ssize(routes); ++edge) {
      const Id cluster = cluster_of[edge];
      Route& route = routes[edge];
      if (cluster <= 0 || cluster == other_cluster[edge] || routed[edge] || route.empty()) continue;
      if (at_tail) std::ranges::reverse(route);
      if (end_at(route, frames[cluster])) {
        exact[edge] = true;
        // A label beside the part that is cut off needs a new place.
        const Id text = label[edge];
        if (text != none && frames[cluster].holds(Point{label_x[text], label_y[text]}))
          label_x[text] = unset;
      }
      if (at_tail) std::ranges::reverse(route);
    }
  }
}

}  // namespace sugi
