// One pass over DOT text for what must be known before cgraph's parser sees it. O(n).
#pragma once

#include <string_view>

namespace sugi::graphviz {

struct Survey {
  /// The deepest nesting of braces, and where it is first reached.
  std::size_t depth = 0;
  std::size_t deepest_at = 0;
  /// The longest name or string, counting strings joined by "+" as one.
  std::size_t longest_token = 0;
  /// A preprocessor's "# 12" lines renumber the text.
  bool has_line_marks = false;
};

Survey survey(std::string_view text);

}  // namespace sugi::graphviz
