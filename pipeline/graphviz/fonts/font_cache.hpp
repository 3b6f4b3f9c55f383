// What is known about the sizes of text in one font, and the file that keeps it between runs.
#pragma once

#include <cstdint>
#include <memory>
#include <string>
#include <unordered_map>

#include "graphviz/fonts/advances.hpp"

namespace sugi::graphviz {

struct FontSizes {
  /// The same for all text; 0 until some has been measured.
  double centre_line = 0;
  /// Learning has been tried, whether or not it gave `advances`.
  bool studied = false;
  std::shared_ptr<const Advances> advances;
  /// Of other text, by its hash, so that the cache holds nobody's words. The width is negative
  /// for text that Graphviz's plugin declines to measure.
  std::unordered_map<std::uint64_t, pointf> of_text;
};

/// `font` tells one font, size and style from all others. Gives nothing known if there is no file,
/// or if it is damaged or older than a change to the system's fonts.
FontSizes load_font_sizes(const std::string& font);

/// Replaces the font's file at one stroke. A cache that cannot be written is no error.
void save_font_sizes(const std::string& font, const FontSizes& sizes);

}  // namespace sugi::graphviz
