#include "stretches.hpp"

#include <algorithm>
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

class StretchFinder {
 public:
  StretchFinder(const Graph& graph, const Rows& rows)
      : rows_(rows),
        order_(graph.read(vertices::order)),
        first_layer_(graph.read(clusters::first_layer)),
        last_layer_(graph.read(clusters::last_layer)),
        found_{inner_segments(graph), std::vector<Id>(order_.size()),
               std::vector<Id>(order_.size())},
        goes_on_(order_.size(), 0) {}

  Stretches run() && {
    for (Id layer = 1; layer < rows_.layer_count(); ++layer) {
      if (first_layer_.size() > 1) number_lanes(layer, false);
      keep_uncrossed(rows_[layer]);
      number_lanes(layer, true);
    }
    return std::move(found_);
  }

 private:
  void number_lanes(Id lower_layer, bool with_edges) {
    const auto number = [&](Id layer, std::vector<Id>& lane, const auto& is_straight) {
      Id count = 0;
      for (const Id item : rows_[layer]) {
        if (!rows_.is_vertex(item)) {
          const Id cluster = rows_.cluster_of_border(item);
          count += first_layer_[cluster] < lower_layer && last_layer_[cluster] >= lower_layer;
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
  void keep_uncrossed(std::span<const Id> row) {
    candidates_.clear();
    pile_tops_.clear();
    for (const Id vertex : row) {
      if (!rows_.is_vertex(vertex) || found_.above[vertex] == none) continue;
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

  const Rows& rows_;
  std::span<const Id> order_;
  std::span<const Id> first_layer_;
  std::span<const Id> last_layer_;
  Stretches found_;
  std::vector<std::uint8_t> goes_on_;
  std::vector<Candidate> candidates_;
  std::vector<Id> pile_tops_;
};

}  // namespace

Stretches find_stretches(const Graph& graph, const Rows& rows) {
  return StretchFinder(graph, rows).run();
}

}  // namespace sugi::placement
