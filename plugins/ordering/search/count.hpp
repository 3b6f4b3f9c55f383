// The crossing cost of a wiring, by the accumulator tree of Barth, Juenger and Mutzel. O(S log W).
#pragma once

#include <sugi/ordering/crossings.hpp>

#include "search/wiring.hpp"

namespace sugi::search {

class Counter {
 public:
  Cost count(const Wiring& wiring);

 private:
  Cost count_below(const Wiring& wiring, Id row);

  Accumulator sums_;
  std::vector<Id> first_slot_;
};

/// Sets `crossed[v]` to whether a wire of v crosses any other. Takes no notice of ports. O(S).
void mark_crossed(const Wiring& wiring, std::vector<std::uint8_t>& crossed);

}  // namespace sugi::search
