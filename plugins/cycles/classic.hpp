// Cuts cycles where dot does.
#pragma once

#include <sugi/model/graph.hpp>

namespace sugi::cycles {

/// Sets `edges::reversed`. With a hint, which it would ignore, use `break_cycles` instead.
void cut_as_dot(Graph& graph);

}  // namespace sugi::cycles
