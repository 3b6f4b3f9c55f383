// Vectors of gap costs, for code that is compiled once for each kind of processor.
#pragma once

#include "search/passes.hpp"

/// The loader picks the copy of the function that suits the processor.
#if defined(__x86_64__) && !defined(SUGI_NO_CLONES)
#define SUGI_FOR_EACH_PROCESSOR [[gnu::target_clones("avx2", "default")]]
#else
#define SUGI_FOR_EACH_PROCESSOR
#endif

namespace sugi::search {

using Lanes [[gnu::vector_size(32)]] = GapCost;
inline constexpr Id lane_count = sizeof(Lanes) / sizeof(GapCost);

}  // namespace sugi::search
