// Moves one vertex at a time round its ring to the place, and the windings, with fewest crossings.
#pragma once

#include <sugi/plugin/random.hpp>

#include "flats.hpp"

namespace sugi::radial {

class RingSifter {
 public:
  /// A vertex looks `reach` places each way. Only where that is all round its ring can it send its
  /// segments different ways.
  RingSifter(RadialEmbedding& embedding, const Buckets& neighbours, Id reach, Random& random)
      : embedding_(embedding), neighbours_(neighbours), reach_(reach), random_(random) {}

  /// Returns the cost that the move saves. Among equal places it picks one at random.
  std::int64_t sift(Id vertex);

  /// The pairs of segments that have been compared.
  std::int64_t work() const { return work_; }

 private:
  /// The segments that a walk passes on one side: those of step s start at `first[s]`.
  struct Passed {
    std::vector<std::int64_t> far;
    std::vector<std::int32_t> weight;
    std::vector<Id> first;
  };
  /// A segment's change in crossings at a slot, and whether it gets there by rising order.
  struct Choice {
    std::int64_t change;
    int direction;
  };

  Id passed_vertex(Id step, int direction) const;
  void list_passed(Toward way);
  void walk(Id segment, Toward way);
  Choice choose(Id slot) const;
  int nearer_direction(Id slot) const { return 2 * slot <= slots_ ? 1 : -1; }
  void add_ring_edges();
  void move_to(Id slot);

  RadialEmbedding& embedding_;
  const Buckets& neighbours_;
  Id reach_;
  Random& random_;
  std::int64_t work_ = 0;

  // About the vertex that is being sifted. Slot s lies s steps ahead, and `slots_` - s steps back.
  Id vertex_ = none;
  std::span<const Id> ring_;
  Id steps_ = 0;
  Id slots_ = 0;
  std::vector<std::int64_t> total_;
  /// Ahead and back.
  std::array<Passed, 2> passed_;
  std::array<std::vector<std::int64_t>, 2> change_;
};

}  // namespace sugi::radial
