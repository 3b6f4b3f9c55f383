// Splits DOT text into tokens, for the passes that come before cgraph's parser. Takes any bytes.
#pragma once

#include <cstddef>
#include <cstdint>
#include <string_view>

namespace sugi::graphviz {

struct Token {
  enum class Kind : std::uint8_t {
    end,
    /// A keyword, a name or a number. cgraph splits one such as "1st" in two.
    word,
    quoted,
    html,
    /// Strings with "+" between them.
    joined,
    edge_operator,
    /// Any other single character.
    mark
  };

  Kind kind = Kind::end;
  /// With its quotes.
  std::string_view text;

  bool is(char mark) const { return kind == Kind::mark && text[0] == mark; }
  bool is_name() const { return kind >= Kind::word && kind <= Kind::joined; }
};

class Tokens {
 public:
  explicit Tokens(std::string_view text) : text_(text) {}

  Token next();
  std::size_t place_of(const Token& token) const { return token.text.data() - text_.data(); }
  /// Whether a preprocessor's "# 12" has been passed, which renumbers the lines.
  bool passed_line_mark() const { return passed_line_mark_; }

 private:
  void skip_blanks();
  void skip_past(std::string_view closer);
  void skip_string();
  Token::Kind skip_token();

  std::string_view text_;
  std::size_t at_ = 0;
  bool passed_line_mark_ = false;
};

}  // namespace sugi::graphviz
