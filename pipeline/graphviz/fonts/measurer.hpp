// Measures text as dot does, but where it can without loading fonts.
#pragma once

#include "graphviz/versions/library.hpp"

namespace sugi::graphviz {

/// Graphviz's text layout entry. It leaves the span without the glyphs that cairo paints.
Flag measure_span(textspan_t* span, char** font_path);

/// Loads the usual fonts, so that a process forked later finds them ready.
void load_fonts();

/// Keeps what this process has measured for later ones.
void save_font_cache();

}  // namespace sugi::graphviz
