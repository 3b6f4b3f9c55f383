// Draws the border round a laid-out scope, and leads each terminal to its gate. A gate with a fixed
// position, or on the left or right, is reached along a track of its own outside the contents.
// O(rows + gates log gates).
#include <sugi/model/nested_columns.hpp>
#include <sugi/model/port_columns.hpp>
#include <sugi/placement/extents.hpp>
#include <sugi/placement/titles.hpp>
#include <sugi/routing/rounding.hpp>

#include "nested/frame.hpp"
#include "nested/scopes.hpp"

namespace sugi::nested {
namespace {

/// Between tracks, unless `settings::edge_gap` says otherwise.
constexpr double default_track_gap = 10;
/// The least distance between gates, and from a gate to a corner or the title.
constexpr double gate_gap = 10;

class Border {
 public:
  Border(const Graph& outer, Scope& scope, const Graph& inner)
      : outer_(outer),
        inner_(inner),
        scope_(scope),
        box_(scope.box),
        from_outer_{outer.setting(settings::direction), scope.direction},
        from_page_{page, scope.direction},
        title_(own(clusters::title)),
        title_side_(from_outer_.side(own(clusters::title_side))) {}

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
    if (title_ != none) place_title();
    for (Gate& gate : scope_.gates) gate.route = draw_lead(gate.lead);
  }

 private:
  template <class T>
  T own(const Column<T>& column) const {
    return outer_.read(column)[scope_.cluster()];
  }

  double track_gap() const {
    const double given = inner_.setting(settings::edge_gap);
    return std::isnan(given) ? default_track_gap : given;
  }

  /// With round corners if the scope's own edges are curves.
  Route draw_lead(std::span<const Point> corners) const {
    routing::Path path;
    for (const Point corner : corners)
      if (path.empty() || length(corner - path.back().at) > tolerance) path.push_back({corner});
    if (path.size() == 1) return {path.front().at};
    const EdgeStyle style = inner_.setting(settings::edge_style);
    if (style == EdgeStyle::spline || style == EdgeStyle::curved)
      for (std::size_t index = 1; index + 1 < path.size(); ++index)
        routing::round_corner(path, index, track_gap(), track_gap());
    return routing::to_route(path);
  }

  bool has_fixed_position(const Gate& gate) const {
    return gate.port != none &&
           outer_.read(ports::freedom)[gate.port] == PortFreedom::fixed_position;
  }

  /// How far along its side the input puts a gate, from the page's top left corner of the box.
  double given_offset(const Gate& gate) const {
    return along(gate.side, from_outer_.vector({outer_.read(ports::x)[gate.port],
                                                outer_.read(ports::y)[gate.port]}));
  }

  Point title_size() const {
    return from_outer_.size(
        {outer_.read(labels::width)[title_], outer_.read(labels::height)[title_]});
  }

  void measure_contents() {
    const Drawn& drawn = scope_.drawn;
    box_ = drawn.bounds(scope_.nodes.size());
    for (Gate& gate : scope_.gates) {
      if (gate.terminal == none) continue;
      gate.lead = {drawn.nodes[gate.terminal].centre() + drawn.ports[gate.terminal_port]};
      box_.add(gate.lead[0]);
    }
    for (const auto [centre, radius] : scope_.guides)
      box_.add(Box::around(centre, 2 * radius, 2 * radius));
    if (box_.empty()) box_.add(Point{});
  }

  /// Grows the box by a track for each detour. Those that have least far to go lie innermost.
  std::vector<Gate*> lay_tracks() {
    std::vector<Gate*> detours;
    for (Gate& gate : scope_.gates)
      if (gate.terminal != none && (is_lateral(gate.side) || has_fixed_position(gate)))
        detours.push_back(&gate);
    const auto way = [&](const Gate* gate) {
      const double x = gate->lead[0].x;
      if (is_lateral(gate->side)) return std::pair(true, -x * normal(gate->side).x);
      const double goal = corner().x + given_offset(*gate);
      return std::pair(false, goal < x ? x : -x);
    };
    std::stable_sort(detours.begin(), detours.end(),
                     [&](const Gate* a, const Gate* b) { return way(a) < way(b); });
    for (Gate* gate : detours) {
      push_out(box_, gate->terminal_side, track_gap());
      gate->lead.push_back(onto(box_, gate->terminal_side, gate->lead.back()));
      if (!is_lateral(gate->side)) continue;
      push_out(box_, gate->side, track_gap());
      gate->lead.push_back(onto(box_, gate->side, gate->lead.back()));
    }
    return detours;
  }

  Point corner() const {
    return from_page_.place(top_left(Turn{scope_.direction, page}.box(box_)));
  }

  void pad() {
    const std::array paddings{own(padding_top), own(padding_bottom), own(padding_left),
                              own(padding_right)};
    for (std::size_t index = 0; index < paddings.size(); ++index) {
      const Side side = four_sides[index];
      double padding = paddings[index];
      if (std::isnan(padding))
        padding = own(margin_column(Turn{page, from_outer_.from}.side(side)));
      push_out(box_, from_page_.side(side), std::isnan(padding) ? own(clusters::margin) : padding);
    }

    Point least = from_page_.size({own(min_width), own(min_height)});
    const auto need = [&](Side side, double room) {
      along(side, least) = std::max(along(side, least), room);
    };
    const Point asked = from_outer_.size({own(clusters::least_width), own(clusters::least_height)});
    need(Side::top, asked.x);
    need(Side::left, asked.y);
    if (title_ != none) {
      push_out(box_, title_side_, across(title_side_, title_size()));
      need(title_side_, along(title_side_, title_size()));
    }
    for (const Gate& gate : scope_.gates)
      if (has_fixed_position(gate)) need(gate.side, std::abs(given_offset(gate)) + gate_gap);
    for (const Side side : {Side::left, Side::right})
      if (const std::size_t count = spread_on(side).size(); count > 0)
        need(side, (count + 1.0) * gate_gap);
    box_ = Box::around(box_.centre(), std::max(least.x, box_.width()),
                       std::max(least.y, box_.height()));
  }

  /// The ports of a lateral side that have only an order, in that order.
  std::vector<Gate*> spread_on(Side side) const {
    std::vector<Gate*> gates;
    for (Gate& gate : scope_.gates)
      if (gate.side == side && gate.port != none && !has_fixed_position(gate))
        gates.push_back(&gate);
    std::stable_sort(gates.begin(), gates.end(), [&](const Gate* a, const Gate* b) {
      return given_offset(*a) < given_offset(*b);
    });
    return gates;
  }

  void place_gates() {
    for (Gate& gate : scope_.gates) {
      Point at = gate.lead.empty() ? Point{} : gate.lead.back();
      if (has_fixed_position(gate))
        along(gate.side, at) = along(gate.side, corner()) + given_offset(gate);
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
    for (const Gate& gate : scope_.gates) {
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
    const Point size = title_size();
    const double breadth = along(title_side_, size);
    const double align = from_outer_.offset(own(clusters::title_side), own(clusters::title_align));
    Point centre = onto(box_, title_side_, box_.centre()) -
                   normal(title_side_) * (across(title_side_, size) / 2);
    double& place = along(title_side_, centre);
    place = std::isnan(align) ? clear_of_gates(place, breadth)
                              : place + align * (along(title_side_, size_of(box_)) - breadth) / 2;
    scope_.title = Box::around(centre, size.x, size.y);
    // A title gives way before an edge does, and takes the border with it.
    box_.add(scope_.title);
    for (Gate& gate : scope_.gates) gate.lead.back() = onto(box_, gate.side, gate.lead.back());
  }

  Graph outer_;
  Graph inner_;
  Scope& scope_;
  Box& box_;
  Turn from_outer_;
  Turn from_page_;
  Id title_;
  Side title_side_;
};

}  // namespace

void draw_border(const Graph& outer, Scope& scope, const Graph& inner) {
  Border(outer, scope, inner).draw();
}

}  // namespace sugi::nested
