// The ports table, from the record fields, HTML cells and compass points that Graphviz has found
// for the ends of edges. O(E log E).
#include <cmath>
#include <map>
#include <sugi/model/cell_columns.hpp>
#include <sugi/model/unclipped_ends.hpp>

#include "graphviz/measuring/measure.hpp"

namespace sugi::graphviz {
namespace {

struct Port {
  Id node = none;
  double x = 0;
  double y = 0;
  Side side = Side::any;
  double width = 0;
  double height = 0;
  bool enclosed = false;

  auto operator<=>(const Port&) const = default;
};

// A corner belongs to two sides. It takes `natural`, where the edge would leave without a port, if
// that is one of them, and else the left or right one, which saves going round the node.
Side side_facing(Point way, Side natural) {
  constexpr double slight = 0.1;
  const Side along = way.y < 0 ? Side::top : Side::bottom;
  if (std::abs(way.x) < slight || (std::abs(way.y) > slight && along == natural)) return along;
  return way.x < 0 ? Side::left : Side::right;
}

// Graphviz gives a record's whole box for a port that it does not know, or for "c" and "_".
bool means_whole_node(const port& end, Agnode_t* node) {
  return end.constrained == 0 && ND_shape(node)->polygon == nullptr &&
         end.bp == &static_cast<field_t*>(ND_shape_info(node))->b;
}

Port port_of(const port& end, Agnode_t* node, Side natural, const Frame& frame) {
  Point place = point_of(end.p);
  Point size;
  Side side = Side::any;
  if (end.constrained != 0) {
    side = side_facing(frame.to_layout({std::cos(end.theta), std::sin(end.theta)}), natural);
  } else {
    place = between(point_of(end.bp->LL), point_of(end.bp->UR), 0.5);
    // With ":c", or without clipping, the edge aims at the cell's centre and not at one of its
    // sides.
    if (end.dyna != 0 && end.clip != 0)
      size = frame.size(point_of(end.bp->UR) - point_of(end.bp->LL));
  }
  place = frame.to_layout(place);
  return {ND_id(node), place.x, place.y, side, size.x, size.y, size.x > 0 && end.side == 0};
}

void write_ports(const std::map<Port, Id>& rows, Graph& graph) {
  graph.resize(ports::table, std::ssize(rows));
  const auto node = graph.write(ports::node);
  const auto x = graph.write(ports::x);
  const auto y = graph.write(ports::y);
  const auto side = graph.write(ports::side);
  const auto width = graph.write(ports::width);
  const auto height = graph.write(ports::height);
  const auto enclosed = graph.write(ports::enclosed);
  for (const auto& [found, row] : rows) {
    node[row] = found.node;
    x[row] = found.x;
    y[row] = found.y;
    side[row] = found.side;
    width[row] = found.width;
    height[row] = found.height;
    enclosed[row] = found.enclosed;
  }
}

}  // namespace

void read_ports(Objects& objects, Graph& graph) {
  std::map<Port, Id> rows;
  const auto row_for = [&](Agedge_t* edge, bool at_head) {
    const port& end = at_head ? ED_head_port(edge) : ED_tail_port(edge);
    Agnode_t* node = at_head ? aghead(edge) : agtail(edge);
    if (end.defined == 0 || means_whole_node(end, node)) return none;
    Side natural = at_head ? Side::top : Side::bottom;
    if (agtail(edge) == aghead(edge)) natural = Side::any;
    const auto [found, is_new] =
        rows.try_emplace(port_of(end, node, natural, objects.frame), static_cast<Id>(rows.size()));
    if (is_new) objects.port_names.push_back(agget(edge, c_text(at_head ? HEAD_ID : TAIL_ID)));
    return found->second;
  };
  const auto tail_port = graph.write(edges::tail_port);
  const auto head_port = graph.write(edges::head_port);
  const auto tail_unclipped = graph.write(edges::tail_unclipped);
  const auto head_unclipped = graph.write(edges::head_unclipped);
  for (std::size_t row = 0; row < objects.edges.size(); ++row) {
    tail_port[row] = row_for(objects.edges[row], false);
    head_port[row] = row_for(objects.edges[row], true);
    tail_unclipped[row] = ED_tail_port(objects.edges[row]).clip == 0;
    head_unclipped[row] = ED_head_port(objects.edges[row]).clip == 0;
  }
  write_ports(rows, graph);
}

}  // namespace sugi::graphviz
