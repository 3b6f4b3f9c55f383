// Reads and writes single UTF-8 characters.
#pragma once

#include <string>
#include <string_view>

namespace sugi::text {

void append_utf8(std::string& text, char32_t code);

/// The bytes in the character that `text` starts with; 0 if they are not valid UTF-8.
std::size_t utf8_length(std::string_view text);

}  // namespace sugi::text
