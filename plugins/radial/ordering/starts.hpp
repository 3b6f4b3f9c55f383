// Orders for a search to start from.
#pragma once

#include <sugi/plugin/random.hpp>

#include "flats.hpp"

namespace sugi::radial {

/// Orders the rings as a random depth-first search meets their vertices. The windings stay as they
/// are, so a sweep must follow.
void start_depth_first(RadialEmbedding& embedding, const Buckets& neighbours, bool keeps_first,
                       Random& random);

}  // namespace sugi::radial
