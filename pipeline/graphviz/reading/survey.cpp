#include "graphviz/reading/survey.hpp"

#include <algorithm>
#include <cctype>

namespace sugi::graphviz {
namespace {

// Each of these gives the place after the token that starts at `at`, or the end of the text.

std::size_t after(std::string_view text, std::size_t at, std::string_view closer) {
  const std::size_t found = text.find(closer, at);
  return found == std::string_view::npos ? text.size() : found + closer.size();
}

std::size_t after_string(std::string_view text, std::size_t at) {
  for (++at; at < text.size() && text[at] != '"'; ++at)
    if (text[at] == '\\') ++at;
  return std::min(at + 1, text.size());
}

std::size_t after_html(std::string_view text, std::size_t at) {
  std::size_t open = 1;
  for (++at; at < text.size() && open > 0; ++at) {
    if (text[at] == '<') ++open;
    if (text[at] == '>') --open;
  }
  return at;
}

bool is_name_letter(char letter) {
  const auto code = static_cast<unsigned char>(letter);
  return code >= 0x80 || std::isalnum(code) != 0 || letter == '_' || letter == '.';
}

std::size_t after_token(std::string_view text, std::size_t at) {
  if (text[at] == '"') return after_string(text, at);
  if (text[at] == '<') return after_html(text, at);
  while (at < text.size() && is_name_letter(text[at])) ++at;
  return at;
}

bool is_line_mark(std::string_view comment) {
  comment.remove_prefix(comment.starts_with("#line") ? 5 : 1);
  const std::size_t first = comment.find_first_not_of(" \t");
  return first != std::string_view::npos && comment[first] >= '0' && comment[first] <= '9';
}

}  // namespace

Survey survey(std::string_view text) {
  Survey found;
  std::size_t depth = 0;
  std::size_t token = 0;
  bool joined = false;
  for (std::size_t at = 0; at < text.size();) {
    const std::string_view rest = text.substr(at);
    if (rest.starts_with("/*")) {
      at = after(text, at + 2, "*/");
    } else if (rest.starts_with("//") || rest[0] == '#') {
      if (rest[0] == '#' && (at == 0 || text[at - 1] == '\n') && is_line_mark(rest))
        found.has_line_marks = true;
      at = after(text, at, "\n");
    } else if (const std::size_t end = after_token(text, at); end > at) {
      token = (joined ? token : 0) + (end - at);
      found.longest_token = std::max(found.longest_token, token);
      if (rest[0] == '"' && end - at > 1000) found.long_strings.push_back({at, end});
      joined = false;
      at = end;
    } else {
      joined = joined || rest[0] == '+';
      if (rest[0] == '}' && depth > 0 && --depth == 0) found.graph_ends.push_back(at + 1);
      if (rest[0] == '{' && ++depth > found.depth) {
        found.depth = depth;
        found.deepest_at = at;
      }
      ++at;
    }
  }
  return found;
}

}  // namespace sugi::graphviz
