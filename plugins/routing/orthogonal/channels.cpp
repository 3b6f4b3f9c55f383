#include "orthogonal/channels.hpp"

#include <array>
#include <sugi/model/port_columns.hpp>
#include <utility>

#include "orthogonal/tuning.hpp"

namespace sugi::orthogonal {
namespace {

/// What bounds a channel from above or from below, in distances that grow toward the channel: y for
/// the bank above it, and -y for the one below.
struct Bank {
  /// How far the layer's nodes, loops and edge labels reach.
  double solid = -HUGE_VAL;
  /// And the room that placement kept for the layer.
  double kept = -HUGE_VAL;
  /// And the borders of the clusters that end there.
  double border = -HUGE_VAL;
  /// Between `solid` and the first track, and between `border` and the first track.
  double clearance = 0;
  double border_clearance = 0;
};

/// Two for each channel: the bank above it, then the one below.
class Banks {
 public:
  Banks(const Graph& graph, const Stems& stems, double track_gap)
      : graph_(graph), banks_(2 * y_.size() + 2) {
    const double asked = graph.setting(settings::edge_node_gap);
    const auto top = graph.read(layers::top);
    const auto bottom = graph.read(layers::bottom);
    const double clearance = std::isnan(asked) ? track_gap + node_clearance : std::max(asked, 1.0);
    for (Id layer = 0; layer < std::ssize(y_); ++layer) {
      at(layer, Side::top) = {-y_[layer], -top[layer], -HUGE_VAL, clearance, track_gap};
      at(layer, Side::bottom) = {y_[layer], bottom[layer], -HUGE_VAL, clearance, track_gap};
    }
    add_solids(stems);
    add_clusters();
    add_arrows(stems);
  }

  const Bank& above(Id channel) const { return banks_[2 * channel]; }
  const Bank& below(Id channel) const { return banks_[2 * channel + 1]; }

 private:
  Bank& at(Id layer, Side side) { return banks_[2 * layer + (side == Side::top ? 1 : 2)]; }
  static void raise(double& value, double least) { value = std::max(value, least); }

  void add_solid(Id vertex, double above, double below) {
    const Id layer = layer_[vertex];
    raise(at(layer, Side::top).solid, above - y_[layer]);
    raise(at(layer, Side::bottom).solid, below + y_[layer]);
  }

  void add_solids(const Stems& stems) {
    const auto height = graph_.read(nodes::height);
    const auto node_y = graph_.read(nodes::y);
    for (Id node = 0; node < std::ssize(height); ++node) {
      const double shift = node_y[node] - y_[layer_[node]];
      add_solid(node, height[node] / 2 - shift, height[node] / 2 + shift);
    }
    for (Id vertex = graph_.node_count(); vertex < std::ssize(layer_); ++vertex)
      add_solid(vertex, stems.extents.above[vertex], stems.extents.below[vertex]);
    for (const Loop& loop : stems.loops) add_solid(loop.node, -loop.box.top, loop.box.bottom);
    const auto label = graph_.read(edges::label);
    const auto label_height = graph_.read(labels::height);
    for (const FlatEdge& flat : stems.flat_edges) {
      if (flat.side != Side::any) continue;
      const double text = label[flat.edge] == none ? 0 : label_height[label[flat.edge]] + label_gap;
      add_solid(flat.left, text - flat.level, flat.level);
    }
  }

  void add_clusters() {
    const auto top = graph_.read(clusters::top);
    const auto bottom = graph_.read(clusters::bottom);
    for (Id cluster = 1; cluster < std::ssize(top); ++cluster) {
      raise(at(first_layer_[cluster], Side::top).border, -top[cluster]);
      raise(at(last_layer_[cluster], Side::bottom).border, bottom[cluster]);
    }
  }

  void add_arrows(const Stems& stems) {
    for (const bool at_head : {false, true}) {
      const auto arrow = graph_.read(at_head ? edges::head_arrow : edges::tail_arrow);
      const auto cluster = graph_.read(at_head ? edges::head_cluster : edges::tail_cluster);
      for (Id edge = 0; edge < std::ssize(arrow); ++edge) {
        const EdgeEnd& end = stems.ends[at_head ? head_end(edge) : tail_end(edge)];
        if (end.node == none) continue;
        const double room = arrow[edge] + before_arrow;
        if (!is_sideways(end.side())) raise(at(layer_[end.node], end.side()).clearance, room);
        if (cluster[edge] > 0) {
          const Id layer = (end.toward == Side::top ? first_layer_ : last_layer_)[cluster[edge]];
          raise(at(layer, end.toward).border_clearance, room);
        }
      }
    }
  }

  const Graph& graph_;
  std::span<const double> y_ = graph_.read(layers::y);
  std::span<const Id> layer_ = graph_.read(vertices::layer);
  std::span<const Id> first_layer_ = graph_.read(clusters::first_layer);
  std::span<const Id> last_layer_ = graph_.read(clusters::last_layer);
  std::vector<Bank> banks_;
};

/// A bank once its U-turns are in, in the same distances.
struct Shore {
  double first_u_turn;
  /// How far the U-turns push the cluster borders out.
  double growth = 0;
  /// How far anything reaches, and where the middle band may start.
  double taken;
  double first_track;

  Shore(const Bank& bank, std::optional<double> u_turns, double track_gap)
      : first_u_turn(bank.solid + bank.clearance), first_track(first_u_turn) {
    if (u_turns) {
      growth = std::max(0.0, first_u_turn + *u_turns - bank.kept);
      first_track = first_u_turn + *u_turns + track_gap;
    }
    taken = std::max(bank.kept, bank.border) + growth;
    first_track = std::max({first_track, taken, bank.border + growth + bank.border_clearance});
  }
};

/// How far down each thing moves.
struct Shifts {
  std::vector<double> layer;
  /// By layer: the borders of the clusters that start and end there.
  std::vector<double> top;
  std::vector<double> bottom;
};

void move_clusters(Graph& graph, const Shifts& shifts) {
  const auto first = graph.read(clusters::first_layer);
  const auto last = graph.read(clusters::last_layer);
  const auto title = graph.read(clusters::title);
  const auto title_side = graph.read(clusters::title_side);
  const auto top = graph.write(clusters::top);
  const auto bottom = graph.write(clusters::bottom);
  const auto label_y = graph.write(labels::y);
  for (Id cluster = 1; cluster < std::ssize(first); ++cluster) {
    const double up = shifts.top[first[cluster]];
    const double down = shifts.bottom[last[cluster]];
    if (title[cluster] != none) {
      double& y = label_y[title[cluster]];
      double share = title_side[cluster] == Side::bottom ? 1 : 0;
      if (is_sideways(title_side[cluster]) && bottom[cluster] > top[cluster])
        share = (y - top[cluster]) / (bottom[cluster] - top[cluster]);
      y += up + (down - up) * share;
    }
    top[cluster] += up;
    bottom[cluster] += down;
  }
}

void move_layers(Graph& graph, const Shifts& shifts) {
  for (const Column<double>& column : {layers::y, layers::top, layers::bottom})
    for (Id layer = 0; double& y : graph.write(column)) y += shifts.layer[layer++];
  const auto layer = graph.read(vertices::layer);
  for (Id node = 0; double& y : graph.write(nodes::y)) y += shifts.layer[layer[node++]];
}

// Adds to the channels until the node layers are evenly spaced again.
void even_out(const Graph& graph, std::vector<double>& added, std::span<const double> growth) {
  const auto y = graph.read(layers::y);
  const auto node_layer = graph.read(layers::node_layer);
  std::vector<std::pair<Id, double>> steps;
  double step = 0;
  double longest = 0;
  for (Id layer = 1; layer < std::ssize(y); ++layer) {
    step += y[layer] - y[layer - 1] + added[layer] + growth[layer];
    if (node_layer[layer] == none) continue;
    longest = std::max(longest, steps.emplace_back(layer, std::exchange(step, 0)).second);
  }
  for (const auto& [channel, length] : steps) added[channel] += longest - length;
}

}  // namespace

std::vector<BandPlace> make_room(Graph& graph, const Stems& stems,
                                 std::span<const std::optional<double>> heights, double track_gap) {
  const Id layers = graph.rows(layers::table);
  const Banks banks(graph, stems, track_gap);
  std::vector<std::array<Shore, 2>> shores;
  std::vector<double> added(layers + 1);
  std::vector<double> growth(layers + 1);
  for (Id channel = 0; channel <= layers; ++channel) {
    const auto& [upper, lower] = shores.emplace_back(std::array{
        Shore(banks.above(channel), heights[band_of(channel, BandKind::below_layer)], track_gap),
        Shore(banks.below(channel), heights[band_of(channel, BandKind::above_layer)], track_gap)});
    growth[channel] = upper.growth + lower.growth;
    // Until the layers move, the two banks overlap by the sum of their distances.
    double overlap = upper.taken + lower.taken + (growth[channel] > 0 ? track_gap : 0);
    if (const auto tracks = heights[band_of(channel, BandKind::middle)])
      overlap = std::max(overlap, upper.first_track + *tracks + lower.first_track);
    added[channel] = std::max(0.0, overlap) - growth[channel];
  }
  if (graph.setting(settings::equal_layers)) even_out(graph, added, growth);

  std::vector<BandPlace> places(heights.size());
  Shifts shifts;
  double shift = 0;
  for (Id channel = 0; channel <= layers; ++channel) {
    const auto& [upper, lower] = shores[channel];
    const double next_shift = shift + added[channel] + growth[channel];
    places[band_of(channel, BandKind::below_layer)] = {shift + upper.first_u_turn, 1};
    places[band_of(channel, BandKind::above_layer)] = {next_shift - lower.first_u_turn, -1};
    if (const auto tracks = heights[band_of(channel, BandKind::middle)]) {
      const double high = shift + upper.first_track;
      const double low = next_shift - lower.first_track;
      const double scale = *tracks > 0 ? std::min(widest_spread, (low - high) / *tracks) : 1;
      places[band_of(channel, BandKind::middle)] = {(high + low - scale * *tracks) / 2, scale};
    }
    if (channel > 0) shifts.bottom.push_back(shift + upper.growth);
    shifts.top.push_back(next_shift - lower.growth);
    shifts.layer.push_back(shift = next_shift);
  }
  move_clusters(graph, shifts);
  move_layers(graph, shifts);
  return places;
}

}  // namespace sugi::orthogonal
