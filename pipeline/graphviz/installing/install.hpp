// From the output columns to the fields that Graphviz's painters read. O(size of the drawing).
#pragma once

#include <string>

#include "graphviz/objects.hpp"

namespace sugi::graphviz {

/// Turns the layout to the page, moves it to the origin and adds the graph's label.
void install(const Objects& objects, Graph graph);

/// Where the layout lands on the page.
struct Page {
  Frame frame;
  Point shift;

  Point operator()(double x, double y) const { return frame.to_page(Point{x, y}) + shift; }
};

/// Needs the nodes in place.
void install_routes(const Objects& objects, const Graph& graph, const Page& page);

/// Adds guide circles and junction dots, for which DOT has no object, to the graph's background.
/// So too the ports and further labels of other formats.
void install_marks(const Objects& objects, const Graph& graph, const Page& page);

/// How the junctions of an edge are painted.
struct JunctionDot {
  std::string colour;
  double radius;
};
JunctionDot junction_dot(Agedge_t* edge);

}  // namespace sugi::graphviz
