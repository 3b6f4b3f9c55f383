// A drawing as users get it: read back from what the program writes for -Txdot.
#pragma once

#include <map>
#include <string>
#include <sugi/support/geometry.hpp>
#include <vector>

namespace sugi::testing {

/// Coordinates are the page's, where y runs up, so a box's `top` is its lower side.
struct Picture {
  struct Edge {
    std::string tail;
    std::string head;
    /// From tip to tip, in steps of a few points. Empty if the edge is not drawn.
    std::vector<Point> path;
    bool tail_arrow = false;
    bool head_arrow = false;
    /// By attribute: "label", "headlabel" or "taillabel".
    std::map<std::string, Box> labels;

    bool touches(const Box& box) const;
    bool is_orthogonal() const;
  };

  Box bounds;
  std::map<std::string, Box> nodes;
  std::map<std::string, Box> clusters;
  /// Of clusters by their names, and of the graph under "".
  std::map<std::string, Box> titles;
  std::vector<Edge> edges;

  Point at(const std::string& node) const { return nodes.at(node).centre(); }
  /// The first one between these nodes.
  const Edge& edge(const std::string& tail, const std::string& head) const;
};

/// Runs sugi with --check. Throws if it fails or writes to standard error.
Picture draw(const std::string& dot, std::vector<std::string> flags = {});

}  // namespace sugi::testing
