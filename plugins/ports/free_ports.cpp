#include "free_ports.hpp"

#include <sugi/model/port_columns.hpp>
#include <sugi/routing/orthogonal/edge_ends.hpp>
#include <utility>

namespace sugi {
namespace {

std::vector<EdgeEnd> current_ends(const Graph& graph) {
  return plan_edge_ends(graph, plan_flat_edges(graph, {}));
}

// Returns which ports have changed sides, and so have no place yet.
std::vector<bool> choose_sides(Graph& graph) {
  const auto freedom = graph.read(ports::freedom);
  std::vector<Id> downward(freedom.size());
  for (const EdgeEnd& end : plan_edge_ends(graph, {}))
    if (end.port != none) downward[end.port] += end.toward == Side::bottom ? 1 : -1;
  const auto side = graph.write(ports::side);
  std::vector<bool> turned(freedom.size());
  for (std::size_t port = 0; port < freedom.size(); ++port) {
    const bool undecided = freedom[port] == PortFreedom::fixed_side && side[port] == Side::any;
    if (freedom[port] != PortFreedom::free && !undecided) continue;
    if (downward[port] == 0 && side[port] != Side::any) continue;
    const Side wanted = downward[port] > 0 ? Side::bottom : Side::top;
    turned[port] = std::exchange(side[port], wanted) != wanted;
  }
  return turned;
}

// Where each port's edges pull it along its side; `unset` for one without edges.
std::vector<double> barycenters(const Graph& graph) {
  const auto order = graph.read(vertices::order);
  const auto width = graph.read(nodes::width);
  // Beyond every position in a layer.
  const double far = 2.0 * static_cast<double>(order.size());
  const auto pull = [&](const EdgeEnd& end) {
    const auto [group, position, offset, edge] = end.rank;
    const double next =
        end.next < std::ssize(width) ? position + offset / (4 * width[end.next] + 1) : position;
    const double along = end.segment != none ? next : (group - 1) * far + position;
    if (!end.detours()) return along;
    const double lane = end.dummy != none ? order[end.dummy] - order[end.node] : along;
    // Ways round the node nest if the port nearer to a corner has the lane nearer to the node.
    if (is_sideways(end.side()))
      return outward(end.toward).y * (far - lane * outward(end.side()).x);
    const bool right = end.dummy != none ? lane > 0 : end.exit.at.x >= 0;
    return (right ? far : -far) - lane;
  };
  std::vector<double> sum(graph.rows(ports::table));
  std::vector<Id> count(sum.size());
  for (const EdgeEnd& end : current_ends(graph)) {
    if (end.port == none) continue;
    sum[end.port] += pull(end);
    ++count[end.port];
  }
  for (std::size_t port = 0; port < sum.size(); ++port)
    sum[port] = count[port] > 0 ? sum[port] / count[port] : unset;
  return sum;
}

class PortSorter {
 public:
  explicit PortSorter(Graph& graph) : graph_(graph), turned_(choose_sides(graph)) {
    for (Id port = 0; port < std::ssize(node_); ++port)
      if (freedom_[port] >= PortFreedom::fixed_side) movable_.push_back(port);
  }

  /// Sorts the ports on the sides that `chosen` names.
  void sort(std::initializer_list<Side> chosen) {
    const std::vector<double> pull = barycenters(graph_);
    const auto key = [&](Id port) {
      return std::tuple(node_[port], side_[port], along(port), port);
    };
    std::ranges::sort(movable_, {}, key);
    for (auto first = movable_.begin(); first != movable_.end();) {
      const auto last = std::find_if(first, movable_.end(), [&](Id port) {
        return node_[port] != node_[*first] || side_[port] != side_[*first];
      });
      if (std::ranges::find(chosen, side_[*first]) != chosen.end()) sort_side({first, last}, pull);
      first = last;
    }
  }

 private:
  double& along(Id port) const { return (is_sideways(side_[port]) ? y_ : x_)[port]; }

  void spread(std::span<const Id> ports) {
    const Side side = side_[ports[0]];
    const Point half{width_[node_[ports[0]]] / 2, height_[node_[ports[0]]] / 2};
    for (double index = 1; const Id port : ports) {
      x_[port] = half.x * outward(side).x;
      y_[port] = half.y * outward(side).y;
      const double share = index++ / (static_cast<double>(ports.size()) + 1);
      along(port) = (2 * share - 1) * (is_sideways(side) ? half.y : half.x);
      turned_[port] = false;
    }
  }

  /// Ports without edges keep their places.
  void sort_side(std::span<const Id> ports, std::span<const double> pull) {
    if (std::ranges::any_of(ports, [&](Id port) { return turned_[port]; }) ||
        std::ranges::adjacent_find(ports, {}, [&](Id port) { return along(port); }) != ports.end())
      spread(ports);
    std::vector<Id> used;
    std::vector<double> places;
    for (const Id port : ports) {
      if (std::isnan(pull[port])) continue;
      used.push_back(port);
      places.push_back(along(port));
    }
    std::ranges::stable_sort(used, {}, [&](Id port) { return pull[port]; });
    for (std::size_t at = 0; at < used.size(); ++at) along(used[at]) = places[at];
  }

  Graph& graph_;
  std::vector<bool> turned_;
  std::span<const Id> node_ = graph_.read(ports::node);
  std::span<const Side> side_ = graph_.read(ports::side);
  std::span<const PortFreedom> freedom_ = graph_.read(ports::freedom);
  std::span<const double> width_ = graph_.read(nodes::width);
  std::span<const double> height_ = graph_.read(nodes::height);
  std::span<double> x_ = graph_.write(ports::x);
  std::span<double> y_ = graph_.write(ports::y);
  std::vector<Id> movable_;
};

// Brings the segments' offsets and the port dummies in line with the ports.
void follow_ports(Graph& graph) {
  const std::vector<EdgeEnd> ends = plan_edge_ends(graph, {});
  const auto freedom = graph.read(ports::freedom);
  const auto width = graph.read(nodes::width);
  const auto height = graph.read(nodes::height);
  const auto upper = graph.write(segments::upper_offset);
  const auto lower = graph.write(segments::lower_offset);
  for (const EdgeEnd& end : ends) {
    if (end.port == none || freedom[end.port] < PortFreedom::fixed_side) continue;
    const Point at = end.exit.at;
    if (end.dummy != none)
      graph.write(vertices::port_offset)[end.dummy] = is_sideways(end.side()) ? at.y : at.x;
    else if (!end.detours())
      offset_at(end, upper, lower) = at.x;
    else
      offset_at(end, upper, lower) = std::copysign(
          width[end.node] / 2 + Exits::stub + way_round(end, width[end.node], height[end.node]) / 4,
          at.x);
  }
}

}  // namespace

void sort_free_ports(Graph& graph) {
  const auto freedom = graph.read(ports::freedom);
  if (std::ranges::none_of(freedom, [](PortFreedom it) { return it >= PortFreedom::fixed_side; }))
    return;
  // Where both ends of parallel edges may move, the second side follows the first.
  PortSorter sorter(graph);
  sorter.sort({Side::bottom, Side::left, Side::right});
  follow_ports(graph);
  sorter.sort({Side::top});
  follow_ports(graph);
}

}  // namespace sugi
