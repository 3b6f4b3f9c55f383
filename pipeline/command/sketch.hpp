// A plain SVG picture of a graph at any point of a chain, made from what is known so far.
#pragma once

#include <string>
#include <sugi/model/graph.hpp>

#include "engine/words.hpp"

namespace sugi::command {

/// Without layers the nodes stand in a circle, and without places in a grid. Reversed edges are
/// red.
std::string sketch(const Graph& graph, const engine::Words& facts);

/// For XML and HTML. What neither allows becomes a question mark.
std::string escape_markup(std::string_view text);

}  // namespace sugi::command
