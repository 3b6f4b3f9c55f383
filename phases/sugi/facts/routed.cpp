// The checker of `routed`.
#include <sugi/facts/require.hpp>
#include <sugi/support/geometry.hpp>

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

void check_routed_strictly(const Graph& /*graph*/) {}

}  // namespace sugi
