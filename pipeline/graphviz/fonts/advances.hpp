// A font's widths for all ASCII text, without the font. pango advances by each glyph's own width,
// plus what kerning with either neighbour adds, rounded to a pixel. These three are read off text
// that pango has shaped without rounding, and then put to the test on other text.
#pragma once

#include <array>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

#include "graphviz/versions/library.hpp"

namespace sugi::graphviz {

/// Plain bytes, so that a file can hold it.
class Advances {
 public:
  /// Shapes about 50,000 characters. False if the font fails the test.
  bool learn(textfont_t& font);

  /// In points, as Graphviz rounds it. Nothing for text that the tables do not cover.
  std::optional<pointf> size(std::string_view text) const;

 private:
  /// The printable characters, then the ligatures of "f".
  static constexpr int glyph_count = 100;

  struct Kerning {
    static constexpr std::int16_t unknown = INT16_MIN;
    std::int16_t first = unknown;
    std::int16_t second = unknown;
  };

  bool learn_glyphs(textfont_t& font);
  bool learn_kerning(textfont_t& font, bool letters, int first);
  bool passes_test(textfont_t& font, bool letters, int glyph) const;
  bool is_used(bool letters, int glyph) const;
  int take_glyph(std::string_view& text) const;

  double height_ = 0;
  /// In pango's units; -1 for a ligature that the font lacks.
  std::array<std::int32_t, glyph_count> own_{};
  /// Without a letter, pango shapes text as of no script, and fonts may kern that otherwise.
  std::array<std::array<std::array<Kerning, glyph_count>, glyph_count>, 2> kerning_{};
};

}  // namespace sugi::graphviz
