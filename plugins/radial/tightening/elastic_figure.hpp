// A figure as an energy over variables: those of the rings, each edge's deflection, and each edge
// label's offset from its edge. Loops and the labels of nodes move with their node.
#pragma once

#include "contacts.hpp"
#include "elastic_edge.hpp"
#include "elastic_rings.hpp"

namespace sugi::radial {

/// The samples that the edges of a figure would take.
double count_samples(const Graph& graph, const Figure& figure);

class ElasticFigure {
 public:
  ElasticFigure(const Graph& graph, const Figure& start, bool spread);

  std::vector<double>& variables() { return variables_; }
  const Scene& scene() const { return scene_; }
  /// The nodes' centres, and then the samples and labels, as last evaluated or at the start.
  std::span<const Point> points() const { return points_; }

  /// Returns the energy, and fills its gradient.
  double evaluate(std::span<const double> variables, std::span<double> gradient,
                  Contacts& contacts);
  /// For the present `variables()`, with which `contacts` has last been evaluated.
  Figure figure(const Contacts& contacts);

 private:
  struct Edge {
    Id row;
    double pull;
    /// Between its knots, at the start.
    double spacing;
    Id first_variable;
    Id variable_count;
    Id first_sample;
    Id sample_count;
  };
  /// A label at the sample `anchor`, plus two variables.
  struct Label {
    Id row;
    Id anchor;
    Id point;
    Id first_variable;
  };

  void add_nodes();
  void add_edge(Id edge);
  void add_loop(Id edge);
  void add_ties();
  void add_labels();
  void add_edge_label(Id label, const Edge& edge, const Shape& shape);
  void move_points(std::span<const double> variables);
  Spine spine(Id edge) const;
  double scale() const { return rings_.radius() / rings_.start_radius(); }
  Deflection deflection(const Edge& edge) const {
    return std::span(scaled_).subspan(edge.first_variable, edge.variable_count);
  }

  const Graph& graph_;
  const Figure& start_;
  std::span<const Id> tail_ = graph_.read(edges::tail);
  std::span<const Id> head_ = graph_.read(edges::head);
  bool straight_ = graph_.setting(settings::edge_style) == EdgeStyle::line;
  std::vector<double> variables_;
  ElasticRings rings_;
  Scene scene_;
  std::vector<Edge> edges_;
  std::vector<Label> labels_;
  /// The labels that move with a node, and that node.
  std::vector<IdPair> carried_;
  /// The variables times `scale()`, since deflections shrink with the outermost ring.
  std::vector<double> scaled_;
  std::vector<Polar> places_;
  std::vector<Polar> of_places_;
  std::vector<Point> points_;
  std::vector<Point> rays_;
  std::vector<Point> of_points_;
};

}  // namespace sugi::radial
