#include "graphviz/fonts/advances.hpp"

#include <algorithm>
#include <cmath>
#include <vector>

#include "graphviz/fonts/pango.hpp"

namespace sugi::graphviz {
namespace {

constexpr int printable = 95;
constexpr int space = 0;
constexpr int not_ascii = -1;
// Longest first.
constexpr std::array<std::string_view, 5> ligatures{"ffi", "ffl", "ff", "fi", "fl"};
// Stands between samples. The test shows whether a font kerns it.
constexpr char divider = '|';

std::string text_of(int glyph) {
  return glyph < printable ? std::string(1, static_cast<char>(' ' + glyph))
                           : std::string(ligatures[glyph - printable]);
}

bool has_letter(std::string_view text) {
  return std::any_of(text.begin(), text.end(),
                     [](char c) { return (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z'); });
}

// The width of bytes `from` to `to` if they are one glyph, else -1.
int glyph_width(const std::vector<int>& x, std::size_t from, std::size_t to) {
  if (to >= x.size() || x[from] < 0 || x[to] < 0) return -1;
  for (std::size_t inner = from + 1; inner < to; ++inner)
    if (x[inner] >= 0) return -1;
  return x[to] - x[from];
}

}  // namespace

bool Advances::is_used(bool letters, int glyph) const {
  return own_[glyph] >= 0 && (letters || !has_letter(text_of(glyph)));
}

int Advances::take_glyph(std::string_view& text) const {
  for (int glyph = printable; text[0] == 'f' && glyph < glyph_count; ++glyph) {
    if (own_[glyph] < 0 || !text.starts_with(ligatures[glyph - printable])) continue;
    text.remove_prefix(ligatures[glyph - printable].size());
    return glyph;
  }
  const int glyph = static_cast<unsigned char>(text[0]) - ' ';
  text.remove_prefix(1);
  return glyph >= 0 && glyph < printable ? glyph : not_ascii;
}

bool Advances::learn_glyphs(textfont_t& font) {
  for (int glyph = 0; glyph < glyph_count; ++glyph) {
    const std::string text = text_of(glyph);
    own_[glyph] = glyph_width(ShapedText(font, text.c_str()).offsets(), 0, text.size());
    if (own_[glyph] < 0 && glyph < printable) return false;
  }
  return true;
}

bool Advances::learn_kerning(textfont_t& font, bool letters, int first) {
  std::string row = letters ? "a" : "";
  std::vector<std::pair<int, std::size_t>> samples;
  for (int second = 0; second < glyph_count; ++second) {
    // In styled text Graphviz swaps a second space for another character.
    if (!is_used(letters, second) || (first == space && second == space && font.flags != 0))
      continue;
    row += divider;
    samples.emplace_back(second, row.size());
    row.append(text_of(first)).append(text_of(second));
  }
  const std::vector<int> x = ShapedText(font, row.c_str()).offsets();
  for (const auto& [second, start] : samples) {
    const std::size_t middle = start + text_of(first).size();
    const int first_width = glyph_width(x, start, middle);
    const int second_width = glyph_width(x, middle, middle + text_of(second).size());
    if (first_width < 0 || second_width < 0) continue;  // they form a ligature
    if (std::abs(first_width - own_[first]) + std::abs(second_width - own_[second]) > INT16_MAX)
      return false;
    kerning_[letters][first][second] = {static_cast<std::int16_t>(first_width - own_[first]),
                                        static_cast<std::int16_t>(second_width - own_[second])};
  }
  return true;
}

// The glyph alternates with every other one with which it forms no ligature.
bool Advances::passes_test(textfont_t& font, bool letters, int glyph) const {
  std::string row = text_of(glyph);
  for (int other = 0; other < glyph_count; ++other)
    if (kerning_[letters][glyph][other].first != Kerning::unknown &&
        kerning_[letters][other][glyph].first != Kerning::unknown)
      row.append(text_of(other)).append(text_of(glyph));
  const std::optional<pointf> predicted = size(row);
  const pointf measured = ShapedText(font, row.c_str()).span().size;
  return !predicted || (predicted->x == measured.x && predicted->y == measured.y);
}

bool Advances::learn(textfont_t& font) {
  const auto for_all = [&](const auto& step) {
    for (const bool letters : {false, true})
      for (int glyph = 0; glyph < glyph_count; ++glyph)
        if (is_used(letters, glyph) && !step(letters, glyph)) return false;
    return true;
  };
  const auto learn_row = [&](bool letters, int glyph) {
    return learn_kerning(font, letters, glyph);
  };
  if (const Unrounded unrounded(font); !learn_glyphs(font) || !for_all(learn_row)) return false;
  height_ = ShapedText(font, "a").span().size.y;
  return for_all([&](bool letters, int glyph) { return passes_test(font, letters, glyph); });
}

std::optional<pointf> Advances::size(std::string_view text) const {
  if (text.empty()) return std::nullopt;
  const auto& kerning = kerning_[has_letter(text)];
  const auto rounded = [](std::int64_t units) {
    return static_cast<double>(
        std::int64_t{(units + pango_units_per_pixel / 2) / pango_units_per_pixel});
  };
  int glyph = take_glyph(text);
  if (glyph == not_ascii) return std::nullopt;
  double pixels = 0;
  std::int64_t advance = own_[glyph];  // wide, since a file may hold any numbers
  while (!text.empty()) {
    const int next = take_glyph(text);
    if (next == not_ascii || kerning[glyph][next].first == Kerning::unknown) return std::nullopt;
    pixels += rounded(advance + kerning[glyph][next].first);
    advance = std::int64_t{own_[next]} + kerning[glyph][next].second;
    glyph = next;
  }
  pixels += rounded(advance);
  if (pixels == 0) return std::nullopt;
  return pointf{text_width(pixels), height_};
}

}  // namespace sugi::graphviz
