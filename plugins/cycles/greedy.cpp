// The greedy heuristic of Eades, Lin and Smyth (1993) with weights: sinks go to the end of the
// order, sources to its start, and otherwise the node whose outflow most exceeds its inflow goes to
// the start. O(E log V).
//
// Left to itself it cuts a loop at its thinnest place, which draws a program's loop body above its
// header. So by default it takes only nodes that a forward path from an entry has reached.
#include <queue>
#include <sugi/plugin.hpp>

#include "classic.hpp"
#include "components.hpp"
#include "insertion.hpp"

namespace sugi::cycles {
namespace {

class Peeling {
 public:
  Peeling(const Digraph& graph, std::span<const Id> entries)
      : graph_(graph), nodes_(graph.size()), order_(graph.size()), back_(graph.size()) {
    for (const Arc& arc : graph.arcs()) {
      nodes_[arc.tail].outflow += arc.weight;
      nodes_[arc.head].inflow += arc.weight;
    }
    for (const Id entry : entries) {
      nodes_[entry].reached = true;
      offer(entry);
    }
  }

  std::vector<Id> order() && {
    while (front_ < back_) {
      const auto [key, negated] = queue_.top();
      queue_.pop();
      if (!nodes_[-negated].taken && key == priority(nodes_[-negated])) take(-negated);
    }
    return std::move(order_);
  }

 private:
  struct Node {
    std::int64_t inflow = 0;
    std::int64_t outflow = 0;
    bool reached = false;
    bool taken = false;
  };

  static std::int64_t priority(const Node& node) {
    if (node.inflow == 0 || node.outflow == 0) return std::numeric_limits<std::int64_t>::max();
    return node.outflow - node.inflow;
  }

  void offer(Id id) {
    const Node& node = nodes_[id];
    if (!node.taken && (node.reached || node.outflow == 0)) queue_.emplace(priority(node), -id);
  }

  void take(Id id) {
    nodes_[id].taken = true;
    order_[nodes_[id].outflow == 0 ? --back_ : front_++] = id;
    for (const Arc& arc : graph_.out_of(id)) {
      nodes_[arc.head].inflow -= arc.weight;
      nodes_[arc.head].reached = true;
      offer(arc.head);
    }
    for (const Arc& arc : graph_.into(id)) {
      nodes_[arc.tail].outflow -= arc.weight;
      offer(arc.tail);
    }
  }

  const Digraph& graph_;
  std::vector<Node> nodes_;
  /// Priorities with negated ids, so that ties go by input order. Stale rows are skipped.
  std::priority_queue<std::pair<std::int64_t, Id>> queue_;
  std::vector<Id> order_;
  Id front_ = 0;
  Id back_;
};

std::int64_t backward_weight(const Digraph& graph, std::span<const Id> order) {
  const auto position = positions_in(order);
  std::int64_t sum = 0;
  for (const Arc& arc : graph.arcs())
    if (position[arc.tail] > position[arc.head]) sum += arc.weight;
  return sum;
}

/// The depth-first order competes, and wins ties, as it is the best one for a structured program.
std::vector<Id> best_order(const Digraph& graph, std::span<const Id> entries) {
  auto searched = depth_first_order(graph, entries);
  auto peeled = Peeling(graph, entries).order();
  improve_by_insertion(graph, entries, searched);
  improve_by_insertion(graph, entries, peeled);
  return backward_weight(graph, peeled) < backward_weight(graph, searched) ? peeled : searched;
}

std::vector<Id> order_from_entries(const Component& part) {
  return best_order(part.graph, part.entries);
}

std::vector<Id> order_from_anywhere(const Component& part) {
  return best_order(part.graph, depth_first_order(part.graph, part.entries));
}

struct Greedy {
  static constexpr FlagOption from_entry{
      "from-entry", true, "Keep every node of a cycle below a place where the cycle is entered"};
  static constexpr IntegerOption classic_up_to{
      "classic-up-to",
      0,
      {0, 1e9},
      "With from-entry, cut a graph of at most this many edges where dot does"};
  static constexpr Descriptor descriptor{
      .name = "greedy",
      .help = "Reverses few edges, by the heuristic of Eades, Lin and Smyth",
      .gives = "acyclic",
      .honours = all_features};
  static constexpr auto options = list_options(from_entry, classic_up_to);

  static void run(Graph& graph, const Context& context) {
    if (context.get(from_entry) && graph.edge_count() <= context.get(classic_up_to) &&
        !graph.written(nodes::hint_y))
      return cut_as_dot(graph);
    break_cycles(graph, context.get(from_entry) ? order_from_entries : order_from_anywhere);
  }
};

const ExportPhase<Greedy> exported;

}  // namespace
}  // namespace sugi::cycles
