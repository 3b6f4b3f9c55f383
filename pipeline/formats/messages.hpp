// The form of the readers' messages.
#pragma once

#include "formats/format.hpp"

namespace sugi::formats {

[[noreturn]] inline void fail_at(const Source& source, std::int64_t line,
                                 const std::string& cause) {
  throw std::runtime_error(source.name + ":" + std::to_string(line) + ": " + cause);
}

/// A word of the input in quotes, cut short if it is long and without control characters.
inline std::string quoted(std::string_view word) {
  constexpr std::size_t longest = 60;
  std::size_t end = std::min(word.size(), longest);
  while (end > 0 && end < word.size() && (word[end] & 0xc0) == 0x80) --end;
  std::string text = "\"";
  for (const char c : word.substr(0, end)) text += static_cast<unsigned char>(c) < ' ' ? '?' : c;
  return text + (end < word.size() ? "...\"" : "\"");
}

}  // namespace sugi::formats
