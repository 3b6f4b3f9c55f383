// Edge concentration (Gansner, Koutsofios, North and Vo, 1993): neighbouring dummies of edges with
// a common end become one, so that the edges share a trunk. Only neighbours merge, so no crossing
// is added. O(V + S + E log E).
#include <algorithm>
#include <numeric>
#include <sugi/ordering/order.hpp>
#include <sugi/plugin.hpp>
#include <sugi/routing/merging.hpp>
#include <tuple>

namespace sugi::routing {
namespace {

class Concentrator {
 public:
  explicit Concentrator(Graph& graph)
      : graph_(graph),
        stand_in_(kind_.size()),
        above_(kind_.size(), none),
        below_(kind_.size(), none),
        shared_(kind_.size(), false) {
    std::iota(stand_in_.begin(), stand_in_.end(), 0);
    for (Id segment = 0; segment < std::ssize(upper_); ++segment) {
      below_[upper_[segment]] = segment;
      above_[lower_[segment]] = segment;
    }
    for (const Column<Id>& column : {flats::from, flats::to, precedences::left, precedences::right})
      for (const Id vertex : graph.read(column)) above_[vertex] = below_[vertex] = none;
  }

  /// An edge that is not drawn takes the dummies of the one that is.
  void follow_drawn_edges() {
    const auto merged_into = graph_.read(edges::merged_into);
    const auto first = graph_.read(edges::first_segment);
    const auto count = graph_.read(edges::segment_count);
    for (Id edge = 0; edge < std::ssize(first); ++edge) {
      if (merged_into[edge] == none) continue;
      for (Id step = 1; step < count[edge]; ++step)
        if (const Id dummy = upper_[first[edge] + step]; is_loose(dummy))
          stand_in_[dummy] = upper_[first[merged_into[edge]] + step];
    }
  }

  /// Grows trunks away from common heads, or common tails, that lie below or above their edges. An
  /// edge's trunks never meet, as the drawing would then show connections that do not exist.
  void grow_trunks(bool from_heads, bool from_below, bool only_ports) {
    const auto tail = graph_.read(edges::tail);
    const auto head = graph_.read(edges::head);
    const auto port = graph_.read(from_heads ? edges::head_port : edges::tail_port);
    const auto same_end = graph_.read(from_heads ? edges::same_head : edges::same_tail);
    const auto cluster = graph_.read(vertices::cluster);
    const auto key = [&](Id dummy) {
      const Id toward = from_below ? lower_[below_[dummy]] : upper_[above_[dummy]];
      const Id edge = edge_[dummy];
      return std::tuple(resolve(toward), look_[edge], port[edge], same_end[edge], cluster[dummy]);
    };
    const auto may_merge = [&](Id dummy) {
      if (!is_loose(dummy) || shared_[dummy]) return false;
      const Id edge = edge_[dummy];
      return look_[edge] != none && (!only_ports || port[edge] != none) &&
             (layer_[head[edge]] > layer_[tail[edge]]) == (from_heads == from_below);
    };
    std::vector<Id> hosts;
    for (Id step = 0; step < in_order_.size(); ++step) {
      Id previous = none;
      for (const Id vertex : in_order_[from_below ? in_order_.size() - 1 - step : step]) {
        if (stand_in_[vertex] != vertex) continue;
        if (!may_merge(vertex)) {
          previous = none;
        } else if (previous != none && key(previous) == key(vertex)) {
          stand_in_[vertex] = previous;
          hosts.push_back(previous);
        } else {
          previous = vertex;
        }
      }
    }
    for (const Id host : hosts) shared_[host] = true;
  }

  /// Takes the merged dummies out of `vertices`.
  void compact() {
    std::vector<Id> row(kind_.size(), none);
    std::vector<Id> kept;
    for (Id vertex = 0; vertex < std::ssize(row); ++vertex) {
      if (stand_in_[vertex] != vertex) continue;
      row[vertex] = static_cast<Id>(kept.size());
      kept.push_back(vertex);
    }
    const auto order = graph_.write(vertices::order);
    for (Id layer = 0; layer < in_order_.size(); ++layer) {
      Id place = 0;
      for (const Id vertex : in_order_[layer])
        if (row[vertex] != none) order[vertex] = place++;
    }
    for (const Column<Id>& column : {segments::upper, segments::lower, flats::from, flats::to,
                                     precedences::left, precedences::right})
      for (Id& vertex : graph_.write(column)) vertex = row[resolve(vertex)];
    graph_.select_rows(vertices::table, kept);
  }

 private:
  /// A plain dummy that nothing but its two segments refers to.
  bool is_loose(Id vertex) const {
    return kind_[vertex] == VertexKind::dummy && above_[vertex] != none && below_[vertex] != none;
  }

  Id resolve(Id vertex) const {
    while (stand_in_[vertex] != vertex) vertex = stand_in_[vertex];
    return vertex;
  }

  Graph& graph_;
  std::span<const VertexKind> kind_ = graph_.read(vertices::kind);
  std::span<const Id> layer_ = graph_.read(vertices::layer);
  std::span<const Id> edge_ = graph_.read(vertices::edge);
  std::span<const Id> upper_ = graph_.read(segments::upper);
  std::span<const Id> lower_ = graph_.read(segments::lower);
  Buckets in_order_ = vertices_in_order(graph_);
  std::vector<Id> look_ = mergeable_looks(graph_);
  std::vector<Id> stand_in_;
  /// Per dummy, its two segments.
  std::vector<Id> above_;
  std::vector<Id> below_;
  std::vector<bool> shared_;
};

struct Concentrate {
  static constexpr Descriptor descriptor{
      .name = "concentrate",
      .help = "Lets edges share trunks: at a node under concentrate=true, at a port if orthogonal",
      .needs = "ordered",
      .gives = "proper ordered",
      .honours = all_features,
      .serves = "concentrate"};

  static void run(Graph& graph, const Context& /*context*/) {
    const bool asked = graph.setting(settings::concentrate);
    // Orthogonal edges that share a port are one hyperedge in any case.
    const bool hyperedges = graph.setting(settings::edge_style) == EdgeStyle::orthogonal &&
                            graph.rows(ports::table) > 0;
    if (!asked && !hyperedges) return;
    if (asked) merge_parallel_edges(graph);
    Concentrator concentrator(graph);
    concentrator.follow_drawn_edges();
    for (const bool from_heads : {true, false})
      for (const bool from_below : {true, false})
        concentrator.grow_trunks(from_heads, from_below, !asked);
    concentrator.compact();
  }
};
const ExportPhase<Concentrate> exported;

}  // namespace
}  // namespace sugi::routing
