// One pass over DOT text for what must be known before cgraph's parser sees it. O(n).
#pragma once

#include <cstddef>
#include <string_view>
#include <vector>

namespace sugi::graphviz {

/// Bytes of the text, from `begin` to before `end`.
struct Stretch {
  std::size_t begin = 0;
  std::size_t end = 0;
};

struct Survey {
  /// The place after the closing brace of each graph.
  std::vector<std::size_t> graph_ends;
  /// Names and strings of more than a thousand bytes.
  std::vector<Stretch> long_strings;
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
