#include "graphviz/reading/tokens.hpp"

#include <algorithm>

namespace sugi::graphviz {
namespace {

bool is_word_letter(char letter) {
  const auto code = static_cast<unsigned char>(letter);
  return code >= 0x80 || (code >= 'a' && code <= 'z') || (code >= 'A' && code <= 'Z') ||
         (code >= '0' && code <= '9') || code == '_' || code == '.';
}

bool is_line_mark(std::string_view comment) {
  comment.remove_prefix(comment.starts_with("#line") ? 5 : 1);
  const std::size_t first = comment.find_first_not_of(" \t");
  return first != std::string_view::npos && comment[first] >= '0' && comment[first] <= '9';
}

}  // namespace

void Tokens::skip_past(std::string_view closer) {
  const std::size_t found = text_.find(closer, at_);
  at_ = found == std::string_view::npos ? text_.size() : found + closer.size();
}

void Tokens::skip_blanks() {
  while (at_ < text_.size()) {
    const std::string_view rest = text_.substr(at_);
    if (rest[0] == ' ' || rest[0] == '\n' || rest[0] == '\t' || rest[0] == '\r') {
      ++at_;
    } else if (rest.starts_with("/*")) {
      at_ += 2;
      skip_past("*/");
    } else if (rest.starts_with("//") || rest[0] == '#') {
      if (rest[0] == '#' && (at_ == 0 || text_[at_ - 1] == '\n') && is_line_mark(rest))
        passed_line_mark_ = true;
      skip_past("\n");
    } else {
      return;
    }
  }
}

// Quoted, or HTML.
void Tokens::skip_string() {
  if (text_[at_++] == '"') {
    for (; at_ < text_.size() && text_[at_] != '"'; ++at_)
      if (text_[at_] == '\\') ++at_;
    at_ = std::min(at_ + 1, text_.size());
    return;
  }
  for (std::size_t open = 1; at_ < text_.size() && open > 0; ++at_) {
    if (text_[at_] == '<') ++open;
    if (text_[at_] == '>') --open;
  }
}

Token::Kind Tokens::skip_token() {
  const std::string_view rest = text_.substr(at_);
  if (rest.empty()) return Token::Kind::end;
  if (rest[0] == '"' || rest[0] == '<') {
    skip_string();
    return rest[0] == '"' ? Token::Kind::quoted : Token::Kind::html;
  }
  if (rest.starts_with("->") || rest.starts_with("--")) {
    at_ += 2;
    return Token::Kind::edge_operator;
  }
  ++at_;
  if (rest[0] != '-' && !is_word_letter(rest[0])) return Token::Kind::mark;
  while (at_ < text_.size() && is_word_letter(text_[at_])) ++at_;
  return Token::Kind::word;
}

Token Tokens::next() {
  skip_blanks();
  const std::size_t start = at_;
  Token::Kind kind = skip_token();
  std::size_t end = at_;
  for (bool joins = kind == Token::Kind::quoted || kind == Token::Kind::html; joins;) {
    skip_blanks();
    if (!text_.substr(at_).starts_with('+')) break;
    ++at_;
    skip_blanks();
    joins = at_ < text_.size() && (text_[at_] == '"' || text_[at_] == '<');
    if (joins) skip_string();
    kind = Token::Kind::joined;
    end = at_;
  }
  return {kind, text_.substr(start, end - start)};
}

}  // namespace sugi::graphviz
