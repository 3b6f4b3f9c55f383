// Takes out of a graph what a phase cannot honour, so that the picture is poorer but never wrong.
#pragma once

#include <functional>
#include <sugi/model/graph.hpp>

#include "engine/library.hpp"

namespace sugi::engine {

/// Removes each feature that the graph uses, that concerns `entry` and that it does not honour,
/// with a warning. What has been removed from the input is not reported again.
void drop_unhonoured(Graph graph, const Entry& entry,
                     const std::function<void(const std::string&)>& warn);

}  // namespace sugi::engine
