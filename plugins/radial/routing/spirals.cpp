// Routes edges as smooth spirals that follow the windings, keep clear of nodes and cross just where
// the embedding does. Edges within a ring arch over it, and loops lie along it. O(S log S).
#include <algorithm>
#include <map>
#include <sugi/plugin.hpp>
#include <sugi/routing/label_placement.hpp>
#include <sugi/routing/merging.hpp>

#include "finish.hpp"
#include "segment_curves.hpp"
#include "tuning.hpp"

namespace sugi::radial {
namespace {

using namespace spiral_tuning;

class Router {
 public:
  explicit Router(const Graph& graph)
      : drawing_(graph),
        embedding_(drawing_.embedding),
        curves_(drawing_),
        layer_gap_(graph.setting(settings::layer_gap)) {}

  const Rooms& rooms() const { return drawing_.rooms; }

  /// From the inner end. Segments that continue along one ray make a single piece.
  Route across_rings(Id first, Id count) const {
    Route route{on_page(drawing_.place(embedding_.far_end(first, Toward::inner)))};
    for (Id segment = first; segment < first + count; ++segment) {
      if (!curves_.is_ray(segment)) {
        curves_.add(route, segment);
      } else if (segment + 1 == first + count || !curves_.is_ray(segment + 1)) {
        add_line(route, on_page(drawing_.place(embedding_.far_end(segment, Toward::outer))));
      }
    }
    return route;
  }

  /// The short way round: along the ring between neighbours, else in an arch that is the higher the
  /// longer it is, so that arches nest.
  Route within_ring(Id from, Id to) {
    const Polar start = drawing_.place(from);
    const Polar end{start.x + std::remainder(drawing_.angle[to] - start.x, full_turn), start.y};
    const double direction = end.x > start.x ? 1 : -1;
    const Id ring = embedding_.ring_of(from);
    const auto [lower, higher] = direction > 0 ? std::pair(from, to) : std::pair(to, from);
    const bool adjacent = (embedding_.position(lower) + 1) % std::ssize(embedding_.ring(ring)) ==
                              embedding_.position(higher) &&
                          rooms().reach[lower] == rooms().disc[lower];
    const Id earlier = arches_[{lower, higher}]++;
    Route route;
    if (adjacent && earlier == 0) {
      add_polar_curve(route, spiral(start, end));
      return route;
    }
    if (ring == 0) return chord(start, end, arch_gap * earlier);
    const double band = drawing_.band(ring);
    const double room = std::max(1.0, room_for_arches(ring));
    const double rise = std::abs(end.x - start.x) * start.y * arch_rise;
    const double stack = arch_gap * earlier;
    const double height = room * (arch_share * rise / (rise + room) +
                                  (1 - arch_share) * stack / (stack + (1 - arch_share) * room));
    // A higher arch leaves its node more steeply, as it passes over the lower ones.
    const double lean = direction * (1 - height / room) / (1 + 0.5 * earlier);
    const Polar up{start.x + lean * rooms().angle_before(from, start.y), start.y + band};
    const Polar down{end.x - lean * rooms().angle_before(to, start.y), up.y};
    const double leant = std::abs(up.x - start.x + end.x - down.x);
    const double lift = std::min(height / std::max(band, 1.0),
                                 max_lean * std::abs(down.x - up.x) / std::max(leant, 1e-9));
    add_polar_curve(route, spiral(start, up));
    add_polar_curve(route, {up, up + (up - start) * lift, down + (down - end) * lift, down});
    add_polar_curve(route, spiral(down, end));
    return route;
  }

  Route loop(const Beside& beside) const {
    // A cubic from a point back to itself reaches 3/4 of the way to its control points lengthwise,
    // and 1 / sqrt(12) of it sideways.
    const double along = beside.loop_length * 4 / 3;
    const double aside = beside.loop_width * std::sqrt(12);
    const Polar at = drawing_.place(beside.vertex);
    if (at.y == 0) return {{}, {along, -aside}, {along, aside}, {}};
    Route route;
    add_polar_curve(route,
                    {at, at + Polar{along / at.y, aside}, at + Polar{along / at.y, -aside}, at});
    return route;
  }

  Point label_centre(const Beside& beside) const {
    const Polar at = drawing_.place(beside.vertex);
    if (at.y == 0) return {beside.label_distance, 0};
    return on_page({at.x + beside.label_distance / at.y, at.y});
  }

 private:
  /// Through the inside of the innermost ring, and `offset` further in than its first parallel.
  Route chord(Polar start, Polar end, double offset) const {
    const double depth = std::max(2 * drawing_.band(0), std::abs(end.x - start.x) * start.y / 3);
    const double radius = std::max(0.0, start.y - depth);
    const Point shift = on_page({(start.x + end.x) / 2, -offset});
    return {on_page(start), on_page({start.x, radius}) + shift, on_page({end.x, radius}) + shift,
            on_page(end)};
  }

  double room_for_arches(Id ring) const {
    if (ring + 1 < embedding_.ring_count()) return drawing_.gap(ring);
    return std::max(2 * layer_gap_, drawing_.radius[ring] / 3);
  }

  Drawing drawing_;
  const RadialEmbedding& embedding_;
  SegmentCurves curves_;
  double layer_gap_;
  std::map<std::pair<Id, Id>, Id> arches_;
};

std::vector<Route> route_edges(Graph& graph) {
  Router router(graph);
  const auto tail = graph.read(edges::tail);
  const auto head = graph.read(edges::head);
  const auto label = graph.read(edges::label);
  const auto first = graph.read(edges::first_segment);
  const auto count = graph.read(edges::segment_count);
  const auto layer = graph.read(vertices::layer);
  const auto x = graph.read(nodes::x);
  const auto y = graph.read(nodes::y);
  const auto merged_into = graph.read(edges::merged_into);
  const bool lines = graph.setting(settings::edge_style) == EdgeStyle::line;
  std::vector<Route> routes(tail.size());
  for (Id edge = 0; edge < std::ssize(tail); ++edge) {
    if (tail[edge] == head[edge] || merged_into[edge] != none) continue;
    if (lines) {
      for (const Id end : {tail[edge], head[edge]}) add_line(routes[edge], {x[end], y[end]});
    } else if (layer[tail[edge]] == layer[head[edge]]) {
      routes[edge] = router.within_ring(tail[edge], head[edge]);
    } else {
      routes[edge] = router.across_rings(first[edge], count[edge]);
      if (layer[tail[edge]] > layer[head[edge]])
        std::reverse(routes[edge].begin(), routes[edge].end());
    }
  }
  const auto label_x = graph.write(labels::x);
  const auto label_y = graph.write(labels::y);
  for (const Beside& beside : router.rooms().beside) {
    const bool is_loop = beside.loop_length > 0;
    if (is_loop) routes[beside.edge] = router.loop(beside);
    if (label[beside.edge] == none || (lines && !is_loop)) continue;
    const Point centre = router.label_centre(beside);
    label_x[label[beside.edge]] = centre.x;
    label_y[label[beside.edge]] = centre.y;
  }
  return routes;
}

struct Spirals {
  static constexpr FlagOption guides{"guides", true, "Draw a faint circle for each ring"};
  static constexpr Descriptor descriptor{.name = "spirals",
                                         .help = "Routes edges as smooth spirals between the rings",
                                         .needs = "radial-placed",
                                         .gives = "routed",
                                         .serves = "concentrate"};
  static constexpr auto options = list_options(guides);

  static void run(Graph& graph, const Context& context) {
    if (graph.setting(settings::concentrate)) routing::merge_parallel_edges(graph);
    unplace_labels(graph);
    const bool hidden = graph.setting(settings::edge_style) == EdgeStyle::hidden;
    std::vector<Route> routes =
        hidden ? std::vector<Route>(graph.edge_count()) : route_edges(graph);
    finish_routes(graph, routes, context.get(guides), context);
  }
};

const ExportPhase<Spirals> exported;

}  // namespace
}  // namespace sugi::radial
