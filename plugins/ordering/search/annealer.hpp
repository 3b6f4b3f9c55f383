// Simulated annealing over star moves. A round moves every star once; the crossings are then
// counted anew, since a move's own estimate leaves out what its arms do to each other.
#pragma once

#include <sugi/plugin/context.hpp>

#include "search/star.hpp"

namespace sugi::search {

struct Scored {
  Part part;
  Cost cost = std::numeric_limits<Cost>::max();
  /// Where length has a price, that of the length that slanting segments add.
  Cost slant = 0;

  Cost total() const { return cost + slant; }
};

struct Annealing {
  std::int64_t work = 0;

  Id reach = shortest_reach;
  Cost length_price = -1;
  /// Each round cuts the layers into this many strips, which move at once on the host's threads.
  Id strips = 1;
  bool shows_progress = false;
};

/// Moves each arch to where it crosses least, and nothing else.
void place_arches(Part& part);

/// Replaces `best` with the cheapest part met on the way from it.
void anneal(Scored& best, const Annealing& plan, Random& random, const Context& context);

/// Makes edges straighter by moves that add no crossing.
void straighten(Scored& best, const Annealing& plan, Random& random, const Context& context);

}  // namespace sugi::search
