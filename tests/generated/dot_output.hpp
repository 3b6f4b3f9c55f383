// Reads the geometry in the output of -Tdot. All of these throw if it is missing or absurd.
#pragma once

#include <string>
#include <sugi/support/geometry.hpp>
#include <vector>

#include "graphviz/reading/attributes.hpp"
#include "graphviz/reading/parser.hpp"

namespace sugi::testing {

graphviz::OwnedGraph read_output(const std::string& text);

/// Of an attribute; empty if it is not set.
std::string value(void* object, const char* name);

Box box_of(Agraph_t* graph);
Box box_of(Agnode_t* node);
/// From tip to tip; empty if the edge is not drawn.
std::vector<Point> line_of(Agedge_t* edge);

/// How often the lines of two edges cross, away from their ends.
int drawn_crossings(Agraph_t* root);

}  // namespace sugi::testing
