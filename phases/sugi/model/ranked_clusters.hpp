// Ranks that a whole cluster asks for within its parent.
#pragma once

#include <sugi/model/columns.hpp>

namespace sugi::clusters {

/// `min` and `max` ask to start in the parent's first layer or to end in its last; `source` and
/// `sink` also for the siblings to lie wholly after or before. This is a wish, which yields to the
/// edges.
inline constexpr Column<RankKind> rank{table, "rank"};

}  // namespace sugi::clusters
