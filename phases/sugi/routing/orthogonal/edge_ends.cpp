#include <sugi/routing/orthogonal/edge_ends.hpp>

namespace sugi {
namespace {

// Along one side of a node, from left to right.
enum Group : std::uint8_t { arcs_to_the_left, segments_across, arcs_to_the_right };

class EndPlanner {
 public:
  explicit EndPlanner(const Graph& graph) : graph_(graph), exits_(graph) {
    for (const Id layer : layer_) ++layer_width_[layer];
    const auto from = graph.read(flats::from);
    const auto to = graph.read(flats::to);
    const auto side = graph.read(flats::side);
    for (Id flat = 0; flat < std::ssize(from); ++flat)
      for (const Id vertex : {from[flat], to[flat]}) dummy_side_[vertex] = side[flat];
  }

  EdgeEnd at_segment(Id end, bool downward) const {
    const Id edge = edge_of(end);
    EdgeEnd result = blank(end);
    result.toward = downward ? Side::bottom : Side::top;
    result.segment = first_[edge] + (downward ? 0 : count_[edge] - 1);
    result.next = (downward ? lower_ : upper_)[result.segment];
    result.rank = {segments_across, order_[result.next],
                   (downward ? lower_offset_ : upper_offset_)[result.segment], edge};
    Side wanted = result.toward;
    if (const Id own = (downward ? upper_ : lower_)[result.segment]; own != result.node) {
      result.dummy = own;
      wanted = dummy_side_[own];
    }
    const Side nearer = share(result.next) < share(result.node) ? Side::left : Side::right;
    result.exit = exits_.at_port(result.port, wanted, nearer);
    reach_inside(result);
    return result;
  }

  /// Of two arcs that go the same way the shorter, or else the earlier, is the inner one.
  EdgeEnd at_arc(Id end, const FlatEdge& flat) const {
    EdgeEnd result = blank(end);
    const bool left = result.node == flat.left;
    result.exit = left ? flat.left_exit : flat.right_exit;
    result.toward = flat.side;
    result.next = left ? flat.right : flat.left;
    result.rank = {left ? arcs_to_the_right : arcs_to_the_left, -order_[result.next], 0,
                   left ? -flat.edge : flat.edge};
    reach_inside(result);
    return result;
  }

  bool drawn(Id edge) const { return visible_[edge] && merged_into_[edge] == none; }
  bool has_segments(Id edge) const { return count_[edge] > 0; }
  bool runs_down(Id edge) const { return layer_[tail_[edge]] < layer_[head_[edge]]; }

 private:
  EdgeEnd blank(Id end) const {
    return {.node = (is_head(end) ? head_ : tail_)[edge_of(end)],
            .port = (is_head(end) ? head_port_ : tail_port_)[edge_of(end)]};
  }
  /// An end at a fixed point with no side, such as a cell's centre, runs straight on to it.
  void reach_inside(EdgeEnd& end) const {
    if (end.port != none && end.exit.side == Side::any &&
        freedom_[end.port] == PortFreedom::fixed_position)
      end.exit.side = end.toward;
  }
  /// How far along its layer a vertex stands, from 0 to 1.
  double share(Id vertex) const { return (order_[vertex] + 0.5) / layer_width_[layer_[vertex]]; }

  const Graph& graph_;
  Exits exits_;
  std::span<const Id> tail_ = graph_.read(edges::tail);
  std::span<const Id> head_ = graph_.read(edges::head);
  std::span<const Id> tail_port_ = graph_.read(edges::tail_port);
  std::span<const Id> head_port_ = graph_.read(edges::head_port);
  std::span<const PortFreedom> freedom_ = graph_.read(ports::freedom);
  std::span<const bool> visible_ = graph_.read(edges::visible);
  std::span<const Id> merged_into_ = graph_.read(edges::merged_into);
  std::span<const Id> first_ = graph_.read(edges::first_segment);
  std::span<const Id> count_ = graph_.read(edges::segment_count);
  std::span<const Id> upper_ = graph_.read(segments::upper);
  std::span<const Id> lower_ = graph_.read(segments::lower);
  std::span<const double> upper_offset_ = graph_.read(segments::upper_offset);
  std::span<const double> lower_offset_ = graph_.read(segments::lower_offset);
  std::span<const Id> layer_ = graph_.read(vertices::layer);
  std::span<const Id> order_ = graph_.read(vertices::order);
  std::vector<Id> layer_width_ = std::vector<Id>(graph_.rows(layers::table));
  std::vector<Side> dummy_side_ = std::vector<Side>(layer_.size());
};

}  // namespace

std::vector<EdgeEnd> plan_edge_ends(const Graph& graph, std::span<const FlatEdge> flat_edges) {
  const EndPlanner planner(graph);
  const Id edges = graph.edge_count();
  std::vector<EdgeEnd> ends(2 * static_cast<std::size_t>(edges));
  for (Id edge = 0; edge < edges; ++edge) {
    if (!planner.drawn(edge) || !planner.has_segments(edge)) continue;
    ends[tail_end(edge)] = planner.at_segment(tail_end(edge), planner.runs_down(edge));
    ends[head_end(edge)] = planner.at_segment(head_end(edge), !planner.runs_down(edge));
  }
  for (const FlatEdge& flat : flat_edges)
    if (flat.side != Side::any && planner.drawn(flat.edge))
      for (const Id end : {tail_end(flat.edge), head_end(flat.edge)})
        ends[end] = planner.at_arc(end, flat);
  return ends;
}

}  // namespace sugi
