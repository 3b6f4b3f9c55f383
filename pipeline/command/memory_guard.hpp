// Holds the process to the limit on memory.
#pragma once

#include "engine/limits.hpp"

namespace sugi::command {

/// From now on the process ends, with the limit's message and exit code 1, soon after it holds more
/// memory than this. Failing allocations would not do: Graphviz crashes on them, and they count
/// addresses that are only reserved.
void guard_memory(const engine::Limit& mebibytes);

}  // namespace sugi::command
