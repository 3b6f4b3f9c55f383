// The steps before and after a router's own.
#include <algorithm>
#include <limits>
#include <stdexcept>
#include <sugi/routing/descent.hpp>
#include <sugi/routing/frame.hpp>
#include <sugi/routing/in_layer.hpp>
#include <sugi/routing/label_placement.hpp>
#include <sugi/routing/merging.hpp>
#include <sugi/routing/titles.hpp>
#include <utility>

namespace sugi::routing {
namespace {

/// How closely polylines stand for routes, where a fraction of a point would show.
constexpr double fine = 0.1;

Point nearest_on(std::span<const Point> line, Point point) {
  Point best = line.front();
  for (std::size_t at = 1; at < line.size(); ++at) {
    const Point along = line[at] - line[at - 1];
    const double share = dot(point - line[at - 1], along) / std::max(dot(along, along), 1e-9);
    const Point foot = line[at - 1] + along * std::clamp(share, 0.0, 1.0);
    if (length(foot - point) < length(best - point)) best = foot;
  }
  return best;
}

/// Lays the ends that join trunks onto them.
void close_junctions(std::span<const Connector> connectors, std::span<Route> routes) {
  for (const bool at_top : {true, false}) {
    // Junctions nearer to the common node come first, as the others lie on their connectors.
    std::vector<std::pair<double, Id>> joining;
    for (Id index = 0; index < std::ssize(connectors); ++index)
      if (const Attachment& end = connectors[index].end(at_top); end.joins != none)
        joining.emplace_back(at_top ? end.at.y : -end.at.y, index);
    std::sort(joining.begin(), joining.end());
    for (const auto& [depth, index] : joining) {
      Route& route = routes[index];
      Point& tip = at_top ? route.front() : route.back();
      Point& handle = at_top ? route[1] : route.end()[-2];
      const Route& trunk = routes[connectors[index].end(at_top).joins];
      const Point shift = nearest_on(flatten(trunk, fine), tip) - tip;
      tip = tip + shift;
      handle = handle + shift;
    }
  }
}

/// Puts each label whose room is kept there, as near to its route as it gets. Returns for the
/// others the y of their dummies, per label.
std::vector<double> fill_rooms(Graph& graph, const Scene& scene,
                               std::span<const Connector> connectors,
                               std::span<const Route> routes) {
  const auto x = graph.write(labels::x);
  const auto y = graph.write(labels::y);
  std::vector<double> wished_y(x.size(), unset);
  for (std::size_t index = 0; index < connectors.size(); ++index) {
    const Connector& connector = connectors[index];
    const Id label = scene.label[connector.edge];
    for (Id segment = connector.first; label != none && segment < connector.last(); ++segment) {
      const Id vertex = scene.lower[segment];
      if (scene.kind[vertex] != VertexKind::label) continue;
      const Box room = scene.label_box(vertex);
      wished_y[label] = room.centre().y;
      if (!scene.keeps_room(vertex)) continue;
      const std::vector<Point> line = flatten(routes[index], fine);
      Descent descent(line);
      const double side = scene.room_side[connector.edge];
      const auto [low, high] = descent.span(room.top, room.bottom);
      const double shift = side * ((side > 0 ? high : low) - scene.x[vertex]);
      y[label] = room.centre().y;
      x[label] =
          side == 0 ? descent.x_at(y[label]) : room.centre().x + side * std::min(shift, label_gap);
    }
  }
  return wished_y;
}

/// Turns the connectors' routes into those of their edges.
std::vector<Route> routes_by_edge(Graph& graph, std::span<const Connector> connectors,
                                  std::span<Route> routes) {
  const auto tail_exact = graph.write(edges::tail_exact);
  const auto head_exact = graph.write(edges::head_exact);
  const auto tail_joined = graph.write(edges::tail_joined);
  const auto head_joined = graph.write(edges::head_joined);
  std::vector<Route> by_edge(graph.edge_count());
  for (std::size_t index = 0; index < connectors.size(); ++index) {
    const Connector& connector = connectors[index];
    Route& route = by_edge[connector.edge] = std::move(routes[index]);
    if (connector.upward) std::reverse(route.begin(), route.end());
    const Attachment& tail = connector.end(!connector.upward);
    const Attachment& head = connector.end(connector.upward);
    tail_exact[connector.edge] = tail.exact;
    head_exact[connector.edge] = head.exact;
    tail_joined[connector.edge] = tail.joins != none;
    head_joined[connector.edge] = head.joins != none;
  }
  return by_edge;
}

void slide_titles_off(Graph& graph, std::span<const Route> routes) {
  if (!has_titles(graph)) return;
  const auto visible = graph.read(edges::visible);
  std::vector<std::vector<Point>> lines(routes.size());
  for (std::size_t edge = 0; edge < routes.size(); ++edge)
    if (visible[edge]) lines[edge] = flatten(routes[edge], 1);
  slide_titles(graph, lines);
}

}  // namespace

Scene begin_routing(Graph& graph) {
  if (graph.setting(settings::concentrate)) merge_parallel_edges(graph);
  return Scene(graph);
}

std::vector<Misfit> finish_routing(Graph& graph, const Scene& scene,
                                   std::span<const Connector> connectors, std::vector<Route> routes,
                                   bool rounded) {
  for (std::size_t index = 0; index < connectors.size(); ++index)
    if (index >= routes.size() || routes[index].size() < 4 || routes[index].size() % 3 != 1)
      throw std::runtime_error("the router gave edge " + graph.edge_name(connectors[index].edge) +
                               " no route of 3k + 1 points");
  unplace_labels(graph);
  close_junctions(connectors, routes);
  const std::vector<double> wished_y = fill_rooms(graph, scene, connectors, routes);
  routes = routes_by_edge(graph, connectors, routes);
  route_within_layers(graph, scene, rounded, routes);
  cut_at_clusters(graph, routes);
  slide_titles_off(graph, routes);
  write_routes(graph, routes);

  std::vector<Misfit> misfits = place_labels_near(graph, wished_y);
  // Hidden edges are routed all the same, so that their labels stand where they would run.
  if (graph.setting(settings::edge_style) == EdgeStyle::hidden)
    write_routes(graph, std::vector<Route>(routes.size()));
  return misfits;
}

}  // namespace sugi::routing
