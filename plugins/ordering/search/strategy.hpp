// Spends a part's share of work: several runs, each of which anneals the best of several starts.
#pragma once

#include <sugi/plugin/context.hpp>

#include "search/wiring.hpp"

namespace sugi::search {

struct Strategy {
  /// A factor on the work.
  double effort = 1;
  /// Improve the present order instead of making new ones.
  bool from_present = false;
  /// See `MoveSettings`.
  Cost length_price = -1;
};

/// `total_wires` counts those of all parts.
void optimise(Wiring& part, const Strategy& strategy, std::int64_t total_wires, Random random,
              const Context& context);

}  // namespace sugi::search
