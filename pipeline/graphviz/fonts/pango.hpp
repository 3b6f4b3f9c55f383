// Text as Graphviz's own text plugin shapes it. The first use loads that plugin, pango and the
// system's fonts, which takes longer than laying out a small graph.
#pragma once

#include <vector>

#include "graphviz/versions/library.hpp"

namespace sugi::graphviz {

inline constexpr int pango_units_per_pixel = 1024;

class ShapedText {
 public:
  /// The text must outlive it.
  ShapedText(const textfont_t& font, const char* text);
  ShapedText(const ShapedText&) = delete;
  ShapedText& operator=(const ShapedText&) = delete;
  ~ShapedText();

  /// False if the plugin gave no size, so that Graphviz would estimate one.
  bool measured() const { return measured_; }
  /// Only pango leaves glyphs in the span.
  bool has_glyphs() const { return span_.layout != nullptr; }
  const textspan_t& span() const { return span_; }

  /// For left-to-right text: the x of each byte and of the end in pango's units, or -1 for a byte
  /// inside a ligature. Empty without glyphs.
  std::vector<int> offsets() const;

 private:
  textfont_t font_;
  textspan_t span_{};
  bool measured_ = false;
};

/// While it lives, pango does not round the advances of glyphs to whole pixels.
class Unrounded {
 public:
  explicit Unrounded(textfont_t& any_font);
  Unrounded(const Unrounded&) = delete;
  Unrounded& operator=(const Unrounded&) = delete;
  ~Unrounded();

 private:
  void* context_ = nullptr;
  void (*set_rounding_)(void*, int) = nullptr;
};

}  // namespace sugi::graphviz
