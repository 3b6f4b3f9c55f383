// Where segments meet ports, as offsets along the layer. O(P log P) for P ends at ports.
#include <algorithm>
#include <sugi/layering/proper.hpp>
#include <tuple>
#include <vector>

namespace sugi {
namespace {

// An arrowhead fits between a side port and the first lane.
constexpr double first_lane = 12;

// An edge that passes beside its node.
struct Lane {
  Id node;
  bool downward;
  int side;       // -1 left, 1 right
  double detour;  // along the node's outline from the corner that the edge passes last
  double* offset;

  auto group() const { return std::tie(node, downward, side); }
};

void nest(std::vector<Lane>& lanes, std::span<const double> width) {
  std::sort(lanes.begin(), lanes.end(), [](const Lane& a, const Lane& b) {
    return a.group() != b.group() ? a.group() < b.group() : a.detour < b.detour;
  });
  int rank = 0;
  for (std::size_t at = 0; at < lanes.size(); ++at) {
    const Lane& lane = lanes[at];
    if (at == 0 || lanes[at - 1].group() != lane.group())
      rank = 1;
    else if (lanes[at - 1].detour != lane.detour)
      ++rank;
    *lane.offset = lane.side * (width[lane.node] / 2 + first_lane + (rank - 1) * port_lane_gap);
  }
}

}  // namespace

void set_port_offsets(Graph& graph) {
  if (graph.rows(ports::table) == 0) return;
  const auto tail = graph.read(edges::tail);
  const auto tail_port = graph.read(edges::tail_port);
  const auto head_port = graph.read(edges::head_port);
  const auto first = graph.read(edges::first_segment);
  const auto count = graph.read(edges::segment_count);
  const auto upper = graph.read(segments::upper);
  const auto upper_offset = graph.write(segments::upper_offset);
  const auto lower_offset = graph.write(segments::lower_offset);
  const auto node = graph.read(ports::node);
  const auto x = graph.read(ports::x);
  const auto y = graph.read(ports::y);
  const auto side = graph.read(ports::side);
  const auto freedom = graph.read(ports::freedom);
  const auto width = graph.read(nodes::width);
  const auto height = graph.read(nodes::height);

  std::vector<Lane> lanes;
  const auto attach = [&](Id port, bool downward, double& offset) {
    if (port == none || freedom[port] == PortFreedom::free) return;
    const Side facing = downward ? Side::bottom : Side::top;
    if (side[port] == facing || side[port] == Side::any) {
      // Ports that may still change places must not bind the ordering.
      offset = freedom[port] == PortFreedom::fixed_side ? 0 : x[port];
      return;
    }
    const bool sideways = side[port] == Side::left || side[port] == Side::right;
    // From the middle of the far side, an edge goes round whichever way is nearer.
    if (!sideways && std::abs(x[port]) < 1) return;
    const bool left = sideways ? side[port] == Side::left : x[port] < 0;
    const double detour = sideways ? height[node[port]] / 2 - (downward ? y[port] : -y[port])
                                   : height[node[port]] + width[node[port]] / 2 - std::abs(x[port]);
    lanes.push_back({node[port], downward, left ? -1 : 1, detour, &offset});
  };
  for (Id edge = 0; edge < std::ssize(tail); ++edge) {
    if (count[edge] == 0) continue;
    const bool forward = upper[first[edge]] == tail[edge];
    attach(forward ? tail_port[edge] : head_port[edge], true, upper_offset[first[edge]]);
    attach(forward ? head_port[edge] : tail_port[edge], false,
           lower_offset[first[edge] + count[edge] - 1]);
  }
  nest(lanes, width);
}

}  // namespace sugi
