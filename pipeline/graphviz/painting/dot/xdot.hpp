// Our painter for version 1.7 of the xdot format.
#pragma once

#include "graphviz/versions/library.hpp"

namespace sugi::graphviz {

gvrender_engine_t xdot_painter();

}  // namespace sugi::graphviz
