#include "text/decode.hpp"

#include <algorithm>
#include <array>
#include <stdexcept>

#include "text/utf8.hpp"

namespace sugi::text {
namespace {

using namespace std::string_view_literals;

struct Encoding {
  std::string_view mark;
  std::size_t unit = 1;
  bool big_endian = false;
};

// UTF-32 comes first, as its little-endian mark starts with that of UTF-16.
constexpr std::array wide_encodings{
    Encoding{"\xFF\xFE\0\0"sv, 4, false}, Encoding{"\0\0\xFE\xFF"sv, 4, true},
    Encoding{"\xFF\xFE"sv, 2, false}, Encoding{"\xFE\xFF"sv, 2, true}};
constexpr std::string_view utf8_mark = "\xEF\xBB\xBF";

[[noreturn]] void fail(std::string_view name, std::string_view before, const char* cause) {
  const auto line = std::count(before.begin(), before.end(), '\n') + 1;
  throw std::runtime_error(std::string(name) + ":" + std::to_string(line) + ": " + cause);
}

char32_t unit_at(std::string_view bytes, std::size_t at, const Encoding& encoding) {
  char32_t unit = 0;
  for (std::size_t i = 0; i < encoding.unit; ++i)
    unit = unit << 8 | static_cast<unsigned char>(
                           bytes[at + (encoding.big_endian ? i : encoding.unit - 1 - i)]);
  return unit;
}

// Without a mark, an ASCII first character gives a wide encoding away by its zero bytes.
const Encoding* wide_encoding_of(std::string_view bytes) {
  for (const Encoding& encoding : wide_encodings)
    if (bytes.starts_with(encoding.mark)) return &encoding;
  for (const Encoding& encoding : wide_encodings) {
    if (bytes.size() < encoding.unit) continue;
    if (const char32_t first = unit_at(bytes, 0, encoding); first > 0 && first < 0x80)
      return &encoding;
  }
  return nullptr;
}

std::string to_utf8(std::string_view bytes, const Encoding& encoding, std::string_view name) {
  const auto is_low_half = [](char32_t unit) { return unit >= 0xDC00 && unit < 0xE000; };
  std::string text;
  text.reserve(bytes.size() / encoding.unit);
  for (std::size_t at = 0; at < bytes.size(); at += encoding.unit) {
    if (at + encoding.unit > bytes.size()) fail(name, text, "the file ends inside a character");
    char32_t code = unit_at(bytes, at, encoding);
    if (encoding.unit == 2 && code >= 0xD800 && code < 0xDC00 && at + 4 <= bytes.size() &&
        is_low_half(unit_at(bytes, at + 2, encoding))) {
      at += 2;
      code = 0x10000 + ((code - 0xD800) << 10) + (unit_at(bytes, at, encoding) - 0xDC00);
    }
    if (code > 0x10FFFF || (code >= 0xD800 && code < 0xE000))
      fail(name, text, encoding.unit == 2 ? "not valid UTF-16" : "not valid UTF-32");
    append_utf8(text, code);
  }
  return text;
}

// CR CR LF is what a second conversion to Windows line ends leaves.
void unify_line_ends(std::string& text) {
  std::size_t kept = text.find('\r');
  if (kept == std::string::npos) return;
  for (std::size_t at = kept; at < text.size(); ++at) {
    const std::string_view rest = std::string_view(text).substr(at);
    if (rest.starts_with("\r\n") || rest.starts_with("\r\r\n")) continue;
    text[kept++] = text[at] == '\r' ? '\n' : text[at];
  }
  text.resize(kept);
}

}  // namespace

Decoded decode(std::string bytes, std::string_view name) {
  const Encoding* wide = wide_encoding_of(bytes);
  Decoded result{wide != nullptr ? to_utf8(bytes, *wide, name) : std::move(bytes), wide != nullptr};
  std::string& text = result.text;
  while (text.starts_with(utf8_mark)) {
    text.erase(0, utf8_mark.size());
    result.unicode = true;
  }
  unify_line_ends(text);
  // DOS tools end a file with Ctrl-Z, and C programs that write whole buffers with NULs.
  text.erase(text.find_last_not_of("\0\x1A"sv) + 1);
  if (const std::size_t nul = text.find('\0'); nul != std::string::npos)
    fail(name, std::string_view(text).substr(0, nul), "a NUL byte; this is not a text file");
  return result;
}

}  // namespace sugi::text
