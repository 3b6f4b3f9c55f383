#include "engine/words.hpp"

#include <algorithm>
#include <array>
#include <charconv>
#include <cmath>
#include <numeric>

#include "engine/error.hpp"
#include "text/utf8.hpp"

namespace sugi::engine {
namespace {

// Levenshtein's distance, with a swap of neighbours as one slip. O(|a| |b|).
std::size_t edit_distance(std::string_view a, std::string_view b) {
  std::vector<std::vector<std::size_t>> slips(a.size() + 1, std::vector<std::size_t>(b.size() + 1));
  std::iota(slips[0].begin(), slips[0].end(), 0);
  for (std::size_t i = 1; i <= a.size(); ++i) {
    slips[i][0] = i;
    for (std::size_t j = 1; j <= b.size(); ++j) {
      slips[i][j] = std::min({slips[i - 1][j - 1] + (a[i - 1] == b[j - 1] ? 0 : 1),
                              slips[i - 1][j] + 1, slips[i][j - 1] + 1});
      if (i > 1 && j > 1 && a[i - 1] == b[j - 2] && a[i - 2] == b[j - 1])
        slips[i][j] = std::min(slips[i][j], slips[i - 2][j - 2] + 1);
    }
  }
  return slips.back().back();
}

std::string_view after_slash(std::string_view name) { return name.substr(name.find('/') + 1); }

// Counts a name that is cut short, or lacks its library, as one slip.
std::size_t unlikeness(std::string_view word, std::string_view known) {
  const bool part =
      word.size() >= 3 && (known.starts_with(word) || after_slash(known) == after_slash(word));
  return std::min(edit_distance(word, known), part ? 1 : std::string::npos);
}

double parse_in_range(std::string_view text, double least, double most, bool whole,
                      const std::string& where) {
  const auto value = parse_number(text);
  if (value && *value >= least && *value <= most && (!whole || *value == std::floor(*value)))
    return *value;
  throw std::runtime_error(where + " must be " + (whole ? "an integer" : "a number") + " from " +
                           number_text(least) + " to " + number_text(most) + ", not " +
                           quote(text));
}

}  // namespace

Words split(std::string_view text, char separator) {
  Words words;
  while (!text.empty()) {
    const std::size_t length = std::min(text.find(separator), text.size());
    if (length > 0) words.emplace_back(text.substr(0, length));
    text.remove_prefix(std::min(length + 1, text.size()));
  }
  return words;
}

bool has(const Words& words, std::string_view word) {
  return std::find(words.begin(), words.end(), word) != words.end();
}

std::string join(const Words& words, std::string_view separator) {
  std::string text;
  for (const std::string& word : words) text.append(&word == words.data() ? "" : separator) += word;
  return text;
}

std::string enumerate(const Words& words, std::string_view conjunction) {
  if (words.size() < 2) return join(words, "");
  return join({words.begin(), words.end() - 1}, ", ") + " " + std::string(conjunction) + " " +
         words.back();
}

std::string suggest(std::string_view word, const Words& known) {
  constexpr std::size_t longest_name = 100;
  constexpr std::size_t most_listed = 16;
  const std::string typed = lower_case(word.substr(0, longest_name));
  const std::string* nearest = nullptr;
  // With more than one slip in four letters, unrelated words would pass for each other.
  std::size_t least = std::max<std::size_t>(1, after_slash(typed).size() / 4) + 1;
  for (const std::string& name : known) {
    if (const std::size_t distance = unlikeness(typed, name); distance < least) {
      least = distance;
      nearest = &name;
    }
  }
  if (nearest != nullptr) return "; did you mean " + *nearest + "?";
  return known.empty() || known.size() > most_listed ? "" : "; use " + enumerate(known, "or");
}

std::string number_text(double value) {
  std::array<char, 32> digits{};
  const bool whole = std::abs(value) < 1e16 && value == std::floor(value);
  const auto written = whole ? std::to_chars(digits.begin(), digits.end(), std::llround(value))
                             : std::to_chars(digits.begin(), digits.end(), value);
  return {digits.data(), written.ptr};
}

std::optional<double> parse_number(std::string_view text) {
  if (text.starts_with('+')) text.remove_prefix(1);
  double value = 0;
  const auto [end, error] = std::from_chars(text.begin(), text.end(), value);
  if (error != std::errc() || end != text.end() || !std::isfinite(value)) return std::nullopt;
  return value;
}

double parse_real(std::string_view text, double least, double most, const std::string& where) {
  return parse_in_range(text, least, most, false, where);
}

std::int64_t parse_integer(std::string_view text, double least, double most,
                           const std::string& where) {
  constexpr double exact = 0x1p53;
  return std::llround(
      parse_in_range(text, std::max(least, -exact), std::min(most, exact), true, where));
}

bool parse_flag(std::string_view text, const std::string& where) {
  const std::string word = lower_case(text);
  if (has({"true", "yes", "on", "1"}, word)) return true;
  if (has({"false", "no", "off", "0"}, word)) return false;
  throw std::runtime_error(where + " must be true or false, not " + quote(text));
}

std::string lower_case(std::string_view text) {
  std::string lower(text);
  for (char& letter : lower)
    if (letter >= 'A' && letter <= 'Z') letter += 'a' - 'A';
  return lower;
}

std::string quote(std::string_view text) {
  constexpr std::string_view hex = "0123456789abcdef";
  std::string quoted = "\"";
  while (!text.empty()) {
    const auto byte = static_cast<unsigned char>(text.front());
    const std::size_t length = text::utf8_length(text);
    if (byte == '\n') {
      quoted += "\\n";
    } else if (byte < ' ' || length == 0) {
      quoted.append("\\u00").append({hex[byte / 16], hex[byte % 16]});
    } else {
      if (byte == '"' || byte == '\\') quoted += '\\';
      quoted += text.substr(0, length);
    }
    text.remove_prefix(std::max<std::size_t>(length, 1));
  }
  return quoted + '"';
}

}  // namespace sugi::engine
