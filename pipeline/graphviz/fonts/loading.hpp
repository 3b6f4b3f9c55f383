// Loads the system's fonts on another thread. Reading fontconfig's files takes about as long as
// loading pango and cairo, so the two go on at once, and the first font loads during the layout.
#pragma once

#include "graphviz/versions/library.hpp"

namespace sugi::graphviz {

/// Has fontconfig start on its files. Call it before Graphviz loads its pango plugin.
void start_font_configuration();
/// Also loads that plugin, and has it start on the list of fonts.
void start_loading_fonts();
/// Call it before a fork, and before a change to the environment or the locale.
void wait_for_fonts();

/// A context that has Graphviz's own text plugin, with nothing left running on the other thread.
GVC_t* stock_context();

}  // namespace sugi::graphviz
