// Packs parts tightly, by the cells of a grid that they cover.
#pragma once

#include "packing/parts.hpp"

namespace sugi::placement {

/// A shift for each part that keeps the boxes of different parts `margin` apart.
std::vector<Point> pack_polyominoes(std::span<const Part> parts, double margin);

}  // namespace sugi::placement
