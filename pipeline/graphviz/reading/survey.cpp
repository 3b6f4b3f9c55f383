#include "graphviz/reading/survey.hpp"

#include <algorithm>

#include "graphviz/reading/tokens.hpp"

namespace sugi::graphviz {

Survey survey(std::string_view text) {
  Survey found;
  std::size_t depth = 0;
  Tokens tokens(text);
  for (Token token = tokens.next(); token.kind != Token::Kind::end; token = tokens.next()) {
    const std::size_t at = tokens.place_of(token);
    if (token.is_name()) found.longest_token = std::max(found.longest_token, token.text.size());
    if (token.text.size() > 1000) found.long_strings.push_back({at, at + token.text.size()});
    if (token.is('}') && depth == 1) found.graph_ends.push_back(at + 1);
    if (token.is('}') && depth > 0) --depth;
    if (token.is('{') && ++depth > found.depth) {
      found.depth = depth;
      found.deepest_at = at;
    }
  }
  found.has_line_marks = tokens.passed_line_mark();
  return found;
}

}  // namespace sugi::graphviz
