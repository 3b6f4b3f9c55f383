#include "search/write_back.hpp"

#include <algorithm>
#include <sugi/layering/proper.hpp>
#include <sugi/ordering/order.hpp>

namespace sugi::search {
namespace {

// Gives the nodes the layers of their rows, and drops the empty layers that no edge needs. Returns
// the row of each layer.
std::vector<Id> write_layers(Graph& graph, const Rules& rules, std::span<const Wiring> parts) {
  std::vector<Id> row_of(graph.node_count());
  for (const Wiring& part : parts)
    for (const Vertex& vertex : part.vertices)
      if (vertex.role == Role::node) row_of[vertex.origin] = part.first_row + vertex.row;
  const auto tail = graph.read(edges::tail);
  const auto head = graph.read(edges::head);
  const auto row_count = static_cast<Id>(rules.node_layer.size());
  std::vector<bool> kept(row_count, false);
  for (const Id row : row_of) kept[row] = true;
  for (Id edge = 0; edge < std::ssize(tail); ++edge) {
    const EdgeRule& rule = rules.edges[edge];
    if (rule.min_layers == 1) continue;
    const auto [top, bottom] = std::minmax(row_of[tail[edge]], row_of[head[edge]]);
    auto missing = rule.min_layers - std::count(kept.begin() + top, kept.begin() + bottom, true);
    for (Id row = top; row < bottom && missing > 0; ++row)
      if (!kept[row] && rules.node_layer[row] != none) {
        kept[row] = true;
        --missing;
      }
  }
  std::vector<Id> rows;
  std::vector<Id> layer_of(row_count, none);
  for (Id row = 0; row < row_count; ++row)
    if (kept[row]) {
      layer_of[row] = static_cast<Id>(rows.size());
      rows.push_back(row);
    }
  std::transform(row_of.begin(), row_of.end(), graph.write(nodes::layer).begin(),
                 [&](Id row) { return layer_of[row]; });
  return rows;
}

// Finds the graph's vertex for one of the wiring's.
class VertexFinder {
 public:
  VertexFinder(Graph& graph, const Rules& rules, std::span<const Wiring> parts)
      : rebuilt_(std::any_of(parts.begin(), parts.end(),
                             [](const Wiring& part) { return part.relayered; })),
        layer_of_row_(rules.node_layer.size(), none) {
    if (!rebuilt_) {
      for (Id layer = 0; layer < graph.rows(layers::table); ++layer)
        layer_of_row_[layer + rules.margin] = layer;
      return;
    }
    const std::vector<Id> rows = write_layers(graph, rules, parts);
    make_proper(graph);
    // A label layer takes the row just above the next node layer; labelled edges span two rows.
    const auto node_layer = graph.read(layers::node_layer);
    for (Id layer = 0; layer < std::ssize(node_layer); ++layer)
      layer_of_row_[node_layer[layer] != none ? rows[node_layer[layer]]
                                              : rows[node_layer[layer + 1]] - 1] = layer;
    first_segment_ = graph.read(edges::first_segment);
    upper_ = graph.read(segments::upper);
    layer_ = graph.read(vertices::layer);
  }

  /// `none` for a row that the graph lacks.
  Id layer_of(const Wiring& part, Id row) const { return layer_of_row_[part.first_row + row]; }

  Id find(const Wiring& part, const Vertex& vertex) const {
    if (!rebuilt_ || vertex.role == Role::node) return vertex.origin;
    const Id first = first_segment_[part.edge_of_link[vertex.first[up]]];
    return upper_[first + layer_of(part, vertex.row) - layer_[upper_[first]]];
  }

 private:
  bool rebuilt_;
  std::vector<Id> layer_of_row_;
  std::span<const Id> first_segment_, upper_, layer_;
};

}  // namespace

void write_back(Graph& graph, const Rules& rules, std::span<const Wiring> parts) {
  const VertexFinder finder(graph, rules, parts);
  const auto kind = graph.read(vertices::kind);
  const auto layer_of = graph.read(vertices::layer);
  const auto cluster = graph.write(vertices::cluster);
  const auto first = graph.read(clusters::first_layer);
  const auto last = graph.read(clusters::last_layer);
  const Buckets fillers(rules.tree.size(), static_cast<Id>(kind.size()), [&](Id vertex) {
    return kind[vertex] == VertexKind::filler ? cluster[vertex] : none;
  });
  const auto order = graph.write(vertices::order);
  std::vector<Id> taken(graph.rows(layers::table), 0);
  for (const Wiring& part : parts)
    for (Id row = 0; row < part.row_count(); ++row) {
      const Id layer = finder.layer_of(part, row);
      if (layer == none) continue;
      for (const Id member : part.rows[row]) {
        const Vertex& vertex = part.vertices[member];
        if (vertex.role == Role::left_border) {
          // A cluster's fillers are in the order of their layers.
          const auto own = fillers[vertex.origin];
          auto filler = std::partition_point(own.begin(), own.end(),
                                             [&](Id other) { return layer_of[other] < layer; });
          for (; filler != own.end() && layer_of[*filler] == layer; ++filler)
            order[*filler] = taken[layer]++;
        }
        if (vertex.role != Role::node && vertex.role != Role::dummy) continue;
        const Id found = finder.find(part, vertex);
        order[found] = taken[layer]++;
        // The cluster may have shrunk, if its outermost node has moved.
        cluster[found] = vertex.cluster;
        while (layer < first[cluster[found]] || layer > last[cluster[found]])
          cluster[found] = rules.tree.parent(cluster[found]);
      }
    }
}

}  // namespace sugi::search
