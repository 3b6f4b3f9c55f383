// Collects removals from layers and insertions into their gaps, all in terms of the present
// positions, and then applies them in time linear in the stretch of each layer that they touch.
#pragma once

#include "search/part.hpp"

namespace sugi::search {

class LayerEdits {
 public:
  void remove(const Part& part, Id vertex) {
    add(part.vertices[vertex].layer, part.position[vertex], none);
  }
  /// Vertices for one gap stand in the order of the calls. The vertex joins the gap's cluster.
  void insert(Id vertex, Id layer, Id gap) { add(layer, gap, vertex); }
  void apply(Part& part);

 private:
  struct Edit {
    Id layer;
    Id gap;
    Id sequence;  // within a gap; a removal comes last
    Id vertex;    // `none` removes the vertex right of the gap
  };

  void add(Id layer, Id gap, Id vertex) {
    edits_.push_back(
        {layer, gap,
         vertex == none ? std::numeric_limits<Id>::max() : static_cast<Id>(edits_.size()), vertex});
  }
  void apply_to_layer(Part& part, std::span<const Edit> edits);

  std::vector<Edit> edits_;
  std::vector<Id> stretch_;
};

}  // namespace sugi::search
