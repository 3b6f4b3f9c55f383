#include "orthogonal/plans.hpp"

#include "orthogonal/tuning.hpp"

namespace sugi::orthogonal {
namespace {

class Planner {
 public:
  Planner(const Graph& graph, const Stems& stems) : graph_(graph), stems_(stems) {
    plans_.of_edge.resize(first_.size());
    plans_.straight.resize(graph.rows(layers::table) + 1);
  }

  void plan(Id edge) {
    const EdgeEnd& tail = stems_.ends[tail_end(edge)];
    if (tail.node == none) return;
    forward_ = tail.segment == none || tail.toward == Side::bottom;
    Plan& plan = plans_.of_edge[edge];
    plan.start = forward_ ? tail_end(edge) : head_end(edge);
    plan.finish = forward_ ? head_end(edge) : tail_end(edge);
    plan.first_jog = static_cast<Id>(plans_.jogs.size());

    const EdgeEnd& start = stems_.ends[plan.start];
    const EdgeEnd& finish = stems_.ends[plan.finish];
    x_ = onward(plan.start);
    if (turns_round(start)) jog(u_turn_at(start), stems_.at_terminal(plan.start), x_);
    if (start.segment == none) {
      jog(u_turn_band(layer_[start.node], start.toward), x_, onward(plan.finish));
      reserve_label(edge);
    } else {
      for (Id segment = start.segment; segment < finish.segment; ++segment)
        cross_to(layer_[lower_[segment]], stems_.x[lower_[segment]]);
      cross_to(layer_[finish.node], onward(plan.finish));
    }
    if (turns_round(finish))
      jog(u_turn_at(finish), onward(plan.finish), stems_.at_terminal(plan.finish));
    plan.jog_count = static_cast<Id>(plans_.jogs.size()) - plan.first_jog;
  }

  Plans take() { return std::move(plans_); }

 private:
  static bool turns_round(const EdgeEnd& end) { return end.detours() && !is_sideways(end.side()); }
  Id u_turn_at(const EdgeEnd& end) const { return u_turn_band(layer_[end.node], end.side()); }

  /// The stem by which an edge leaves the layer of one of its ends.
  double onward(Id end) const {
    return stems_.ends[end].detours() ? stems_.beside_node(end) : stems_.at_terminal(end);
  }

  void jog(Id band, double from, double to) { plans_.jogs.push_back({band, from, to, forward_}); }

  void cross_to(Id channel, double x) {
    if (std::abs(x - x_) < in_line)
      plans_.straight[channel].push_back(x);
    else
      jog(band_of(channel, BandKind::middle), x_, x);
    x_ = x;
  }

  void reserve_label(Id edge) {
    if (label_[edge] == none) return;
    plans_.jogs.back().label_width = label_width_[label_[edge]];
    plans_.jogs.back().label_height = label_height_[label_[edge]] + label_gap;
  }

  const Graph& graph_;
  const Stems& stems_;
  std::span<const Id> first_ = graph_.read(edges::first_segment);
  std::span<const Id> label_ = graph_.read(edges::label);
  std::span<const Id> lower_ = graph_.read(segments::lower);
  std::span<const Id> layer_ = graph_.read(vertices::layer);
  std::span<const double> label_width_ = graph_.read(labels::width);
  std::span<const double> label_height_ = graph_.read(labels::height);
  Plans plans_;
  bool forward_ = true;
  double x_ = 0;
};

}  // namespace

Plans plan_edges(const Graph& graph, const Stems& stems) {
  Planner planner(graph, stems);
  for (Id edge = 0, edges = graph.edge_count(); edge < edges; ++edge) planner.plan(edge);
  return planner.take();
}

}  // namespace sugi::orthogonal
