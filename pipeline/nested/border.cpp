// Tells the chain about a scope's border, in the scope's frame, and reads back what it drew.
// O(gates).
#include <algorithm>
#include <array>
#include <cmath>
#include <sugi/model/nested_columns.hpp>

#include "nested/scopes.hpp"

namespace sugi::nested {
namespace {

void describe_room(const Graph& outer, const Scope& scope, Graph inner) {
  const auto own = [&](const auto& column) { return outer.read(column)[scope.cluster()]; };
  const auto set = [&](const Column<double>& x, const Column<double>& y, Point value) {
    write_points(inner, x, y, std::array{value});
  };
  const Turn from_outer{outer.setting(settings::direction), scope.direction};
  const Turn from_page{page, scope.direction};

  // Both are in the order of `four_sides`.
  const std::array paddings{padding_top, padding_bottom, padding_left, padding_right};
  const std::array margins{border::margin_top, border::margin_bottom, border::margin_left,
                           border::margin_right};
  for (std::size_t index = 0; index < four_sides.size(); ++index) {
    double margin = own(paddings[index]);
    if (std::isnan(margin))
      margin = own(margin_column(Turn{page, from_outer.from}.side(four_sides[index])));
    if (std::isnan(margin)) margin = own(clusters::margin);
    inner.write(margins[static_cast<int>(from_page.side(four_sides[index])) - 1])[0] = margin;
  }

  const Point on_page = from_page.size({own(min_width), own(min_height)});
  const Point asked = from_outer.size({own(clusters::least_width), own(clusters::least_height)});
  set(border::least_width, border::least_height,
      {std::max(on_page.x, asked.x), std::max(on_page.y, asked.y)});
  if (const Id title = own(clusters::title); title != none)
    set(border::title_width, border::title_height,
        from_outer.size({outer.read(labels::width)[title], outer.read(labels::height)[title]}));
}

void describe_gates(const Graph& outer, const Scope& scope, Graph inner) {
  const Turn from_outer{outer.setting(settings::direction), scope.direction};
  const auto port_freedom = outer.read(ports::freedom);
  const auto port_x = outer.read(ports::x);
  const auto port_y = outer.read(ports::y);
  inner.resize(gates::table, std::ssize(scope.gates));
  const auto terminal_port = inner.write(gates::terminal_port);
  const auto side = inner.write(gates::side);
  const auto freedom = inner.write(gates::freedom);
  const auto offset = inner.write(gates::offset);
  for (std::size_t row = 0; row < scope.gates.size(); ++row) {
    const Gate& gate = scope.gates[row];
    terminal_port[row] = gate.terminal_port;
    side[row] = gate.side;
    freedom[row] = PortFreedom::free;
    if (gate.port == none) continue;
    freedom[row] = std::min(port_freedom[gate.port], PortFreedom::fixed_side);
    offset[row] = along(gate.side, from_outer.vector({port_x[gate.port], port_y[gate.port]}));
  }
}

}  // namespace

void describe_border(const Graph& outer, const Scopes& scopes, const Scope& scope, Graph inner) {
  inner.resize(border::table, 1);
  inner.write(border::outer_direction)[0] = scopes.all[scope.parent].direction;
  describe_room(outer, scope, inner);
  describe_gates(outer, scope, inner);
}

bool take_border(Scope& scope, const Graph& inner) {
  if (!inner.written(border::left) || inner.rows(border::table) != 1 ||
      inner.rows(gates::table) != std::ssize(scope.gates))
    return false;
  const auto own = [&](const Column<double>& column) { return inner.read(column)[0]; };
  scope.box = {own(border::left), own(border::top), own(border::right), own(border::bottom)};
  scope.title = Box::around({own(border::title_x), own(border::title_y)}, own(border::title_width),
                            own(border::title_height));
  const auto places = read_points(inner, gates::x, gates::y);
  const auto side = inner.read(gates::side);
  for (std::size_t row = 0; row < places.size(); ++row) {
    scope.gates[row].at = places[row];
    scope.gates[row].side = side[row];
  }
  return true;
}

}  // namespace sugi::nested
