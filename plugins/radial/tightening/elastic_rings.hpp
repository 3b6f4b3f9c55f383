// The variables that put nodes on their rings: the gap before each ring, and each node's way along
// its ring. Both are in points, so that a step moves everything about equally far.
#pragma once

#include <span>
#include <sugi/support/buckets.hpp>

#include "figure.hpp"
#include "routing/polar.hpp"

namespace sugi::radial {

class ElasticRings {
 public:
  /// Appends its variables to an empty list.
  ElasticRings(const Graph& graph, const Figure& start, bool spread,
               std::vector<double>& variables);

  /// Fills in each node's angle and radius.
  void place(std::span<const double> variables, std::span<Polar> places);
  /// The outermost radius of the last placing, and at the start.
  double radius() const { return rings_.back().radius; }
  double start_radius() const { return rings_.back().start_radius; }
  /// What the last placing costs: large, uneven or close rings, and nodes that huddle. Adds its
  /// gradient, and those that `of_places` and `of_radius` give, to the gradient of the variables.
  double energy(std::span<const Polar> places, std::span<Polar> of_places, double of_radius,
                std::span<double> gradient) const;
  /// Sets the radii of the last placing.
  void write(Figure& figure) const;

 private:
  struct Ring {
    Id layer;
    /// The variable of its distance from the ring inside; `none` for a node in the centre.
    Id variable;
    /// The points of gap for each unit of that variable.
    double unit;
    double least_gap;
    double start_radius;
    double gap = 0;
    double radius = 0;
  };

  void add_rings(const Graph& graph, const Figure& start, std::vector<double>& variables);
  double balance_energy(std::span<const Polar> places, std::span<Polar> of_places) const;
  double spread_energy(Id ring, std::span<const Polar> places, std::span<Polar> of_places) const;

  std::vector<Ring> rings_;
  /// The nodes of each ring, by rising angle.
  Buckets members_;
  Id first_node_variable_ = 0;
  double pressure_;
  double evenness_;
  bool spread_;
};

}  // namespace sugi::radial
