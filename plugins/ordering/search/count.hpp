// The crossings of a part, by the accumulator tree of Barth, Juenger and Mutzel. O(S log W).
#pragma once

#include <sugi/ordering/crossings.hpp>
#include <sugi/plugin/context.hpp>

#include "search/part.hpp"

namespace sugi::search {

class Counter {
 public:
  /// The weighted crossings of all segments, as moves see them.
  Cost count(const Part& part);
  /// The same, on all threads if the part is large.
  Cost count(const Part& part, const Context& context);
  /// What the search minimises. That is `count`, unless the part has an inversion price: then flat
  /// edges count as they are drawn, so that no inversion is paid for with an arch's crossing.
  Cost score(const Part& part);
  /// The crossings that a reader will see, in the units of `count`.
  Cost count_visible(const Part& part);

 private:
  template <class WeightOf>
  Cost count_segments(const Part& part, const WeightOf& weight_of);
  template <class WeightOf>
  Cost count_below(const Part& part, Id layer, const WeightOf& weight_of);

  Accumulator sums_;
  std::vector<Id> first_slot_;
};

/// Sets `crossed[v]` to whether a segment of v crosses any other. Takes no notice of ports. O(S).
void mark_crossed(const Part& part, std::vector<std::uint8_t>& crossed);

}  // namespace sugi::search
