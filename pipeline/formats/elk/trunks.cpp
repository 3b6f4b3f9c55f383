// Under `concentrate` a route may stop where it joins another. ELK's edges run all the way, so each
// gets a copy of its trunk. A join costs the points of the routes at its node.
#include <sugi/support/buckets.hpp>

#include "formats/elk/diagram.hpp"

namespace sugi::formats::elk {
namespace {

constexpr double reach = 1;

/// If the route ends on the line, and the line runs on, the route follows it.
bool follow(Route& route, std::span<const Point> line) {
  const Point end = route.back();
  if (line.empty() || length(line.back() - end) <= reach) return false;
  for (std::size_t at = line.size() - 1; at > 0; --at) {
    const Point run = line[at] - line[at - 1];
    const double t = std::clamp(dot(end - line[at - 1], run) / (dot(run, run) + 1e-9), 0.0, 1.0);
    if (length(line[at - 1] + run * t - end) > reach) continue;
    for (const Point point : line.subspan(at)) extend(route, point);
    return true;
  }
  return false;
}

/// The routes run toward `node`.
void follow_trunks(const Graph& graph, std::span<const Id> node, std::span<const bool> joined,
                   std::vector<Route>& routes) {
  const Buckets edges_at(graph.node_count(), node);
  std::vector<std::vector<Point>> lines(routes.size());
  for (std::size_t edge = 0; edge < routes.size(); ++edge)
    lines[edge] = flatten(routes[edge], 0.25);
  for (std::size_t edge = 0; edge < routes.size(); ++edge) {
    if (routes[edge].empty() || !joined[edge]) continue;
    const auto trunks = edges_at[node[edge]];
    // A trunk may in turn join another.
    for (std::size_t hops = 0; hops < trunks.size(); ++hops) {
      const auto trunk = std::ranges::find_if(
          trunks, [&](Id other) { return follow(routes[edge], lines[other]); });
      if (trunk == trunks.end() || !joined[*trunk]) break;
    }
  }
}

}  // namespace

void complete_joined_routes(const Graph& graph, std::vector<Route>& routes) {
  if (!graph.setting(settings::concentrate)) return;
  for (const auto& [node, joined] :
       {std::pair(edges::head, edges::head_joined), {edges::tail, edges::tail_joined}}) {
    follow_trunks(graph, graph.read(node), graph.read(joined), routes);
    for (Route& route : routes) std::reverse(route.begin(), route.end());
  }
}

}  // namespace sugi::formats::elk
