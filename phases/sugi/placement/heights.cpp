#include <algorithm>
#include <cmath>
#include <map>
#include <sugi/model/arrangement.hpp>
#include <sugi/model/cluster_spacing.hpp>
#include <sugi/placement/heights.hpp>
#include <sugi/support/buckets.hpp>
#include <sugi/support/cluster_tree.hpp>
#include <vector>

namespace sugi {
namespace {

/// How far things reach above the centre line of their first layer, and below that of their last.
struct Reach {
  double above = 0;
  double below = 0;
};

void raise(double& value, double least) { value = std::max(value, least); }

/// Per layer, the gap between its band and the one above: the widest that a cluster asks for whose
/// own edges cross it. Around a layer of labels, and for a half step, it is halved.
std::vector<double> layer_gaps(const Graph& graph, std::span<const ClusterSpacing> spacings) {
  const auto node_layer = graph.read(layers::node_layer);
  std::vector<double> gaps(node_layer.size(), unset);
  if (graph.written(clusters::inner_layer_gap)) {
    const ClusterTree tree(graph);
    const auto upper = graph.read(segments::upper);
    const auto lower = graph.read(segments::lower);
    const auto layer = graph.read(vertices::layer);
    const auto cluster = graph.read(vertices::cluster);
    for (Id segment = 0; segment < std::ssize(upper); ++segment) {
      const Id common = tree.common(cluster[upper[segment]], cluster[lower[segment]]);
      double& gap = gaps[layer[lower[segment]]];
      gap = std::fmax(gap, spacings[common].layer_gap);
    }
  }
  std::vector<bool> half_step(gaps.size(), false);
  if (graph.written(nodes::half_step)) {
    const auto layer = graph.read(vertices::layer);
    for (Id node = 0; const bool half : graph.read(nodes::half_step)) {
      if (half) half_step[layer[node]] = true;
      ++node;
    }
  }
  for (Id layer = 1; layer < std::ssize(gaps); ++layer) {
    if (std::isnan(gaps[layer])) gaps[layer] = spacings[0].layer_gap;
    if (node_layer[layer - 1] == none || node_layer[layer] == none || half_step[layer])
      gaps[layer] /= 2;
  }
  return gaps;
}

/// Widens each gap between node layers to the widest. A label layer gets half of what is added.
void space_evenly(std::span<const Id> node_layer, std::vector<double>& y) {
  double pitch = 0;
  Id previous = none;
  for (Id layer = 0; layer < std::ssize(y); ++layer) {
    if (node_layer[layer] == none) continue;
    if (previous != none) raise(pitch, y[layer] - y[previous]);
    previous = layer;
  }
  const std::vector<double> tight = y;
  double added = 0;
  previous = none;
  for (Id layer = 0; layer < std::ssize(y); ++layer) {
    if (node_layer[layer] != none) {
      const double more = previous == none ? 0 : pitch - (tight[layer] - tight[previous]);
      for (Id between = previous + 1; between < layer; ++between) y[between] += more / 2;
      added += more;
      previous = layer;
    }
    y[layer] += added;
  }
}

class Stack {
 public:
  Stack(const Graph& graph, const PlacementFrame& frame)
      : graph_(graph),
        frame_(frame),
        gaps_(layer_gaps(graph, frame.spacings())),
        bands_(gaps_.size()),
        boxes_(first_.size()),
        clearance_(gaps_.size(), 0) {
    const auto cluster_of = graph.read(vertices::cluster);
    const Extents& extents = frame.extents();
    for (Id vertex = 0; vertex < std::ssize(layer_of_); ++vertex) {
      const Id layer = layer_of_[vertex];
      const Id cluster = cluster_of[vertex];
      raise(bands_[layer].above, extents.above[vertex]);
      raise(bands_[layer].below, extents.below[vertex]);
      if (layer == first_[cluster]) raise(boxes_[cluster].above, extents.above[vertex]);
      if (layer == last_[cluster]) raise(boxes_[cluster].below, extents.below[vertex]);
    }
    outlines_ = bands_;
    if (boxes_.size() > 1) wrap_clusters(centre_lines());
  }

  void write(Graph& graph) const {
    std::vector<double> y = centre_lines();
    if (graph.setting(settings::equal_layers)) space_evenly(graph.read(layers::node_layer), y);
    const auto layer_y = graph.write(layers::y);
    const auto layer_top = graph.write(layers::top);
    const auto layer_bottom = graph.write(layers::bottom);
    for (Id layer = 0; layer < std::ssize(y); ++layer) {
      layer_y[layer] = y[layer];
      layer_top[layer] = y[layer] - bands_[layer].above;
      layer_bottom[layer] = y[layer] + bands_[layer].below;
    }
    const auto node_y = graph.write(nodes::y);
    for (Id node = 0; node < std::ssize(node_y); ++node) node_y[node] = y[layer_of_[node]];
    const auto top = graph.write(clusters::top);
    const auto bottom = graph.write(clusters::bottom);
    for (Id cluster = 1; cluster < std::ssize(top); ++cluster) {
      top[cluster] = y[first_[cluster]] - boxes_[cluster].above;
      bottom[cluster] = y[last_[cluster]] + boxes_[cluster].below;
    }
  }

 private:
  /// Leaves the layer gap between bands, room between borders, and each edge its length.
  std::vector<double> centre_lines() const {
    const auto height = graph_.read(nodes::height);
    const auto rooms = frame_.edge_rooms();
    const Buckets ending_in(frame_.layer_count(), static_cast<Id>(rooms.size()), [&](Id room) {
      return rooms[room].side_by_side() ? none : rooms[room].second.first_layer;
    });
    const auto reach = [&](const DrawnEnd& end) {
      return end.cluster == none ? Reach{height[end.node] / 2, height[end.node] / 2}
                                 : boxes_[end.cluster];
    };
    std::vector<double> y(bands_.size(), outlines_[0].above);
    for (Id layer = 1; layer < std::ssize(y); ++layer) {
      y[layer] = y[layer - 1] +
                 std::max(bands_[layer - 1].below + gaps_[layer] + bands_[layer].above,
                          outlines_[layer - 1].below + clearance_[layer] + outlines_[layer].above);
      for (const Id index : ending_in[layer]) {
        const auto& [upper, lower, length] = rooms[index];
        raise(y[layer], y[upper.last_layer] + reach(upper).below + length + reach(lower).above);
      }
    }
    return y;
  }

  /// Grows each cluster from around its own vertices to around its children, margins and title.
  /// `y` may be tighter than the final stack, but not looser.
  void wrap_clusters(std::span<const double> y) {
    const ClusterTree tree(graph_);
    const Buckets at_depth(tree.size(), tree.size(), [&](Id id) { return tree.depth(id); });
    for (Id depth = tree.size() - 1; depth > 0; --depth) {
      for (const Id cluster : at_depth[depth]) add_margins(cluster, y);
      level(at_depth[depth], first_, clusters::margin_top, &Reach::above);
      level(at_depth[depth], last_, clusters::margin_bottom, &Reach::below);
      for (const Id cluster : at_depth[depth]) add_to_surroundings(cluster, tree.parent(cluster));
    }
  }

  void add_margins(Id cluster, std::span<const double> y) {
    const ClusterSpacing& spacing = frame_.spacings()[cluster];
    Reach& box = boxes_[cluster];
    box.above += spacing.top;
    box.below += spacing.bottom;
    const double height = box.above + y[last_[cluster]] - y[first_[cluster]] + box.below;
    const double lacking = std::max(0.0, spacing.least_height - height);
    box.above += lacking / 2;
    box.below += lacking / 2;
  }

  /// Lines up the borders on one side of the clusters that end in the same layer there, unless the
  /// input gives that side a margin of its own.
  void level(std::span<const Id> peers, std::span<const Id> layer, const Column<double>& own_margin,
             double Reach::* side) {
    if (peers.size() < 2) return;
    const auto margin = graph_.read(own_margin);
    std::map<Id, double> furthest;
    for (const Id cluster : peers) raise(furthest[layer[cluster]], boxes_[cluster].*side);
    for (const Id cluster : peers)
      if (std::isnan(margin[cluster])) boxes_[cluster].*side = furthest[layer[cluster]];
  }

  void add_to_surroundings(Id cluster, Id outer) {
    const Reach& box = boxes_[cluster];
    const Id first = first_[cluster];
    const Id last = last_[cluster];
    if (first_[outer] == first) raise(boxes_[outer].above, box.above);
    if (last_[outer] == last) raise(boxes_[outer].below, box.below);
    raise(outlines_[first].above, box.above);
    raise(outlines_[last].below, box.below);
    const double gap = frame_.spacings()[cluster].to_layer;
    if (box.above > bands_[first].above) raise(clearance_[first], gap);
    if (box.below > bands_[last].below && last + 1 < frame_.layer_count())
      raise(clearance_[last + 1], gap);
  }

  const Graph& graph_;
  const PlacementFrame& frame_;
  std::span<const Id> layer_of_ = graph_.read(vertices::layer);
  std::span<const Id> first_ = graph_.read(clusters::first_layer);
  std::span<const Id> last_ = graph_.read(clusters::last_layer);
  std::vector<double> gaps_;
  /// Per layer, what its vertices fill, and what they fill with the borders that end there.
  std::vector<Reach> bands_;
  std::vector<Reach> outlines_;
  std::vector<Reach> boxes_;
  /// Per layer, the room between its outline and the one above.
  std::vector<double> clearance_;
};

}  // namespace

void place_heights(Graph& graph, const PlacementFrame& frame) { Stack(graph, frame).write(graph); }

}  // namespace sugi
