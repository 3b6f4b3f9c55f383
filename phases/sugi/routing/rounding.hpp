// Polygons whose corners are cut off by parabolas, and their routes. O(corners).
#pragma once

#include <sugi/routing/routes.hpp>
#include <vector>

namespace sugi::routing {

struct Corner {
  Point at;
  /// The shares of the two sides that the parabola replaces.
  double before = 0;
  double after = 0;
};
using Path = std::vector<Corner>;

/// Rounds a corner over these lengths of its two sides, if they are long enough.
void round_corner(Path& path, std::size_t index, double before, double after);

/// Of at least two corners.
Route to_route(const Path& path);

}  // namespace sugi::routing
