// Moves one node at a time to its best place. Only the gaps between its neighbours differ in cost,
// so places are real numbers and a round takes O(E log E).
#include "insertion.hpp"

#include <algorithm>

namespace sugi::cycles {
namespace {

constexpr int max_rounds = 8;

class Insertion {
 public:
  Insertion(const Digraph& graph, std::span<const Id> entries, std::span<const Id> order)
      : graph_(graph), place_(graph.size()), support_(graph.size()) {
    for (Id at = 0; at < graph.size(); ++at) place_[order[at]].first = at;
    for (Id node = 0; node < graph.size(); ++node) place_[node].second = node;
    for (const Id entry : entries) ++support_[entry];
    for (const Arc& arc : graph.arcs()) support_[arc.head] += forward(arc);
  }

  bool before(Id a, Id b) const { return place_[a] < place_[b]; }

  /// False if the node has no better place.
  bool move(Id node) {
    const auto place = best_place(node);
    if (place == place_[node].first) return false;
    count_support(node, -1);
    place_[node].first = place;
    count_support(node, 1);
    return true;
  }

 private:
  /// What changes when the moving node passes a neighbour on its way to the end.
  struct Event {
    std::pair<double, Id> place;
    std::int64_t cost;
    bool gains_support;
    bool strands;
  };

  int forward(const Arc& arc) const { return before(arc.tail, arc.head) ? 1 : 0; }

  void count_support(Id node, int sign) {
    for (const Arc& arc : graph_.into(node)) support_[node] += sign * forward(arc);
    for (const Arc& arc : graph_.out_of(node)) support_[arc.head] += sign * forward(arc);
  }

  double best_place(Id node) {
    events_.clear();
    Id support = support_[node];
    for (const Arc& arc : graph_.into(node)) {
      events_.push_back({place_[arc.tail], -arc.weight, true, false});
      support -= forward(arc);
    }
    for (const Arc& arc : graph_.out_of(node))
      events_.push_back({place_[arc.head], arc.weight, false, support_[arc.head] == forward(arc)});
    std::sort(events_.begin(), events_.end(),
              [](const Event& a, const Event& b) { return a.place < b.place; });

    std::int64_t least = 0;
    for (const Event& event : events_)
      if (event.place < place_[node]) least += event.cost;
    double best = place_[node].first;
    bool supported = support > 0;
    if (supported && least > 0) {
      least = 0;
      best = events_.front().place.first - 1;
    }
    std::int64_t cost = 0;
    for (std::size_t at = 0; at < events_.size() && !events_[at].strands; ++at) {
      cost += events_[at].cost;
      supported |= events_[at].gains_support;
      const double low = events_[at].place.first;
      const double high = at + 1 < events_.size() ? events_[at + 1].place.first : low + 2;
      const double middle = (low + high) / 2;
      if (!supported || cost >= least || middle <= low || middle >= high) continue;
      least = cost;
      best = middle;
    }
    return best;
  }

  const Digraph& graph_;
  std::vector<std::pair<double, Id>> place_;
  /// The forward arcs into each node, and one more for an entry.
  std::vector<Id> support_;
  std::vector<Event> events_;
};

}  // namespace

void improve_by_insertion(const Digraph& graph, std::span<const Id> entries,
                          std::vector<Id>& order) {
  bool moved = true;
  for (int round = 0; moved && round < max_rounds; ++round) {
    Insertion search(graph, entries, order);
    moved = false;
    for (const Id node : order) moved |= search.move(node);
    std::sort(order.begin(), order.end(), [&](Id a, Id b) { return search.before(a, b); });
  }
}

}  // namespace sugi::cycles
