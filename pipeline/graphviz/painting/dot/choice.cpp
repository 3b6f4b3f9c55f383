// Chooses between our writers of DOT and Graphviz's.
#include <string_view>

#include "graphviz/painting/dot/geometry_attributes.hpp"
#include "graphviz/painting/dot/xdot.hpp"
#include "graphviz/painting/painters.hpp"
#include "graphviz/reading/attributes.hpp"

namespace sugi::graphviz {
namespace {

// Our DOT writer covers what our own layouts can hold, with the default settings of the format.
bool suits_our_writer(Agraph_t* root) {
  return attribute_of(root, "linelength").empty() && !Property(root, AGNODE, "vertices").declared();
}

// Graphviz's image plugins write straight into its own xdot painter.
bool suits_our_xdot(Agraph_t* root) {
  const std::string_view version = attribute_of(root, "xdotversion");
  return GD_has_images(root) == 0 && (version.empty() || version == "1.7");
}

}  // namespace

gvrender_engine_t dot_painter(const GVJ_t& job, Agraph_t* root) {
  const std::string_view device = job.device.type;
  if (!suits_our_writer(root)) return *job.render.engine;
  if (device == "xdot:xdot" && suits_our_xdot(root)) return xdot_painter();
  if (device == "canon:dot")
    return {.end_graph = [](GVJ_t* self) { write_dot(self, painted_graph, {}); }};
  if (device == "dot:dot" || device == "gv:dot")
    return {.end_graph = [](GVJ_t* self) {
      write_dot(self, painted_graph, geometry_attributes(painted_graph));
    }};
  return *job.render.engine;
}

}  // namespace sugi::graphviz
