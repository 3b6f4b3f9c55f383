#include "graphviz/painting/numbers.hpp"

#include <array>
#include <charconv>
#include <cmath>
#include <cstdint>

namespace sugi::graphviz {
namespace {

constexpr std::array<double, 5> powers_of_ten{1, 10, 100, 1000, 10000};

void append_exactly(std::string& text, double value, std::chars_format format, int precision) {
  std::array<char, 330> digits{};
  const char* end = std::to_chars(digits.begin(), digits.end(), value, format, precision).ptr;
  if (format == std::chars_format::fixed && precision > 0 && std::isfinite(value)) {
    while (end[-1] == '0') --end;
    if (end[-1] == '.') --end;
  }
  text.append(digits.data(), end - digits.data());
}

}  // namespace

void append_fixed(std::string& text, double value, int decimals) {
  const double scaled = std::abs(value) * powers_of_ten[decimals];
  auto units = static_cast<std::int64_t>(scaled < 1e11 ? scaled + 0.5 : 0);
  // Near a tie, the multiplication may have rounded across it.
  if (!(std::abs(scaled - static_cast<double>(units)) < 0.4999))
    return append_exactly(text, value, std::chars_format::fixed, decimals);
  for (; decimals > 0 && units % 10 == 0; --decimals) units /= 10;
  std::array<char, 24> digits{};
  char* first = digits.end();
  for (int place = 0; units > 0 || place <= decimals; ++place, units /= 10) {
    if (place == decimals && place > 0) *--first = '.';
    *--first = static_cast<char>('0' + units % 10);
  }
  if (value <= -1e-8) *--first = '-';
  text.append(first, digits.end());
}

void append_position(std::string& text, double value) {
  const double size = std::abs(value);
  if (size < 1) return append_exactly(text, value, std::chars_format::general, 5);
  append_fixed(text, value, size < 10 ? 4 : size < 100 ? 3 : size < 1000 ? 2 : 1);
}

void append_hex(std::string& text, std::span<const unsigned char> bytes) {
  for (const unsigned char byte : bytes)
    for (const int digit : {byte / 16, byte % 16}) text += "0123456789abcdef"[digit];
}

}  // namespace sugi::graphviz
