// The orders that the classic sweeps start from.
#pragma once

#include "classic/levels.hpp"

namespace sugi::classic {

/// The vertices of each level in the order of a breadth-first walk that goes `way`. It sets out
/// from each of `members` in turn that nothing leads to, and meets a closed cluster all at once.
/// The lists are for the levels from `first_level` on. O(what it reaches).
std::vector<std::vector<Id>> walk_levels(const Levels& levels, std::span<const Id> members, Way way,
                                         Id first_level, Id level_count);

/// Turns the binding flats that close a cycle, and makes them all hold in later moves.
void bind_flats(Levels& levels, const Window& window);

/// Reorders the window so that binding flats point forward, and turns the others to do so.
void align_flats(Levels& levels, const Window& window);

}  // namespace sugi::classic
