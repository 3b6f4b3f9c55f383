// Sweeps over the rings with the Cartesian barycenter or median.
#pragma once

#include <sugi/plugin/context.hpp>

#include "flats.hpp"

namespace sugi::radial {

enum class Average : std::uint8_t { barycenter, median };

inline constexpr FlagOption keep_first{
    "keep-first", false,
    "Keep the order of the first ring, which makes two rings a one-sided problem"};

struct SweepPlan {
  Average average = Average::barycenter;
  /// Outward and inward by turns.
  std::int64_t sweeps = 8;
  bool keep_first = false;
};

/// Leaves the best embedding that any sweep ended with, and returns its `embedding_cost`.
std::int64_t cartesian_sweeps(RadialEmbedding& embedding, const Buckets& neighbours,
                              const SweepPlan& plan, const Context& context);

}  // namespace sugi::radial
