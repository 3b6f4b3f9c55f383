#include "stretches.hpp"

#include <algorithm>
#include <cstdlib>
#include <utility>

namespace sugi::placement {
namespace {

/// Per vertex, the dummy at the upper end of its segment, if it is a dummy too.
std::vector<Id> inner_segments(const Graph& graph) {
  const auto upper = graph.read(segments::upper);
  const auto lower = graph.read(segments::lower);
  const auto kind = graph.read(vertices::kind);
  const auto passes = [&](Id vertex) {
    return kind[vertex] == VertexKind::dummy || kind[vertex] == VertexKind::label;
  };
  std::vector<Id> above(kind.size(), none);
  for (Id segment = 0; segment < std::ssize(upper); ++segment)
    if (passes(upper[segment]) && passes(lower[segment])) above[lower[segment]] = upper[segment];
  return above;
}

/// How many of a cluster and those around it go on past a layer, upward or downward.
class Onward {
 public:
  Onward(const Graph& graph, const Column<Id>& end_layer)
      : end_(graph.read(end_layer)), depth_(end_.size(), 0), past_end_(end_.size(), 0) {
    const auto parent = graph.read(clusters::parent);
    for (Id cluster = 1; cluster < std::ssize(parent); ++cluster) {
      depth_[cluster] = depth_[parent[cluster]] + 1;
      past_end_[cluster] = past(parent[cluster], end_[cluster]);
    }
  }

  /// The cluster must span the layer.
  Id past(Id cluster, Id layer) const {
    return end_[cluster] == layer ? past_end_[cluster] : depth_[cluster];
  }

 private:
  std::span<const Id> end_;
  std::vector<Id> depth_;
  std::vector<Id> past_end_;
};

class StretchFinder {
 public:
  StretchFinder(const Graph& graph, const PlacementFrame& frame)
      : frame_(frame),
        order_(graph.read(vertices::order)),
        parent_(graph.read(clusters::parent)),
        first_(graph, clusters::first_layer),
        last_(graph, clusters::last_layer),
        found_{inner_segments(graph), std::vector<Id>(order_.size()),
               std::vector<Id>(order_.size())},
        goes_on_(order_.size(), 0) {}

  Stretches run() && {
    for (Id layer = 1; layer < frame_.layer_count(); ++layer) {
      if (parent_.size() > 1) number_lanes(layer, false);
      keep_uncrossed(frame_.layer(layer));
      number_lanes(layer, true);
    }
    return std::move(found_);
  }

 private:
  void number_lanes(Id lower_layer, bool with_edges) {
    const auto number = [&](Id layer, std::vector<Id>& lane, const auto& is_straight) {
      const Onward& onward = layer == lower_layer ? first_ : last_;
      Id count = 0;
      Id depth = 0;
      for (const Id item : frame_.layer(layer)) {
        if (!frame_.is_vertex(item)) {
          const Id cluster = frame_.cluster_of_border(item);
          const Id inside = onward.past(cluster, layer);
          const Id outside = onward.past(parent_[cluster], layer);
          const bool opens = frame_.is_left_border(item);
          // The first term counts the borders that the frame has left out before this one.
          count += std::abs((opens ? outside : inside) - depth) + inside - outside;
          depth = opens ? inside : outside;
          continue;
        }
        const Id own = with_edges && is_straight(item);
        lane[item] = count + own;
        count += 2 * own;
      }
    };
    number(lower_layer - 1, found_.lane_below, [&](Id vertex) { return goes_on_[vertex] != 0; });
    number(lower_layer, found_.lane_above, [&](Id vertex) { return found_.above[vertex] != none; });
  }

  // A longest rising subsequence of the upper ends' orders, by patience sorting.
  void keep_uncrossed(std::span<const Id> items) {
    candidates_.clear();
    pile_tops_.clear();
    for (const Id vertex : items) {
      if (!frame_.is_vertex(vertex) || found_.above[vertex] == none) continue;
      const Id upper = std::exchange(found_.above[vertex], none);
      if (found_.lane_below[upper] != found_.lane_above[vertex]) continue;
      const auto is_left = [&](Id top) { return order_[candidates_[top].upper] < order_[upper]; };
      if (pile_tops_.empty() || is_left(pile_tops_.back())) {
        candidates_.push_back({upper, vertex, pile_tops_.empty() ? none : pile_tops_.back()});
        pile_tops_.push_back(static_cast<Id>(candidates_.size()) - 1);
        continue;
      }
      const auto pile = std::partition_point(pile_tops_.begin(), pile_tops_.end(), is_left);
      candidates_.push_back({upper, vertex, pile == pile_tops_.begin() ? none : pile[-1]});
      *pile = static_cast<Id>(candidates_.size()) - 1;
    }
    if (pile_tops_.empty()) return;
    for (Id at = pile_tops_.back(); at != none; at = candidates_[at].previous) {
      found_.above[candidates_[at].lower] = candidates_[at].upper;
      goes_on_[candidates_[at].upper] = 1;
    }
  }

  struct Candidate {
    Id upper;
    Id lower;
    Id previous;
  };

  const PlacementFrame& frame_;
  std::span<const Id> order_;
  std::span<const Id> parent_;
  Onward first_;
  Onward last_;
  Stretches found_;
  std::vector<std::uint8_t> goes_on_;
  std::vector<Candidate> candidates_;
  std::vector<Id> pile_tops_;
};

}  // namespace

Stretches find_stretches(const Graph& graph, const PlacementFrame& frame) {
  return StretchFinder(graph, frame).run();
}

}  // namespace sugi::placement
