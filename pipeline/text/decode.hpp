// Turns a file, as people's editors and shells save it, into the text that parsers expect. O(n).
#pragma once

#include <string>
#include <string_view>

namespace sugi::text {

struct Decoded {
  /// No byte-order mark, and every line ends in "\n".
  std::string text;
  /// The file said that it is Unicode, so `text` is UTF-8. Otherwise its bytes are as they were.
  bool unicode = false;
};

/// Reads UTF-16 and UTF-32 of either byte order, with or without a mark. Throws std::runtime_error
/// as "NAME:LINE: cause" if such a file is malformed, or if a file holds a NUL.
Decoded decode(std::string bytes, std::string_view name);

}  // namespace sugi::text
