// Lines of text in SVG. Graphviz writes the first line of each style, and the later ones copy its
// attributes, so they are right in every version and cost no printf.
#pragma once

#include <string>
#include <string_view>
#include <unordered_map>

#include "graphviz/painting/svg_stream.hpp"

namespace sugi::graphviz {

/// For the value of an attribute. Leaves "&" to the SvgFilter, which keeps entities: users who know
/// that Graphviz does not escape such values write "&amp;".
std::string escaped_value(std::string_view text);

class SvgText {
 public:
  using PaintSpan = void (*)(GVJ_t*, pointf, textspan_t*);

  /// For one graph, whose attributes decide how fonts are named.
  SvgText(SvgStream& stream, PaintSpan stock) : stream_(stream), stock_(stock) {}

  void paint(GVJ_t* job, pointf place, textspan_t* span);

 private:
  /// The start tag, before and after its coordinates.
  struct Style {
    std::string before;
    std::string after;
  };

  void paint_with_stock(GVJ_t* job, pointf place, textspan_t* span) const;

  SvgStream& stream_;
  PaintSpan stock_;
  std::unordered_map<std::string, Style> styles_;
  std::string key_, element_;
};

}  // namespace sugi::graphviz
