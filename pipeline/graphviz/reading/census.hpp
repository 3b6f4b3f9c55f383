// Counts the nodes and edges of one graph in its DOT text, without making them. O(n log depth), in
// about a twentieth of the parser's time and memory.
#pragma once

#include <cstddef>
#include <cstdint>
#include <string_view>

#include "engine/limits.hpp"

namespace sugi::graphviz {

/// Never more than cgraph makes. It leaves out nodes whose names need decoding, edges with a `key`,
/// what a reopened subgraph held before, and some edges between lists in a strict graph.
struct Census {
  std::int64_t nodes = 0;
  std::int64_t edges = 0;
  /// How far the text was read.
  std::size_t end = 0;
};

/// Stops after the first graph, or as soon as a count is past its limit.
Census take_census(std::string_view text, const engine::Limits& limits);

}  // namespace sugi::graphviz
