#include "graphviz/painting/numbers.hpp"

#include <array>
#include <charconv>
#include <cmath>
#include <cstdint>
#include <cstring>

namespace sugi::graphviz {
namespace {

constexpr std::array<double, 5> powers_of_ten{1, 10, 100, 1000, 10000};

constexpr std::array<char, 200> digit_pairs = [] {
  std::array<char, 200> pairs{};
  for (std::size_t at = 0; at < pairs.size(); ++at)
    pairs[at] = static_cast<char>('0' + (at % 2 == 0 ? at / 20 : at / 2 % 10));
  return pairs;
}();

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
  auto units =
      static_cast<std::uint64_t>(static_cast<std::int64_t>(scaled < 1e11 ? scaled + 0.5 : 0));
  // Near a tie, the multiplication may have rounded across it.
  if (!(std::abs(scaled - static_cast<double>(units)) < 0.4999))
    return append_exactly(text, value, std::chars_format::fixed, decimals);
  // From the last digit to the first, two at a time where that is possible.
  std::array<char, 24> digits;
  char* first = digits.end();
  for (int place = 0; place < decimals; ++place, units /= 10)
    if (units % 10 != 0 || first != digits.end()) *--first = static_cast<char>('0' + units % 10);
  if (first != digits.end()) *--first = '.';
  for (; units >= 100; units /= 100) std::memcpy(first -= 2, &digit_pairs[2 * (units % 100)], 2);
  std::memcpy(first - 2, &digit_pairs[2 * units], 2);
  first -= units < 10 ? 1 : 2;
  if (value <= -1e-8) *--first = '-';
  text.append(first, digits.end() - first);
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
