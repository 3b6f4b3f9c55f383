// The process's one Graphviz context.
#pragma once

#include <string_view>

#include "graphviz/versions/library.hpp"

namespace sugi::graphviz {

/// Made on first use. It loads no plugin until one is needed, and measures text through our cache.
GVC_t* context();

/// Whether a -K or `layout` value means a layered drawing, which is ours to make.
bool is_our_engine(std::string_view engine);

}  // namespace sugi::graphviz
