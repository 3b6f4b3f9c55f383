// What the readers of layered graphs share.
#pragma once

#include <vector>

#include "formats/format.hpp"

namespace sugi::formats {

/// Steps through a file of records, one on a line. Skips blank lines and "c" comments.
class Records {
 public:
  explicit Records(const Source& source) : source_(source), rest_(source.text) {}

  /// False at the end of the file.
  bool next();

  std::int64_t line() const { return line_; }
  const std::vector<std::string_view>& words() const { return words_; }
  /// Fails unless the record has this many words. `form` shows how it should look.
  void expect(std::size_t count, const char* form) const;
  /// Fails unless that word is a whole number from 0 up. `meaning` is for the message.
  std::int64_t number(std::size_t word, const char* meaning) const;
  [[noreturn]] void fail(const std::string& cause) const;

 private:
  const Source& source_;
  std::string_view rest_;
  std::int64_t line_ = 0;
  std::vector<std::string_view> words_;
};

/// A whole number from 0 up, or -1 if the word is anything else.
std::int64_t parse_count(std::string_view word);

void set_edges(Graph graph, std::span<const std::pair<Id, Id>> ends);

/// Declares `nodes::layer` final, and drops whatever in the graph contradicts it.
void fix_layers(Graph graph, const engine::Limits& limits);

}  // namespace sugi::formats
