// The router's steps, in order.
#include "curves/router.hpp"

#include <sugi/routing/label_placement.hpp>

#include "curves/adjustments.hpp"
#include "curves/easing.hpp"
#include "curves/ends.hpp"
#include "curves/in_layer.hpp"
#include "curves/titles.hpp"
#include "merging/merging.hpp"

namespace sugi::routing {
namespace {

constexpr Id strands_per_task = 256;

/// Runs `work` on consecutive ranges of strands, on all threads.
template <class Work>
void in_parallel(const Context& context, std::span<Strand> strands, const Work& work) {
  const auto count = static_cast<Id>(strands.size());
  context.parallel_for((count + strands_per_task - 1) / strands_per_task, [&](Id task) {
    work(task * strands_per_task, std::min(count, (task + 1) * strands_per_task));
  });
}

/// Gives a new path to each strand that is `changed`, and clears those marks. Without corridors the
/// paths mind only their own gates.
void pull_taut(const Corridors* corridors, std::span<Strand> strands, std::vector<bool>& changed,
               const Context& context) {
  in_parallel(context, strands, [&](Id first, Id last) {
    Funnel funnel;
    std::vector<Gate> gates;
    Path path;
    for (Id index = first; index < last; ++index) {
      if (!changed[index]) continue;
      Strand& strand = strands[index];
      if (corridors != nullptr) corridors->spacious_gates(strand, gates);
      path.clear();
      for (const Point corner : strand.top.lead) path.push_back({corner});
      path.push_back({strand.top.at});
      funnel.pull(strand.top.at, corridors != nullptr ? gates : strand.gates, strand.bottom.at,
                  path);
      for (auto corner = strand.bottom.lead.rbegin(); corner != strand.bottom.lead.rend(); ++corner)
        path.push_back({*corner});
      strand.path = path;
    }
  });
  changed.assign(changed.size(), false);
}

void draw_lines(const Scene& scene, std::span<Strand> strands, const Context& context) {
  std::vector<bool> changed(strands.size(), true);
  for (Strand& strand : strands) {
    strand.gates.clear();
    for (End* end : {&strand.top, &strand.bottom}) {
      if (!end->lead.empty()) end->at = end->lead.front();
      end->lead.clear();
    }
  }
  pull_taut(nullptr, strands, changed, context);
  spread_ends(scene, strands, changed);
  pull_taut(nullptr, strands, changed, context);
  bow_parallels(scene, strands, changed);
  pull_taut(nullptr, strands, changed, context);
}

void draw_round_obstacles(Graph& graph, Scene& scene, Nesting& nesting, std::span<Strand> strands,
                          const RouterOptions& options, const Context& context) {
  std::vector<bool> changed(strands.size(), true);
  if (std::find(scene.kind.begin(), scene.kind.end(), VertexKind::label) != scene.kind.end()) {
    const Corridors without_labels(scene, strands, nesting, false, context);
    pull_taut(&without_labels, strands, changed, context);
    slide_label_dummies(scene, strands);
    nesting.update(context);
    changed.flip();
  }
  const Corridors corridors(scene, strands, nesting, true, context);
  pull_taut(&corridors, strands, changed, context);
  align_junctions(strands, changed);
  spread_ends(scene, strands, changed);
  pull_taut(&corridors, strands, changed, context);
  bow_parallels(scene, strands, changed);
  avoid_titles(graph, strands, changed);
  pull_taut(&corridors, strands, changed, context);

  const bool rounded = options.style != EdgeStyle::polyline;
  const double tolerance =
      rounded ? std::clamp(graph.setting(settings::node_gap) / 5, 0.1, 3.0) : 0;
  for (Strand& strand : strands)
    for (std::size_t at = 1; at + 1 < strand.path.size(); ++at)
      round_tightly(strand.path, at, tolerance);
  ease_paths(scene, corridors, strands, {tolerance, options.effort, rounded}, context);
  if (options.style == EdgeStyle::curved) curve_paths(scene, corridors, strands);
  set_dummy_labels(graph, scene, strands);
}

void store_strands(Graph& graph, std::span<Strand> strands, std::span<Route> routes,
                   const Context& context) {
  const auto tail_exact = graph.write(edges::tail_exact);
  const auto head_exact = graph.write(edges::head_exact);
  const auto tail_joined = graph.write(edges::tail_joined);
  const auto head_joined = graph.write(edges::head_joined);
  in_parallel(context, strands, [&](Id first, Id last) {
    for (const Strand& strand : strands.subspan(first, last - first)) {
      Route& route = routes[strand.edge] = to_route(strand.path);
      if (strand.upward) std::reverse(route.begin(), route.end());
      const End& tail = strand.end(!strand.upward);
      const End& head = strand.end(strand.upward);
      tail_exact[strand.edge] = tail.exact;
      head_exact[strand.edge] = head.exact;
      tail_joined[strand.edge] = tail.joins != none;
      head_joined[strand.edge] = head.joins != none;
    }
  });
}

std::vector<Route> find_routes(Graph& graph, const RouterOptions& options, const Context& context) {
  Scene scene(graph);
  Nesting nesting(scene, context);
  nesting.widen_gaps(graph, scene, options.growth);
  std::vector<Strand> strands = make_strands(scene);
  const bool direct = options.style == EdgeStyle::line;
  attach_ports(scene, strands, direct);
  unite_ends(scene, strands, direct);
  if (direct)
    draw_lines(scene, strands, context);
  else
    draw_round_obstacles(graph, scene, nesting, strands, options, context);
  close_junctions(strands);

  std::vector<Route> routes(graph.edge_count());
  store_strands(graph, strands, routes, context);
  route_within_layers(graph, scene, options.style != EdgeStyle::polyline, routes);
  return routes;
}

void slide_titles_off(Graph& graph, std::span<const Route> routes) {
  if (graph.rows(clusters::table) == 1) return;
  const auto visible = graph.read(edges::visible);
  std::vector<std::vector<Point>> lines(routes.size());
  for (std::size_t edge = 0; edge < routes.size(); ++edge)
    if (visible[edge]) lines[edge] = flatten(routes[edge], 1);
  slide_titles(graph, lines);
}

}  // namespace

void route_edges(Graph& graph, const RouterOptions& options, const Context& context) {
  if (graph.setting(settings::concentrate)) merge_parallel_edges(graph);
  unplace_labels(graph);
  std::vector<Route> routes = find_routes(graph, options, context);
  cut_at_clusters(graph, routes);
  slide_titles_off(graph, routes);
  write_routes(graph, routes);
  place_labels(graph);
  // Hidden edges are routed all the same, so that their labels stand where they would run.
  if (options.style == EdgeStyle::hidden) write_routes(graph, std::vector<Route>(routes.size()));
}

}  // namespace sugi::routing
