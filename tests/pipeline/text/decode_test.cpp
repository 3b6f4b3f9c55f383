#include "text/decode.hpp"

#include <gtest/gtest.h>

#include "text/utf8.hpp"

namespace sugi::text {
namespace {

using namespace std::string_literals;

template <class Text>
std::string bytes_of(const Text& units, bool big_endian) {
  constexpr int size = sizeof units[0];
  std::string bytes;
  for (const char32_t unit : units)
    for (int i = 0; i < size; ++i)
      bytes += static_cast<char>(unit >> (8 * (big_endian ? size - 1 - i : i)));
  return bytes;
}

std::string failure_of(const std::string& bytes) {
  try {
    decode(bytes, "in.gv");
  } catch (const std::runtime_error& error) {
    return error.what();
  }
  return "";
}

TEST(Decode, WideEncodingsGiveUtf8WithOrWithoutAMark) {
  for (const bool big_endian : {false, true}) {
    for (const std::string& bytes :
         {bytes_of(u"\uFEFFa\r\né€😀"s, big_endian), bytes_of(u"a\r\né€😀"s, big_endian),
          bytes_of(U"\uFEFFa\r\né€😀"s, big_endian), bytes_of(U"a\r\né€😀"s, big_endian)}) {
      const Decoded decoded = decode(bytes, "in.gv");
      EXPECT_EQ(decoded.text, "a\né€😀");
      EXPECT_TRUE(decoded.unicode);
    }
  }
}

TEST(Decode, DropsAUtf8MarkAndLeavesOtherBytes) {
  EXPECT_EQ(decode("\xEF\xBB\xBFx", "").text, "x");
  EXPECT_EQ(decode("caf\xE9", "").text, "caf\xE9");
  EXPECT_FALSE(decode("caf\xE9", "").unicode);
  EXPECT_EQ(decode("", "").text, "");
}

TEST(Decode, EveryLineEndBecomesOneLineFeed) {
  EXPECT_EQ(decode("a\r\nb\rc\r\r\nd\n\re\r\r", "").text, "a\nb\nc\nd\n\ne\n\n");
}

TEST(Decode, DropsPaddingAtTheEnd) { EXPECT_EQ(decode("a\n\x1A\0\0"s, "").text, "a\n"); }

TEST(Decode, NamesTheLineOfWhatIsNotText) {
  EXPECT_EQ(failure_of("ab\ncd\0e"s), "in.gv:2: a NUL byte; this is not a text file");
  EXPECT_EQ(failure_of(bytes_of(u"a\n\n"s, false) + "\x00\xDC"s), "in.gv:3: not valid UTF-16");
  EXPECT_EQ(failure_of(bytes_of(u"ab"s, false) + "c"), "in.gv:1: the file ends inside a character");
}

TEST(Utf8, ReadsBackEveryCharacterThatItWrites) {
  for (char32_t code = 1; code < 0x110000; code += 61) {
    std::string text;
    append_utf8(text, code);
    const bool surrogate = code >= 0xD800 && code < 0xE000;
    ASSERT_EQ(utf8_length(text + "x"), surrogate ? 0 : text.size()) << static_cast<int>(code);
  }
  for (const char* malformed : {"\x80", "\xC0\xAF", "\xE0\x80\xAF", "\xE2\x82", "\xF4\x90\x80\x80"})
    EXPECT_EQ(utf8_length(malformed), 0U);
}

}  // namespace
}  // namespace sugi::text
