#include <algorithm>
#include <sugi/plugin/random.hpp>
#include <sugi/testing/builder.hpp>
#include <sugi/testing/random_graph.hpp>

namespace sugi::testing {
namespace {

void add_nodes_and_edges(Graph graph, Random& random, Id max_nodes) {
  const Id count = random.below(max_nodes + 1);
  graph.resize(nodes::table, count);
  for (Id node = 0; node < count; ++node) {
    if (random.chance(0.4)) graph.write(nodes::width)[node] = 10 + random.below(140);
    if (random.chance(0.3)) graph.write(nodes::height)[node] = 10 + random.below(90);
    if (random.chance(0.5)) graph.write(nodes::outline)[node] = Outline::ellipse;
  }
  for (Id left = random.below(2 * count + 1); left > 0; --left) {
    Id tail = random.below(count);
    Id head = random.below(count);
    if (tail > head && random.chance(0.8)) std::swap(tail, head);
    const Id edge = add_edge(graph, tail, head);
    graph.write(edges::head_arrow)[edge] = 10;
    if (random.chance(0.1)) graph.write(edges::weight)[edge] = random.below(10);
    if (random.chance(0.08)) graph.write(edges::min_length)[edge] = 2 + random.below(2);
    if (random.chance(0.06)) add_edge(graph, tail, head);
  }
}

void add_clusters(Graph graph, Random& random) {
  // Cluster c is founded by node c - 1, so that none is empty.
  const Id count = random.below(graph.node_count() / 3 + 1);
  for (Id founder = 0; founder < count; ++founder) {
    const Id cluster =
        add_cluster(graph, random.chance(0.5) ? 0 : random.below(founder + 1), {founder});
    if (random.chance(0.5))
      add_label(graph, LabelKind::cluster, cluster, 30 + random.below(100), 23);
    if (random.chance(0.3))
      graph.write(clusters::title_side)[cluster] = static_cast<Side>(1 + random.below(4));
  }
  for (Id node = count; node < graph.node_count(); ++node)
    if (random.chance(0.6)) graph.write(nodes::cluster)[node] = random.below(count + 1);
}

void add_ranks(Graph graph, Random& random) {
  const Id count = graph.node_count();
  for (Id set = random.below(count / 5 + 1) - 1; set >= 0; --set) {
    const auto kind =
        random.chance(0.75) ? RankKind::same : static_cast<RankKind>(2 + random.below(4));
    for (Id left = 1 + random.below(3); left > 0; --left) {
      const Id node = random.below(count);
      graph.write(nodes::rank_set)[node] = set;
      graph.write(nodes::rank_kind)[node] = kind;
    }
  }
  for (Id edge = 0; edge < graph.edge_count(); ++edge) {
    if (random.chance(0.08)) graph.write(edges::constraint)[edge] = false;
    if (random.chance(0.06)) graph.write(edges::min_length)[edge] = 0;
  }
}

Id random_port(Graph graph, Random& random, Id node) {
  const double width = graph.read(nodes::width)[node];
  const double height = graph.read(nodes::height)[node];
  graph.write(nodes::outline)[node] = Outline::box;
  const double along = (random.below(3) - 1) / 3.0;
  switch (const auto side = static_cast<Side>(random.below(5))) {
    case Side::top: return add_port(graph, node, side, along * width, -height / 2);
    case Side::bottom: return add_port(graph, node, side, along * width, height / 2);
    case Side::left: return add_port(graph, node, side, -width / 2, along * height);
    case Side::right: return add_port(graph, node, side, width / 2, along * height);
    case Side::any: break;
  }
  const Id cell = add_port(graph, node, Side::any, along * width, 0);
  graph.write(ports::width)[cell] = width / 3;
  graph.write(ports::height)[cell] = height;
  return cell;
}

void add_ports(Graph graph, Random& random) {
  for (Id edge = 0; edge < graph.edge_count(); ++edge) {
    if (random.chance(0.3))
      graph.write(edges::tail_port)[edge] =
          random_port(graph, random, graph.read(edges::tail)[edge]);
    if (random.chance(0.3))
      graph.write(edges::head_port)[edge] =
          random_port(graph, random, graph.read(edges::head)[edge]);
  }
}

void add_labels(Graph graph, Random& random) {
  const auto maybe_add = [&](LabelKind kind, Id owner, double chance) {
    if (random.chance(chance)) add_label(graph, kind, owner, 8 + random.below(60), 15);
  };
  for (Id edge = 0; edge < graph.edge_count(); ++edge) {
    maybe_add(LabelKind::edge, edge, 0.25);
    maybe_add(LabelKind::tail, edge, 0.04);
    maybe_add(LabelKind::head, edge, 0.04);
    maybe_add(LabelKind::edge_extra, edge, 0.03);
  }
  for (Id node = 0; node < graph.node_count(); ++node) maybe_add(LabelKind::node, node, 0.04);
}

}  // namespace

GraphStore random_graph(std::uint64_t seed, const GraphMix& mix) {
  GraphStore store;
  Graph graph = store.graph();
  Random random(seed);
  add_nodes_and_edges(graph, random, mix.max_nodes);
  if (mix.clusters) add_clusters(graph, random);
  if (mix.ranks) add_ranks(graph, random);
  if (mix.ports) add_ports(graph, random);
  if (mix.labels) add_labels(graph, random);
  if (mix.precedences)
    for (EdgeOrder& order : graph.write(nodes::edge_order))
      if (random.chance(0.15)) order = random.chance(0.7) ? EdgeOrder::out : EdgeOrder::in;
  if (mix.concentrate) graph.write(settings::concentrate)[0] = random.chance(0.5);
  return store;
}

}  // namespace sugi::testing
