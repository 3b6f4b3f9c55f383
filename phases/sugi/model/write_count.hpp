// For the host, which learns from this what a phase has written.
#pragma once

#include <cstdint>
#include <sugi/model/graph.hpp>

namespace sugi {

/// How often anyone has asked to write the column. The graph must be that of a `GraphStore` of this
/// very program or library, so a plugin cannot ask about the graph that it is lent.
std::uint64_t write_count(const Graph& graph, const sugi_column& column);

}  // namespace sugi
