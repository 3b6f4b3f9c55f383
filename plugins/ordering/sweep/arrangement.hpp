// The order that one run works on, and the segments between its layers as links between positions.
// Each port has a position of its own. A query costs the size of the two layers, and a count a
// logarithm more (Barth, Juenger and Mutzel, 2004).
#pragma once

#include <sugi/ordering/one_sided.hpp>

#include "sweep/sweep_graph.hpp"

namespace sugi::sweep {

/// Segments by rising `from`; `Link::id` is the segment.
struct Links {
  std::vector<Link> list;
  Id from_width = 0;
  Id to_width = 0;
};

class Arrangement {
 public:
  Arrangement(const SweepGraph& graph, Buckets layers);

  const SweepGraph& graph() const { return *graph_; }
  const Buckets& layers() const { return layers_; }
  /// Empty beyond the first and last layer.
  std::span<const Id> operator[](Id layer) const {
    return graph_->has_layer(layer) ? layers_[layer] : std::span<const Id>();
  }
  Id place(Id vertex) const { return place_[vertex]; }

  void set(Id layer, std::span<const Id> order);
  void move(Id vertex, Id target);

  /// From the ports of the neighbouring layer to the places of the vertices of `layer`.
  Links links_into(Id layer, Toward way) const;
  /// From the ports of `layer` to those of the layer below.
  Links links_below(Id layer) const;

  /// Weighted, between `layer` and the layer below.
  std::int64_t crossings_below(Id layer) const;
  /// How many segments cross each edge. Edges of weight 0 neither cross nor are crossed.
  std::vector<std::int64_t> edge_loads() const;

 private:
  const SweepGraph* graph_;
  Buckets layers_;
  std::vector<Id> place_;
};

/// Gives `problem` the links into a layer of `free_count` vertices. Either set may be empty.
void fill_problem(OwnedSortProblem& problem, Id free_count, const Links& fixed,
                  const Links& opposite);

}  // namespace sugi::sweep
