// Collects removals from rows and insertions into their gaps, all in terms of the present
// positions, and then applies them in time linear in the stretch of each row that they touch.
#pragma once

#include "search/wiring.hpp"

namespace sugi::search {

class RowEdits {
 public:
  void remove(const Wiring& wiring, Id vertex) {
    add(wiring.vertices[vertex].row, wiring.position[vertex], none);
  }
  /// Vertices for one gap stand in the order of the calls. The vertex joins the gap's cluster.
  void insert(Id vertex, Id row, Id gap) { add(row, gap, vertex); }
  void apply(Wiring& wiring);

 private:
  struct Edit {
    Id row;
    Id gap;
    Id sequence;  // within a gap; a removal comes last
    Id vertex;    // `none` removes the vertex right of the gap
  };

  void add(Id row, Id gap, Id vertex) {
    edits_.push_back(
        {row, gap, vertex == none ? std::numeric_limits<Id>::max() : static_cast<Id>(edits_.size()),
         vertex});
  }
  void apply_to_row(Wiring& wiring, std::span<const Edit> edits);

  std::vector<Edit> edits_;
  std::vector<Id> stretch_;
};

}  // namespace sugi::search
