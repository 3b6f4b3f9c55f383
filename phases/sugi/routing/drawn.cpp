#include <algorithm>
#include <cmath>
#include <sugi/routing/drawn.hpp>

namespace sugi {
namespace {

struct BoxColumns {
  Column<double> x, y, width, height;
};
constexpr BoxColumns node_boxes{nodes::x, nodes::y, nodes::width, nodes::height};
constexpr BoxColumns label_boxes{labels::x, labels::y, labels::width, labels::height};

std::vector<Box> read_boxes(const Graph& graph, const BoxColumns& columns) {
  const auto centres = read_points(graph, columns.x, columns.y);
  const auto sizes = read_points(graph, columns.width, columns.height);
  std::vector<Box> boxes(centres.size());
  for (std::size_t row = 0; row < boxes.size(); ++row) {
    // A label with no place yet keeps its size.
    const Point centre = std::isnan(centres[row].x) ? Point{} : centres[row];
    boxes[row] = Box::around(centre, sizes[row].x, sizes[row].y);
  }
  return boxes;
}

void write_boxes(Graph graph, const BoxColumns& columns, const std::vector<Box>& boxes) {
  std::vector<Point> centres;
  std::vector<Point> sizes;
  for (const Box& box : boxes) {
    centres.push_back(box.centre());
    sizes.push_back({box.width(), box.height()});
  }
  write_points(graph, columns.x, columns.y, centres);
  write_points(graph, columns.width, columns.height, sizes);
}

/// Of the piece that starts at this control point.
bool is_straight(const Route& route, std::size_t first) {
  const Point chord = route[first + 3] - route[first];
  const auto on_chord = [&](Point control) {
    const Point arm = control - route[first];
    return std::abs(cross(chord, arm)) <= same_point * length(chord) &&
           length(arm) <= length(chord) + same_point;
  };
  return on_chord(route[first + 1]) && on_chord(route[first + 2]);
}

}  // namespace

std::vector<Point> read_points(const Graph& graph, const Column<double>& x,
                               const Column<double>& y) {
  const auto xs = graph.read(x);
  const auto ys = graph.read(y);
  std::vector<Point> values(xs.size());
  for (std::size_t row = 0; row < xs.size(); ++row) values[row] = {xs[row], ys[row]};
  return values;
}

void write_points(Graph graph, const Column<double>& x, const Column<double>& y,
                  std::span<const Point> values) {
  const auto xs = graph.write(x);
  const auto ys = graph.write(y);
  for (std::size_t row = 0; row < values.size(); ++row) {
    xs[row] = values[row].x;
    ys[row] = values[row].y;
  }
}

Drawn::Drawn(const Graph& graph)
    : nodes(read_boxes(graph, node_boxes)),
      labels(read_boxes(graph, label_boxes)),
      ports(read_points(graph, ports::x, ports::y)),
      routes(graph.edge_count()),
      junctions(graph.edge_count()) {
  const auto low = read_points(graph, clusters::left, clusters::top);
  const auto high = read_points(graph, clusters::right, clusters::bottom);
  for (std::size_t row = 0; row < low.size(); ++row)
    clusters.push_back({low[row].x, low[row].y, high[row].x, high[row].y});

  const auto all = read_points(graph, points::x, points::y);
  const auto first = graph.read(edges::first_point);
  const auto count = graph.read(edges::point_count);
  for (std::size_t edge = 0; edge < routes.size(); ++edge)
    if (count[edge] > 0)
      routes[edge].assign(all.begin() + first[edge], all.begin() + first[edge] + count[edge]);

  const auto dots = read_points(graph, junctions::x, junctions::y);
  const auto owner = graph.read(junctions::edge);
  for (std::size_t row = 0; row < dots.size(); ++row) junctions[owner[row]].push_back(dots[row]);
}

void Drawn::turn(const Turn& turn) {
  for (auto* boxes : {&nodes, &labels, &clusters})
    for (Box& box : *boxes) box = turn.box(box);
  for (Point& port : ports) port = turn.vector(port);
  for (auto* lists : {&routes, &junctions})
    for (std::vector<Point>& list : *lists)
      for (Point& point : list) point = turn.place(point);
}

Box Drawn::bounds(std::size_t node_count) const {
  Box all;
  for (const auto boxes :
       {std::span(nodes).first(node_count), std::span(labels), std::span(clusters).subspan(1)})
    for (const Box& box : boxes) all.add(box);
  for (const Route& route : routes)
    for (const Point point : flatten(route, 0.5)) all.add(point);
  return all;
}

void Drawn::write(Graph graph) const {
  write_boxes(graph, node_boxes, nodes);
  write_boxes(graph, label_boxes, labels);
  write_points(graph, ports::x, ports::y, ports);
  std::vector<Point> low;
  std::vector<Point> high;
  for (const Box& box : clusters) {
    low.push_back({box.left, box.top});
    high.push_back({box.right, box.bottom});
  }
  write_points(graph, clusters::left, clusters::top, low);
  write_points(graph, clusters::right, clusters::bottom, high);

  write_routes(graph, routes);
  std::vector<Point> dots;
  std::vector<Id> owners;
  for (Id edge = 0; edge < std::ssize(routes); ++edge) {
    dots.insert(dots.end(), junctions[edge].begin(), junctions[edge].end());
    owners.resize(dots.size(), edge);
  }
  graph.reset(junctions::table, std::ssize(dots));
  write_points(graph, junctions::x, junctions::y, dots);
  std::copy(owners.begin(), owners.end(), graph.write(junctions::edge).begin());
}

void extend(Route& route, Point to) {
  if (route.empty() || length(to - route.back()) > same_point) add_line(route, to);
}

void move_end(Route& route, Point to) {
  while (route.size() >= 4 && is_straight(route, route.size() - 4)) {
    const Point from = route[route.size() - 4];
    const Point run = route.back() - from;
    if (std::abs(cross(run, to - from)) > same_point * length(run)) break;
    const bool reaches = dot(run, to - from) > 0;
    if (!reaches && route.size() == 4) break;
    route.resize(route.size() - 3);
    if (reaches) break;
  }
  extend(route, to);
}

}  // namespace sugi
