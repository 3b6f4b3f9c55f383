// Lists of words, numbers as text, and suggestions for misspelt names.
#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace sugi::engine {

using Words = std::vector<std::string>;

/// Leaves out empty parts.
Words split(std::string_view text, char separator = ' ');
bool has(const Words& words, std::string_view word);
std::string join(const Words& words, std::string_view separator);
/// "a, b and c", for the conjunction "and".
std::string enumerate(const Words& words, std::string_view conjunction);

/// "; did you mean X?" if one of `known` is near `word`, else a short list of them, else nothing.
std::string suggest(std::string_view word, const Words& known);

/// The shortest text that reads back as `value`; whole numbers have no exponent.
std::string number_text(double value);
/// Nothing unless all of `text` is a finite number.
std::optional<double> parse_number(std::string_view text);
/// Throws, naming `where`, unless `text` is a number in the range.
double parse_real(std::string_view text, double least, double most, const std::string& where);
std::int64_t parse_integer(std::string_view text, double least, double most,
                           const std::string& where);
bool parse_flag(std::string_view text, const std::string& where);

std::string lower_case(std::string_view text);
/// A JSON string, which YAML reads too. Bytes that are not UTF-8 are taken as Latin-1.
std::string quote(std::string_view text);

}  // namespace sugi::engine
