#include "graphviz/fonts/measurer.hpp"

namespace sugi::graphviz {

boolean measure_span(textspan_t* span, char** /*font_path*/) {
  return shape_span(*span) ? TRUE : FALSE;
}

bool shape_span(textspan_t& span) {
  static GVC_t* const stock_context = gvContext();
  return gvtextlayout(stock_context, &span, nullptr) != 0;
}

void load_fonts() {}

void save_font_cache() {}

}  // namespace sugi::graphviz
