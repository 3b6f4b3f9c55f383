#include "search/write_back.hpp"

#include <algorithm>
#include <sugi/layering/proper.hpp>
#include <sugi/ordering/order.hpp>

namespace sugi::search {
namespace {

// Gives the nodes their new layers, and drops the empty layers that no edge needs. Returns the
// parts' own number for each layer that is kept.
std::vector<Id> write_layers(Graph& graph, const Rules& rules, std::span<const Part> parts) {
  std::vector<Id> own_layer(graph.node_count());
  for (const Part& part : parts)
    for (const Vertex& vertex : part.vertices)
      if (vertex.role == Role::node) own_layer[vertex.origin] = part.first_layer + vertex.layer;
  const auto tail = graph.read(edges::tail);
  const auto head = graph.read(edges::head);
  const auto layer_count = static_cast<Id>(rules.node_layer.size());
  std::vector<bool> kept(layer_count, false);
  for (const Id own : own_layer) kept[own] = true;
  for (Id edge = 0; edge < std::ssize(tail); ++edge) {
    const EdgeRule& rule = rules.edges[edge];
    if (rule.min_node_layers == 1) continue;
    const auto [top, bottom] = std::minmax(own_layer[tail[edge]], own_layer[head[edge]]);
    auto missing =
        rule.min_node_layers - std::count(kept.begin() + top, kept.begin() + bottom, true);
    for (Id own = top; own < bottom && missing > 0; ++own)
      if (!kept[own] && rules.node_layer[own] != none) {
        kept[own] = true;
        --missing;
      }
  }
  std::vector<Id> kept_layers;
  std::vector<Id> layer_of(layer_count, none);
  for (Id own = 0; own < layer_count; ++own)
    if (kept[own]) {
      layer_of[own] = static_cast<Id>(kept_layers.size());
      kept_layers.push_back(own);
    }
  std::transform(own_layer.begin(), own_layer.end(), graph.write(nodes::layer).begin(),
                 [&](Id own) { return layer_of[own]; });
  return kept_layers;
}

// Finds the graph's vertex for one of a part's.
class VertexFinder {
 public:
  VertexFinder(Graph& graph, const Rules& rules, std::span<const Part> parts)
      : rebuilt_(std::any_of(parts.begin(), parts.end(),
                             [](const Part& part) { return part.relayered; })),
        graph_layer_(rules.node_layer.size(), none) {
    if (!rebuilt_) {
      for (Id layer = 0; layer < graph.rows(layers::table); ++layer)
        graph_layer_[layer + rules.margin] = layer;
      return;
    }
    const std::vector<Id> kept = write_layers(graph, rules, parts);
    make_proper(graph);
    // A label layer takes the place just above the next node layer; labelled edges span two layers.
    const auto node_layer = graph.read(layers::node_layer);
    for (Id layer = 0; layer < std::ssize(node_layer); ++layer)
      graph_layer_[node_layer[layer] != none ? kept[node_layer[layer]]
                                             : kept[node_layer[layer + 1]] - 1] = layer;
    first_segment_ = graph.read(edges::first_segment);
    upper_ = graph.read(segments::upper);
    layer_ = graph.read(vertices::layer);
  }

  bool rebuilt() const { return rebuilt_; }

  /// `none` for a layer that the graph lacks.
  Id layer_of(const Part& part, Id own) const { return graph_layer_[part.first_layer + own]; }

  Id find(const Part& part, const Vertex& vertex) const {
    if (!rebuilt_ || vertex.role == Role::node) return vertex.origin;
    const Id first = first_segment_[part.edge_of_half[vertex.first[up]]];
    return upper_[first + layer_of(part, vertex.layer) - layer_[upper_[first]]];
  }

 private:
  bool rebuilt_;
  std::vector<Id> graph_layer_;
  std::span<const Id> first_segment_, upper_, layer_;
};

void write_orders(Graph& graph, const Rules& rules, std::span<const Part> parts,
                  const VertexFinder& finder) {
  const auto kind = graph.read(vertices::kind);
  const auto layer_of = graph.read(vertices::layer);
  const auto cluster = graph.write(vertices::cluster);
  const auto first = graph.read(clusters::first_layer);
  const auto last = graph.read(clusters::last_layer);
  std::vector<bool> listed(kind.size(), false);
  for (const Part& part : parts)
    for (const Vertex& vertex : part.vertices)
      if (vertex.role == Role::filler) listed[vertex.origin] = true;
  const Buckets fillers(rules.tree.size(), static_cast<Id>(kind.size()), [&](Id vertex) {
    return kind[vertex] == VertexKind::filler && !listed[vertex] ? cluster[vertex] : none;
  });
  const auto order = graph.write(vertices::order);
  std::vector<Id> taken(graph.rows(layers::table), 0);
  for (const Part& part : parts)
    for (Id own = 0; own < part.layer_count(); ++own) {
      const Id layer = finder.layer_of(part, own);
      if (layer == none) continue;
      for (const Id member : part.layers[own]) {
        const Vertex& vertex = part.vertices[member];
        if (vertex.role == Role::left_border) {
          // A cluster's fillers are in the order of their layers.
          const auto inside = fillers[vertex.origin];
          auto filler = std::partition_point(inside.begin(), inside.end(),
                                             [&](Id other) { return layer_of[other] < layer; });
          for (; filler != inside.end() && layer_of[*filler] == layer; ++filler)
            order[*filler] = taken[layer]++;
        }
        if (vertex.role == Role::arch || vertex.border()) continue;
        const Id found = finder.find(part, vertex);
        order[found] = taken[layer]++;
        // The cluster may have shrunk, if its outermost node has moved.
        cluster[found] = vertex.cluster;
        while (layer < first[cluster[found]] || layer > last[cluster[found]])
          cluster[found] = rules.tree.parent(cluster[found]);
      }
    }
}

// `make_proper` knows only the precedences that the input asks for, and may grant others than it
// did in the old layers. Those between nodes, whoever added them, have held throughout.
void restore_precedences(Graph& graph, std::span<const Part> parts) {
  const auto order = graph.read(vertices::order);
  const auto left = graph.read(precedences::left);
  const auto right = graph.read(precedences::right);
  std::vector<std::pair<Id, Id>> holding;
  for (std::size_t row = 0; row < left.size(); ++row)
    if (order[left[row]] < order[right[row]]) holding.emplace_back(left[row], right[row]);
  for (const Part& part : parts)
    for (const auto& [a, b] : part.precedences)
      if (part.vertices[a].role == Role::node && part.vertices[b].role == Role::node)
        holding.emplace_back(part.vertices[a].origin, part.vertices[b].origin);
  std::ranges::sort(holding);
  holding.erase(std::unique(holding.begin(), holding.end()), holding.end());
  graph.resize(precedences::table, 0);
  add_precedences(graph, holding);
}

}  // namespace

void write_back(Graph& graph, const Rules& rules, std::span<const Part> parts) {
  const VertexFinder finder(graph, rules, parts);
  write_orders(graph, rules, parts, finder);
  if (finder.rebuilt()) restore_precedences(graph, parts);
}

}  // namespace sugi::search
