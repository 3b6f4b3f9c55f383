// Graphviz's objects for the rows of a graph's tables.
#pragma once

#include <cmath>
#include <sugi/model/store.hpp>
#include <vector>

#include "graphviz/frame.hpp"
#include "graphviz/versions/library.hpp"

namespace sugi::graphviz {

struct Objects {
  Agraph_t* root = nullptr;
  Frame frame;
  /// A node's ND_id is its row.
  std::vector<Agnode_t*> nodes;
  std::vector<Agedge_t*> edges;
  /// Starts with the root.
  std::vector<Agraph_t*> clusters;
  /// Null for a label that is painted as a mark. Cluster titles come last, so the other labels
  /// keep their rows if a chain drops the clusters.
  std::vector<textlabel_t*> labels;
  std::vector<const char*> port_names;
};

inline Point point_of(pointf p) { return {p.x, p.y}; }
inline pointf pointf_of(Point p) { return {p.x, p.y}; }
inline boxf boxf_of(const Box& box) { return {{box.left, box.top}, {box.right, box.bottom}}; }

/// Sets a node's size in inches and in points, as Graphviz keeps both.
inline void set_size(Agnode_t* node, Point inches) {
  ND_width(node) = inches.x;
  ND_height(node) = inches.y;
  ND_lw(node) = ND_rw(node) = inches.x * points_per_inch / 2;
  ND_ht(node) = inches.y * points_per_inch;
}

/// Has Graphviz size a node's shape and labels.
inline void size_node(Agnode_t* node, Id row) {
  bind_record(node);
  common_init_node(node);
  // Graphviz leaves the height of an EPSF figure undefined, and a degenerate polygon's size too.
  if (std::string_view(ND_shape(node)->name) == "epsf") ND_height(node) = 0.5;
  const auto usable = [](double size) { return size >= 0 && std::isfinite(size) ? size : 0.5; };
  set_size(node, {usable(ND_width(node)), usable(ND_height(node))});
  ND_id(node) = row;
}

}  // namespace sugi::graphviz
