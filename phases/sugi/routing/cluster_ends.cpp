// Ends routes on the borders of clusters.
#include <sugi/ordering/order.hpp>
#include <sugi/placement/extents.hpp>
#include <sugi/routing/clipping.hpp>
#include <sugi/routing/routes.hpp>
#include <sugi/support/cluster_tree.hpp>

namespace sugi {
namespace {

constexpr int steps_per_piece = 32;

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
      for (int round = 0; round < 24; ++round) {
        const double middle = (inside + outside) / 2;
        (box.holds(point_on(&route[first], middle)) ? inside : outside) = middle;
      }
      truncate_route(route, first, inside);
      return true;
    }
  }
  return false;
}

/// From a node's centre along its layer to the border round it, and under any nodes in between.
Route way_to_border(const Graph& graph, const Buckets& in_order, Id node, const Box& frame) {
  const auto x = graph.read(nodes::x);
  const Id layer = graph.read(vertices::layer)[node];
  const auto side = static_cast<Id>(label_side(graph));
  const Point centre{x[node], graph.read(nodes::y)[node]};
  const double border = side > 0 ? frame.right : frame.left;
  const std::span<const Id> row = in_order[layer];
  Id place = graph.read(vertices::order)[node] + side;
  const auto in_row = [&] { return place >= 0 && place < std::ssize(row); };
  while (in_row() && row[place] >= graph.node_count()) place += side;
  if (!in_row() || side * (x[row[place]] - border) > 0)
    return polyline_route(std::vector<Point>{centre, {border, centre.y}});
  const double turn = centre.x + side * (graph.read(nodes::width)[node] / 2 + 12);
  const double y = std::min(graph.read(layers::bottom)[layer] + 5, frame.bottom - 3);
  return polyline_route(std::vector<Point>{centre, {turn, centre.y}, {turn, y}, {border, y}});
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

void cut_at_clusters(Graph& graph, std::span<Route> routes) {
  const std::vector<Box> frames = cluster_frames(graph);
  const auto home = graph.read(nodes::cluster);
  const auto label = graph.read(edges::label);
  const ClusterTree tree(graph);
  Buckets in_order;
  for (const bool at_tail : {false, true}) {
    const auto cluster_of = graph.read(at_tail ? edges::tail_cluster : edges::head_cluster);
    const auto other_cluster = graph.read(at_tail ? edges::head_cluster : edges::tail_cluster);
    const auto other_node = graph.read(at_tail ? edges::head : edges::tail);
    const auto exact = graph.write(at_tail ? edges::tail_exact : edges::head_exact);
    for (Id edge = 0; edge < std::ssize(routes); ++edge) {
      const Id cluster = cluster_of[edge];
      Route& route = routes[edge];
      if (cluster <= 0 || cluster == other_cluster[edge] || route.empty()) continue;
      const Box& frame = frames[cluster];
      if (at_tail) std::reverse(route.begin(), route.end());
      const Id from = other_node[edge];
      if (tree.holds(cluster, home[from]) &&
          (other_cluster[edge] == none || !tree.holds(other_cluster[edge], cluster))) {
        if (in_order.size() == 0) in_order = vertices_in_order(graph);
        route = way_to_border(graph, in_order, from, frame);
        exact[edge] = true;
        graph.write(at_tail ? edges::head_exact : edges::tail_exact)[edge] = false;
        graph.write(at_tail ? edges::head_joined : edges::tail_joined)[edge] = false;
        if (label[edge] != none) graph.write(labels::x)[label[edge]] = unset;
      } else if (end_at(route, frame)) {
        exact[edge] = true;
        // A label beside the part that is cut off needs a new place.
        if (label[edge] != none && frame.holds(Point{graph.read(labels::x)[label[edge]],
                                                     graph.read(labels::y)[label[edge]]}))
          graph.write(labels::x)[label[edge]] = unset;
      }
      if (at_tail) std::reverse(route.begin(), route.end());
    }
  }
}

}  // namespace sugi
