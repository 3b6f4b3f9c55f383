// Sifting (Matuszewski, Schoenfeld and Molitor, 1999): each vertex in turn moves to the place in
// its layer where its segments cross least, counted against both neighbouring layers. It never adds
// a crossing between layers. O(reach * S) a round.
#include <algorithm>
#include <sugi/ordering/order.hpp>
#include <sugi/plugin.hpp>
#include <sugi/support/cluster_tree.hpp>

namespace sugi {
namespace {

// Reading the clock costs about as much as sifting a vertex of a narrow layer.
constexpr std::size_t turns_per_poll = 256;

// The far ends of the segments on one side of a layer's vertices.
class FarEnds {
 public:
  FarEnds(const Graph& graph, const Column<Id>& near, const Column<Id>& far,
          const Column<double>& far_offset)
      : segments_(graph.rows(vertices::table), graph.read(near)),
        far_(graph.read(far)),
        offset_(graph.read(far_offset)),
        edge_(graph.read(segments::edge)),
        weight_(graph.read(edges::crossing_weight)),
        order_(graph.read(vertices::order)) {}

  void sort(Id vertex) {
    std::sort(segments_[vertex].begin(), segments_[vertex].end(),
              [&](Id a, Id b) { return place(a) < place(b); });
  }

  // The crossings between two sorted vertices when `left` stands left of `right`.
  std::int64_t crossings(Id left, Id right) const {
    const auto others = segments_[right];
    auto other = others.begin();
    std::int64_t passed = 0;
    std::int64_t total = 0;
    for (const Id segment : segments_[left]) {
      for (; other != others.end() && place(*other) < place(segment); ++other)
        passed += weight_[edge_[*other]];
      total += passed * weight_[edge_[segment]];
    }
    return total;
  }

 private:
  std::pair<Id, double> place(Id segment) const {
    return {order_[far_[segment]], offset_[segment]};
  }

  Buckets segments_;
  std::span<const Id> far_;
  std::span<const double> offset_;
  std::span<const Id> edge_;
  std::span<const std::int32_t> weight_;
  std::span<const Id> order_;
};

class Sifter {
 public:
  Sifter(Graph& graph, Id reach)
      : reach_(reach),
        tree_(graph),
        order_(graph.write(vertices::order)),
        cluster_(graph.read(vertices::cluster)),
        left_(graph.read(precedences::left)),
        right_(graph.read(precedences::right)),
        as_left_(graph.rows(vertices::table), left_),
        as_right_(graph.rows(vertices::table), right_),
        above_(graph, segments::lower, segments::upper, segments::upper_offset),
        below_(graph, segments::upper, segments::lower, segments::lower_offset) {}

  // Returns the crossings saved.
  std::int64_t sift_layer(std::span<Id> members, Random& random, const Context& context) {
    std::vector<Id> turns(members.begin(), members.end());
    random.shuffle(turns);
    for (const Id vertex : turns) {
      above_.sort(vertex);
      below_.sort(vertex);
    }
    std::int64_t saved = 0;
    for (std::size_t turn = 0;
         turn < turns.size() && (turn % turns_per_poll != 0 || !context.expired()); ++turn)
      saved += sift(members, turns[turn]);
    return saved;
  }

 private:
  struct Place {
    Id order;
    std::int64_t saved = 0;
  };

  // Improves `best` with the places from the vertex's own to `last`. Ties move on, to cross
  // plateaus.
  void scan(std::span<const Id> members, Id vertex, Id step, Id last, Place& best) const {
    const Id home = cluster_[vertex];
    std::int64_t saved = 0;
    for (Id at = order_[vertex] + step;
         at * step <= last * step && tree_.holds(home, cluster_[members[at]]); at += step) {
      const Id other = members[at];
      saved += step * (above_.crossings(vertex, other) + below_.crossings(vertex, other) -
                       above_.crossings(other, vertex) - below_.crossings(other, vertex));
      const Id beyond = at + step;
      const bool splits_cluster = beyond >= 0 && beyond < std::ssize(members) &&
                                  tree_.common(cluster_[other], cluster_[members[beyond]]) > home;
      if (!splits_cluster && saved >= best.saved) best = {at, saved};
    }
  }

  std::int64_t sift(std::span<Id> members, Id vertex) {
    const Id from = order_[vertex];
    Id first = std::max(from - reach_, 0);
    Id last = std::min(from + reach_, static_cast<Id>(members.size()) - 1);
    for (const Id row : as_right_[vertex]) first = std::max(first, order_[left_[row]] + 1);
    for (const Id row : as_left_[vertex]) last = std::min(last, order_[right_[row]] - 1);
    Place best{from};
    scan(members, vertex, -1, first, best);
    scan(members, vertex, 1, last, best);
    for (Id at = from, step = best.order < from ? -1 : 1; at != best.order; at += step)
      order_[members[at] = members[at + step]] = at;
    order_[members[best.order] = vertex] = best.order;
    return best.saved;
  }

  Id reach_;
  ClusterTree tree_;
  std::span<Id> order_;
  std::span<const Id> cluster_, left_, right_;
  Buckets as_left_, as_right_;
  FarEnds above_, below_;
};

struct Sifting {
  static constexpr IntegerOption rounds{
      "rounds",
      10,
      {1, 1e6},
      "The most passes over all layers; it stops after two that save nothing"};
  static constexpr IntegerOption reach{
      "reach", 200, {1, 1e9}, "How many places a vertex looks to either side"};
  static constexpr auto options = list_options(rounds, reach);
  static constexpr Descriptor descriptor{
      .name = "sifting",
      .help = "Moves each vertex to the best place in its layer; never adds a crossing",
      .needs = "ordered",
      .gives = "ordered",
      .honours = all_features};

  static void run(Graph& graph, const Context& context) {
    Buckets lists = vertices_in_order(graph);
    const auto pinned = graph.read(nodes::pinned);
    const auto is_pinned = [&](Id vertex) { return vertex < std::ssize(pinned) && pinned[vertex]; };
    Sifter sifter(graph, static_cast<Id>(context.get(reach)));
    Random random = context.random();
    for (std::int64_t round = 0, stale = 0; round < context.get(rounds) && stale < 2; ++round) {
      std::int64_t saved = 0;
      for (Id layer = 0; layer < lists.size(); ++layer)
        if (std::none_of(lists[layer].begin(), lists[layer].end(), is_pinned))
          saved += sifter.sift_layer(lists[layer], random, context);
      stale = saved > 0 ? 0 : stale + 1;
    }
  }
};

const ExportPhase<Sifting> exported;

}  // namespace
}  // namespace sugi
