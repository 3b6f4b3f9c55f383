// The checker of `routed`.
#include <algorithm>
#include <sugi/facts/require.hpp>
#include <sugi/routing/occupancy.hpp>
#include <sugi/routing/routes.hpp>
#include <sugi/support/buckets.hpp>
#include <sugi/support/geometry.hpp>
#include <vector>

namespace sugi {
namespace {

using namespace checks;

void check_point_ranges(const Graph& graph) {
  require_finite(graph, points::x);
  require_finite(graph, points::y);
  require_rows_of(graph, edges::merged_into, edges::table, true);
  const auto first = graph.read(edges::first_point);
  const auto count = graph.read(edges::point_count);
  const auto merged_into = graph.read(edges::merged_into);
  const auto visible = graph.read(edges::visible);
  const Id points = graph.rows(points::table);
  const bool hidden = graph.setting(settings::edge_style) == EdgeStyle::hidden;
  for (Id edge = 0; edge < std::ssize(first); ++edge) {
    const bool drawn_by_another = merged_into[edge] != none && count[merged_into[edge]] > 0;
    if (count[edge] == 0 && (hidden || drawn_by_another || !visible[edge])) continue;
    if (count[edge] < 4 || count[edge] % 3 != 1 || first[edge] < 0 ||
        count[edge] > points - first[edge])
      broken(edge_name(graph, edge) + " has no route of 3k + 1 points");
  }
}

void check_ends(const Graph& graph, bool at_tail) {
  // Ports may stand just outside their node.
  constexpr double reach = 4;
  const auto node = graph.read(at_tail ? edges::tail : edges::head);
  const auto port = graph.read(at_tail ? edges::tail_port : edges::head_port);
  const auto cluster = graph.read(at_tail ? edges::tail_cluster : edges::head_cluster);
  const auto joined = graph.read(at_tail ? edges::tail_joined : edges::head_joined);
  const auto first = graph.read(edges::first_point);
  const auto count = graph.read(edges::point_count);
  const auto x = graph.read(points::x);
  const auto y = graph.read(points::y);
  const auto node_x = graph.read(nodes::x);
  const auto node_y = graph.read(nodes::y);
  const auto width = graph.read(nodes::width);
  const auto height = graph.read(nodes::height);
  const auto port_x = graph.read(ports::x);
  const auto port_y = graph.read(ports::y);
  for (Id edge = 0; edge < std::ssize(node); ++edge) {
    if (count[edge] == 0 || cluster[edge] != none || joined[edge]) continue;
    const Point centre{node_x[node[edge]], node_y[node[edge]]};
    Box box = Box::around(centre, width[node[edge]], height[node[edge]]);
    if (port[edge] != none) box.add(centre + Point{port_x[port[edge]], port_y[port[edge]]});
    const Id point = first[edge] + (at_tail ? 0 : count[edge] - 1);
    if (!box.grown(reach).holds(Point{x[point], y[point]}))
      broken("the route of " + edge_name(graph, edge) + " misses its " +
             (at_tail ? "tail" : "head"));
  }
}

void check_labels(const Graph& graph) {
  const auto kind = graph.read(labels::kind);
  const auto owner = graph.read(labels::owner);
  const auto x = graph.read(labels::x);
  const auto y = graph.read(labels::y);
  const auto count = graph.read(edges::point_count);
  for (Id label = 0; label < std::ssize(kind); ++label) {
    if (kind[label] == LabelKind::cluster || std::isfinite(x[label] + y[label])) continue;
    if (kind[label] == LabelKind::node)
      broken("the label of " + node_name(graph, owner[label]) + " has no place");
    if (count[owner[label]] > 0)
      broken("a label of " + edge_name(graph, owner[label]) + " has no place");
  }
}

Box box_of(const Graph& graph, Id node) {
  return Box::around({graph.read(nodes::x)[node], graph.read(nodes::y)[node]},
                     graph.read(nodes::width)[node], graph.read(nodes::height)[node]);
}

/// Empty if the edge is not seen, or ends at a cluster, which may take it anywhere.
std::vector<Point> line_between_nodes(const Graph& graph, Id edge) {
  if (!graph.read(edges::visible)[edge] || graph.read(edges::tail_cluster)[edge] != none ||
      graph.read(edges::head_cluster)[edge] != none)
    return {};
  const auto x = graph.read(points::x);
  const auto y = graph.read(points::y);
  Route route(graph.read(edges::point_count)[edge]);
  for (Id row = graph.read(edges::first_point)[edge]; Point & point : route) {
    point = {x[row], y[row]};
    ++row;
  }
  return flatten(route, 0.5);
}

bool touches(std::span<const Point> line, const Box& box) {
  for (std::size_t at = 1; at < line.size(); ++at)
    if (const Share share = share_within(line[at - 1], line[at], box); share.from <= share.to)
      return true;
  return false;
}

void check_port(const Graph& graph, Id edge, std::span<const Point> line, bool at_tail) {
  // Edges that share a port may stand side by side there.
  constexpr double reach = 8;
  const Id port = graph.read(at_tail ? edges::tail_port : edges::head_port)[edge];
  if (port == none || graph.read(at_tail ? edges::tail_joined : edges::head_joined)[edge] ||
      graph.read(ports::freedom)[port] != PortFreedom::fixed_position)
    return;
  const Box node = box_of(graph, graph.read(ports::node)[port]);
  const Box place =
      Box::around(node.centre() + Point{graph.read(ports::x)[port], graph.read(ports::y)[port]},
                  graph.read(ports::width)[port], graph.read(ports::height)[port])
          .grown(reach);
  const Point end = at_tail ? line.front() : line.back();
  // An edge may stop at the node's border, in line with a cell.
  const bool in_line =
      graph.read(ports::side)[port] == Side::any && !node.grown(-reach).holds(end) &&
      (place.holds(Point{end.x, place.top}) || place.holds(Point{place.left, end.y}));
  if (!place.holds(end) && !in_line)
    broken("the route of " + edge_name(graph, edge) + " misses the port at its " +
           (at_tail ? "tail" : "head"));
}

void check_loop(const Graph& graph, Id edge, std::span<const Point> line) {
  const Id node = graph.read(edges::tail)[edge];
  const Box box = box_of(graph, node).grown(1);
  const Outline outline = graph.read(nodes::outline)[node];
  // A loop of a large round node may show well and yet stay within a corner of the box.
  const auto is_hidden = [&](Point point) {
    if (outline != Outline::ellipse && outline != Outline::diamond) return box.holds(point);
    const Point way = point - box.centre();
    return length({way.x / box.width(), way.y / box.height()}) <= 0.5;
  };
  if (std::ranges::all_of(line, is_hidden))
    broken("the loop " + graph.edge_name(edge) + " never leaves its node");
}

void check_flat_edge(const Graph& graph, Id edge, std::span<const Point> line,
                     std::span<const Id> layer) {
  for (const Id node : layer) {
    if (node == graph.read(edges::tail)[edge] || node == graph.read(edges::head)[edge]) continue;
    // This much of its box lies within any outline.
    const Box box = box_of(graph, node);
    if (graph.read(nodes::visible)[node] &&
        touches(line, Box::around(box.centre(), box.width() / 3, box.height() / 3)))
      broken("the route of " + edge_name(graph, edge) + " runs through " + node_name(graph, node));
  }
}

}  // namespace

void check_routed(const Graph& graph) {
  require_finite(graph, nodes::x);
  require_finite(graph, nodes::y);
  require_rows_of(graph, junctions::edge, edges::table);
  check_point_ranges(graph);
  check_ends(graph, true);
  check_ends(graph, false);
  check_labels(graph);
}

void check_routed_strictly(const Graph& graph) {
  const auto tail = graph.read(edges::tail);
  const auto head = graph.read(edges::head);
  const auto layer = graph.read(nodes::layer);
  const auto y = graph.read(nodes::y);
  const Buckets layers(layer.empty() ? 0 : *std::max_element(layer.begin(), layer.end()) + 1,
                       layer);
  const bool avoids_nodes = graph.setting(settings::edge_style) != EdgeStyle::line;
  for (Id edge = 0; edge < std::ssize(tail); ++edge) {
    const std::vector<Point> line = line_between_nodes(graph, edge);
    if (line.empty()) continue;
    for (const bool at_tail : {true, false}) check_port(graph, edge, line, at_tail);
    if (tail[edge] == head[edge])
      check_loop(graph, edge, line);
    else if (avoids_nodes && layer[tail[edge]] == layer[head[edge]] &&
             std::abs(y[tail[edge]] - y[head[edge]]) < tolerance)
      check_flat_edge(graph, edge, line, layers[layer[tail[edge]]]);
  }
}

}  // namespace sugi
