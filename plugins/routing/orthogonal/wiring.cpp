#include "orthogonal/wiring.hpp"

namespace sugi::orthogonal {
namespace {

/// Stems that are this close differ by rounding alone.
constexpr double in_line = 0.01;

class Wirer {
 public:
  Wirer(const Graph& graph, const Stems& stems) : graph_(graph), stems_(stems) {
    wiring_.wires.resize(first_.size());
    wiring_.straight.resize(graph.rows(layers::table) + 1);
  }

  void wire(Id edge) {
    const EdgeEnd& tail = stems_.ends[tail_end(edge)];
    if (tail.node == none) return;
    forward_ = tail.segment == none || tail.toward == Side::bottom;
    Wire& wire = wiring_.wires[edge];
    wire.start = forward_ ? tail_end(edge) : head_end(edge);
    wire.finish = forward_ ? head_end(edge) : tail_end(edge);
    wire.first_link = static_cast<Id>(wiring_.links.size());

    const EdgeEnd& start = stems_.ends[wire.start];
    const EdgeEnd& finish = stems_.ends[wire.finish];
    x_ = onward(wire.start);
    if (turns_round(start)) link(u_turn_at(start), stems_.at_terminal(wire.start), x_);
    if (start.segment == none) {
      link(u_turn_band(layer_[start.node], start.toward), x_, onward(wire.finish));
      reserve_label(edge);
    } else {
      for (Id segment = start.segment; segment < finish.segment; ++segment)
        cross_to(layer_[lower_[segment]], stems_.x[lower_[segment]]);
      cross_to(layer_[finish.node], onward(wire.finish));
    }
    if (turns_round(finish))
      link(u_turn_at(finish), onward(wire.finish), stems_.at_terminal(wire.finish));
    wire.link_count = static_cast<Id>(wiring_.links.size()) - wire.first_link;
  }

  Wiring take() { return std::move(wiring_); }

 private:
  static bool turns_round(const EdgeEnd& end) { return end.detours() && !is_sideways(end.side()); }
  Id u_turn_at(const EdgeEnd& end) const { return u_turn_band(layer_[end.node], end.side()); }

  /// The stem by which an edge leaves the layer of one of its ends.
  double onward(Id end) const {
    return stems_.ends[end].detours() ? stems_.beside_node(end) : stems_.at_terminal(end);
  }

  void link(Id band, double from, double to) {
    wiring_.links.push_back({band, from, to, forward_});
  }

  void cross_to(Id channel, double x) {
    if (std::abs(x - x_) < in_line)
      wiring_.straight[channel].push_back(x);
    else
      link(band_of(channel, BandKind::middle), x_, x);
    x_ = x;
  }

  void reserve_label(Id edge) {
    if (label_[edge] == none) return;
    wiring_.links.back().label_width = label_width_[label_[edge]];
    wiring_.links.back().label_height = label_height_[label_[edge]] + label_gap;
  }

  const Graph& graph_;
  const Stems& stems_;
  std::span<const Id> first_ = graph_.read(edges::first_segment);
  std::span<const Id> label_ = graph_.read(edges::label);
  std::span<const Id> lower_ = graph_.read(segments::lower);
  std::span<const Id> layer_ = graph_.read(vertices::layer);
  std::span<const double> label_width_ = graph_.read(labels::width);
  std::span<const double> label_height_ = graph_.read(labels::height);
  Wiring wiring_;
  bool forward_ = true;
  double x_ = 0;
};

}  // namespace

Wiring wire_edges(const Graph& graph, const Stems& stems) {
  Wirer wirer(graph, stems);
  for (Id edge = 0, edges = graph.edge_count(); edge < edges; ++edge) wirer.wire(edge);
  return wirer.take();
}

}  // namespace sugi::orthogonal
