// Compound nodes that are laid out as one graph with their parent. Each of their ports is a
// terminal there: an unseen node in their first or last layer, at which the port's edges meet.
#pragma once

#include <vector>

#include "formats/elk/diagram.hpp"

namespace sugi::formats::elk {

/// Gives a port to each edge that meets the border of such a compound from within and has none.
void add_inner_ports(Diagram& diagram, const std::vector<bool>& joined);

/// Once the graph is built.
inline bool is_joined(const Shape& shape) { return shape.cluster > 0 && shape.node == none; }

}  // namespace sugi::formats::elk
