// Draws the border round a finished drawing, and leads each terminal to its gate. A gate with a
// fixed position, or on the left or right, is reached along a track of its own outside the
// contents. O(rows + gates log gates).
#include <algorithm>
#include <cmath>
#include <sugi/model/nested_columns.hpp>
#include <sugi/model/port_columns.hpp>
#include <sugi/placement/extents.hpp>
#include <sugi/placement/titles.hpp>
#include <utility>
#include <vector>

#include "border/inside.hpp"
#include "border/tuning.hpp"

namespace sugi::routing::border {
namespace {

namespace columns = nested::border;

bool has_fixed_position(const Gate& gate) { return gate.freedom == PortFreedom::fixed_position; }

class Enclosure {
 public:
  Enclosure(Graph& graph, Inside& inside) : graph_(graph), inside_(inside) {}

  void draw() {
    measure_contents();
    const std::vector<Gate*> detours = lay_tracks();
    pad();
    place_gates();
    for (Gate* gate : detours) {
      // Its lead ends with the start of its last track, and then the gate.
      Point turn = gate->lead[gate->lead.size() - 2];
      along(gate->side, turn) = along(gate->side, gate->lead.back());
      gate->lead.insert(gate->lead.end() - 1, turn);
    }
    if (has_title()) place_title();
    graph_.write(columns::left)[0] = box_.left;
    graph_.write(columns::top)[0] = box_.top;
    graph_.write(columns::right)[0] = box_.right;
    graph_.write(columns::bottom)[0] = box_.bottom;
  }

 private:
  template <class T>
  T own(const Column<T>& column) const {
    return graph_.read(column)[0];
  }

  bool has_title() const { return !std::isnan(title_size_.x); }

  void measure_contents() {
    box_ = inside_.drawn.bounds(inside_.node_count);
    for (const Gate& gate : inside_.gates)
      if (gate.terminal_side != Side::any) box_.add(gate.lead[0]);
    const auto centres = read_points(graph_, guides::x, guides::y);
    const auto radius = graph_.read(guides::radius);
    for (std::size_t row = 0; row < centres.size(); ++row)
      box_.add(Box::around(centres[row], 2 * radius[row], 2 * radius[row]));
    if (box_.empty()) box_.add(Point{});
  }

  /// Grows the box by a track for each detour. Those that have least far to go lie innermost.
  std::vector<Gate*> lay_tracks() {
    std::vector<Gate*> detours;
    for (Gate& gate : inside_.gates)
      if (gate.terminal_side != Side::any && (is_sideways(gate.side) || has_fixed_position(gate)))
        detours.push_back(&gate);
    const auto way = [&](const Gate* gate) {
      const double x = gate->lead[0].x;
      if (is_sideways(gate->side)) return std::pair(true, -x * normal(gate->side).x);
      const double goal = corner().x + gate->offset;
      return std::pair(false, goal < x ? x : -x);
    };
    std::stable_sort(detours.begin(), detours.end(),
                     [&](const Gate* a, const Gate* b) { return way(a) < way(b); });
    for (Gate* gate : detours) {
      push_out(box_, gate->terminal_side, track_gap(graph_));
      gate->lead.push_back(onto(box_, gate->terminal_side, gate->lead.back()));
      if (!is_sideways(gate->side)) continue;
      push_out(box_, gate->side, track_gap(graph_));
      gate->lead.push_back(onto(box_, gate->side, gate->lead.back()));
    }
    return detours;
  }

  /// The one that is top left on the page.
  Point corner() const {
    const Direction direction = own(settings::direction);
    return from_page(top_left(Turn{direction, page}.box(box_)), direction);
  }

  void pad() {
    push_out(box_, Side::top, own(columns::margin_top));
    push_out(box_, Side::bottom, own(columns::margin_bottom));
    push_out(box_, Side::left, own(columns::margin_left));
    push_out(box_, Side::right, own(columns::margin_right));

    Point least{own(columns::least_width), own(columns::least_height)};
    const auto need = [&](Side side, double room) {
      along(side, least) = std::max(along(side, least), room);
    };
    if (has_title()) {
      push_out(box_, title_side_, across(title_side_, title_size_));
      need(title_side_, along(title_side_, title_size_));
    }
    for (const Gate& gate : inside_.gates)
      if (has_fixed_position(gate)) need(gate.side, std::abs(gate.offset) + gate_gap);
    for (const Side side : {Side::left, Side::right})
      if (const std::size_t count = spread_on(side).size(); count > 0)
        need(side, (count + 1.0) * gate_gap);
    box_ = Box::around(box_.centre(), std::max(least.x, box_.width()),
                       std::max(least.y, box_.height()));
  }

  /// The ports of the left or right side that have only an order, in that order.
  std::vector<Gate*> spread_on(Side side) const {
    std::vector<Gate*> gates;
    for (Gate& gate : inside_.gates)
      if (gate.side == side && gate.freedom != PortFreedom::free && !has_fixed_position(gate))
        gates.push_back(&gate);
    std::stable_sort(gates.begin(), gates.end(),
                     [&](const Gate* a, const Gate* b) { return a->offset < b->offset; });
    return gates;
  }

  void place_gates() {
    for (Gate& gate : inside_.gates) {
      Point at = gate.lead.empty() ? Point{} : gate.lead.back();
      if (has_fixed_position(gate)) along(gate.side, at) = along(gate.side, corner()) + gate.offset;
      gate.lead.push_back(onto(box_, gate.side, at));
    }
    for (const Side side : {Side::left, Side::right}) {
      const std::vector<Gate*> gates = spread_on(side);
      for (std::size_t index = 0; index < gates.size(); ++index)
        gates[index]->lead.back().y =
            box_.top + box_.height() * (index + 1.0) / (gates.size() + 1.0);
    }
  }

  /// The centre nearest to `wished` at which no lead runs through the title: within its side if
  /// there is one, and otherwise beyond.
  double clear_of_gates(double wished, double breadth) const {
    std::vector<Interval> taken;
    for (const Gate& gate : inside_.gates) {
      const double at = along(title_side_, gate.lead.back());
      if (gate.side == title_side_) taken.push_back({at - label_gap, at + label_gap});
    }
    const Interval side{along(title_side_, top_left(box_)),
                        along(title_side_, top_left(box_) + size_of(box_))};
    if (const auto centre = nearest_free_centre(wished, breadth, side, taken)) return *centre;
    const double beyond = breadth + 2 * label_gap;
    return nearest_free_centre(wished, breadth, {side.low - beyond, side.high + beyond}, taken)
        .value_or(wished);
  }

  void place_title() {
    const Point size = title_size_;
    const double breadth = along(title_side_, size);
    const double align = own(clusters::title_align);
    Point centre = onto(box_, title_side_, box_.centre()) -
                   normal(title_side_) * (across(title_side_, size) / 2);
    double& place = along(title_side_, centre);
    place = std::isnan(align) ? clear_of_gates(place, breadth)
                              : place + align * (along(title_side_, size_of(box_)) - breadth) / 2;
    graph_.write(columns::title_x)[0] = centre.x;
    graph_.write(columns::title_y)[0] = centre.y;
    // A title gives way before an edge does, and takes the border with it.
    box_.add(Box::around(centre, size.x, size.y));
    for (Gate& gate : inside_.gates) gate.lead.back() = onto(box_, gate.side, gate.lead.back());
  }

  Graph& graph_;
  Inside& inside_;
  Box box_;
  Point title_size_{own(columns::title_width), own(columns::title_height)};
  Side title_side_ = own(clusters::title_side);
};

}  // namespace

double track_gap(const Graph& graph) {
  const double given = graph.setting(settings::edge_gap);
  return std::isnan(given) ? default_track_gap : given;
}

void enclose(Graph& graph, Inside& inside) { Enclosure(graph, inside).draw(); }

}  // namespace sugi::routing::border
