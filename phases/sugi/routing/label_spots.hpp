// The places that a label could take in a finished drawing, and how far each is from where the
// label belongs. O(points of its edge) per label.
#pragma once

#include <sugi/model/inline_labels.hpp>
#include <sugi/placement/extents.hpp>
#include <sugi/routing/course.hpp>
#include <vector>

namespace sugi::routing {

/// Labels at one height read as a row, so leaving it costs something however small the step.
inline constexpr double cost_of_leaving_row = 6;

struct Spot {
  Point centre;
  /// In points of distance.
  double cost;
};

class LabelSpots {
 public:
  explicit LabelSpots(const Graph& graph) : graph_(graph) {}

  /// By rising cost; there is at least one. An edge label prefers `wished_y` to the middle of its
  /// edge, unless that is `unset`.
  std::vector<Spot> of(Id label, double wished_y) const;
  /// The first few of those, which may be none. All the others cost `cost_of_leaving_row` or more
  /// if there are any. Most labels need no more.
  std::vector<Spot> in_row(Id label, double wished_y) const;

  /// The user has said where this end label goes.
  bool is_given(Id label) const {
    return is_end(label) && !(std::isnan(angle_[label]) && std::isnan(distance_[label]));
  }
  bool is_on_edge(Id label) const { return on_edge_[label] && kind_[label] != LabelKind::node; }
  Box node_box(Id node) const {
    return Box::around({x_[node], y_[node]}, node_width_[node], node_height_[node]);
  }
  Box box_at(Id label, Point centre) const {
    return Box::around(centre, width_[label], height_[label]);
  }
  std::vector<Point> line_of(Id edge) const;

 private:
  bool is_end(Id label) const {
    return kind_[label] == LabelKind::head || kind_[label] == LabelKind::tail;
  }
  /// The visible part of the label's edge, from the end that the label belongs to.
  std::vector<Point> visible_line(Id label) const;
  Point given_spot(Id label) const;
  void add_beside(Id label, const Course& course, double distance, double cost,
                  std::vector<Spot>& spots) const;
  /// Adds the spots at exactly that y, and returns how far along the line it is.
  double add_level(Id label, std::vector<Point> line, double y, std::vector<Spot>& spots) const;
  std::vector<Spot> along_edge(Id label, double wished_y, bool only_in_row) const;
  std::vector<Spot> round_node(Id label) const;

  const Graph& graph_;
  double side_ = label_side(graph_);
  std::span<const double> x_ = graph_.read(nodes::x);
  std::span<const double> y_ = graph_.read(nodes::y);
  std::span<const double> node_width_ = graph_.read(nodes::width);
  std::span<const double> node_height_ = graph_.read(nodes::height);
  std::span<const Outline> outline_ = graph_.read(nodes::outline);
  std::span<const Id> tail_ = graph_.read(edges::tail);
  std::span<const Id> head_ = graph_.read(edges::head);
  std::span<const Id> first_point_ = graph_.read(edges::first_point);
  std::span<const Id> point_count_ = graph_.read(edges::point_count);
  std::span<const double> point_x_ = graph_.read(points::x);
  std::span<const double> point_y_ = graph_.read(points::y);
  std::span<const LabelKind> kind_ = graph_.read(labels::kind);
  std::span<const Id> owner_ = graph_.read(labels::owner);
  std::span<const bool> on_edge_ = graph_.read(labels::on_edge);
  std::span<const double> width_ = graph_.read(labels::width);
  std::span<const double> height_ = graph_.read(labels::height);
  std::span<const double> angle_ = graph_.read(labels::angle);
  std::span<const double> distance_ = graph_.read(labels::distance);
};

}  // namespace sugi::routing
