#include "packing/parts.hpp"

#include <sugi/model/nested_columns.hpp>
#include <sugi/support/disjoint_sets.hpp>
#include <sugi/support/page.hpp>

namespace sugi::placement {
namespace {

Parts number_parts(const Graph& graph) {
  const auto tail = graph.read(edges::tail);
  const auto head = graph.read(edges::head);
  const auto cluster = graph.read(nodes::cluster);
  const auto parent = graph.read(clusters::parent);
  const Id nodes = graph.node_count();
  DisjointSets joined(nodes + static_cast<Id>(parent.size()));
  for (Id edge = 0; edge < std::ssize(tail); ++edge) joined.unite(tail[edge], head[edge]);
  for (Id node = 0; node < nodes; ++node)
    if (cluster[node] != 0) joined.unite(node, nodes + cluster[node]);
  for (Id child = 1; child < std::ssize(parent); ++child)
    if (parent[child] != 0) joined.unite(nodes + child, nodes + parent[child]);
  const auto rank_set = graph.read(nodes::rank_set);
  std::vector<Id> first_of_set(nodes, none);
  for (Id node = 0; node < nodes; ++node) {
    if (rank_set[node] == none) continue;
    Id& first = first_of_set[rank_set[node]];
    if (first == none) first = node;
    joined.unite(first, node);
  }
  // Packing would put other parts in the way of the edges that leave a nested cluster.
  if (graph.written(nested::on_border))
    for (Id node = 1; node < nodes; ++node) joined.unite(0, node);

  Parts parts{{}, std::vector<Id>(nodes), std::vector<Id>(parent.size(), none)};
  for (Id node = 0; node < nodes; ++node) {
    const Id first = joined.find(node);
    parts.of_node[node] = first == node ? static_cast<Id>(parts.list.size()) : parts.of_node[first];
    if (first == node) parts.list.emplace_back();
  }
  for (Id child = 1; child < std::ssize(parent); ++child)
    parts.of_cluster[child] = parts.of_node[joined.find(nodes + child)];
  return parts;
}

/// `none` for the title of the whole graph.
std::vector<Id> parts_of_labels(const Graph& graph, const Parts& parts) {
  const auto kind = graph.read(labels::kind);
  const auto owner = graph.read(labels::owner);
  const auto tail = graph.read(edges::tail);
  std::vector<Id> part(kind.size());
  for (Id label = 0; label < std::ssize(kind); ++label) {
    const Id row = owner[label];
    part[label] = kind[label] == LabelKind::cluster ? parts.of_cluster[row]
                  : kind[label] == LabelKind::node  ? parts.of_node[row]
                                                    : parts.of_node[tail[row]];
  }
  return part;
}

/// Calls visit(part, box) for short lengths of every route.
template <class Visit>
void trace_routes(const Graph& graph, const Parts& parts, const Visit& visit) {
  const auto tail = graph.read(edges::tail);
  const auto first = graph.read(edges::first_point);
  const auto count = graph.read(edges::point_count);
  const auto x = graph.read(points::x);
  const auto y = graph.read(points::y);
  constexpr int steps = 8;
  for (Id edge = 0; edge < std::ssize(tail); ++edge)
    for (Id at = first[edge]; at + 3 < first[edge] + count[edge]; at += 3) {
      const auto control = [&](Id index) { return Point{x[at + index], y[at + index]}; };
      Point from = control(0);
      for (int step = 1; step <= steps; ++step) {
        const Point to = bezier(control(0), control(1), control(2), control(3), 1.0 * step / steps);
        Box box = Box::around(from, 0, 0);
        box.add(from = to);
        visit(parts.of_node[tail[edge]], box);
      }
    }
}

}  // namespace

Parts find_parts(const Graph& graph) {
  Parts parts = number_parts(graph);
  if (parts.list.size() < 2) return parts;
  const Direction direction = graph.setting(settings::direction);
  const auto add = [&](Id part, const Box& box) {
    if (part == none || std::isnan(box.left + box.top)) return;
    Box turned;
    turned.add(to_page({box.left, box.top}, direction));
    turned.add(to_page({box.right, box.bottom}, direction));
    parts.list[part].boxes.push_back(turned);
    parts.list[part].bounds.add(turned);
  };
  const auto add_rows = [&](std::span<const Id> part, const auto& x, const auto& y,
                            const auto& width, const auto& height) {
    for (Id row = 0; row < std::ssize(part); ++row)
      add(part[row], Box::around({x[row], y[row]}, width[row], height[row]));
  };
  add_rows(parts.of_node, graph.read(nodes::x), graph.read(nodes::y), graph.read(nodes::width),
           graph.read(nodes::height));
  add_rows(parts_of_labels(graph, parts), graph.read(labels::x), graph.read(labels::y),
           graph.read(labels::width), graph.read(labels::height));
  const auto left = graph.read(clusters::left);
  const auto top = graph.read(clusters::top);
  const auto right = graph.read(clusters::right);
  const auto bottom = graph.read(clusters::bottom);
  for (Id cluster = 1; cluster < std::ssize(left); ++cluster)
    add(parts.of_cluster[cluster], {left[cluster], top[cluster], right[cluster], bottom[cluster]});
  trace_routes(graph, parts, add);
  return parts;
}

void move_parts(Graph& graph, const Parts& parts, std::span<const Point> shifts) {
  const Direction direction = graph.setting(settings::direction);
  const auto move = [&](std::span<const Id> part, const Column<double>& x_column,
                        const Column<double>& y_column) {
    const auto x = graph.write(x_column);
    const auto y = graph.write(y_column);
    for (Id row = 0; row < std::ssize(part); ++row) {
      if (part[row] == none) continue;
      const Point shift = from_page(shifts[part[row]], direction);
      x[row] += shift.x;
      y[row] += shift.y;
    }
  };
  move(parts.of_node, nodes::x, nodes::y);
  move(parts.of_cluster, clusters::left, clusters::top);
  move(parts.of_cluster, clusters::right, clusters::bottom);
  move(parts_of_labels(graph, parts), labels::x, labels::y);

  const auto tail = graph.read(edges::tail);
  const auto first = graph.read(edges::first_point);
  const auto count = graph.read(edges::point_count);
  std::vector<Id> part(graph.rows(points::table), none);
  for (Id edge = 0; edge < std::ssize(tail); ++edge)
    std::fill_n(part.begin() + first[edge], count[edge], parts.of_node[tail[edge]]);
  move(part, points::x, points::y);
  part.clear();
  for (const Id edge : graph.read(junctions::edge)) part.push_back(parts.of_node[tail[edge]]);
  move(part, junctions::x, junctions::y);
}

}  // namespace sugi::placement
