// Orders for a search to start from.
#pragma once

#include <sugi/plugin/random.hpp>

#include "flats.hpp"

namespace sugi::radial {

/// Start number 1 is the input order, and each later one the order in which a random depth-first
/// search meets the vertices. The windings stay as they are, so a sweep must follow.
void set_start(RadialEmbedding& embedding, const Buckets& neighbours, std::int64_t number,
               bool keeps_first, Random& random);

}  // namespace sugi::radial
