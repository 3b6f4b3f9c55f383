// Record and HTML labels that Graphviz's label parsers would not survive. O(size of the labels).
#include <algorithm>
#include <cstdlib>
#include <string>
#include <string_view>

#include "graphviz/reading/attributes.hpp"
#include "graphviz/reading/sanitize.hpp"
#include "text/utf8.hpp"

namespace sugi::graphviz {
namespace {

// Graphviz visits each square of the grid that a cell covers, and keeps it in a tree.
constexpr std::int64_t most_spanned_squares = 1'000'000;
// Sizing a table takes it quadratic time in the rows and the columns: seconds for this many.
constexpr std::int64_t most_added_lines = 10'000;

std::int64_t record_depth(std::string_view label) {
  std::int64_t depth = 0;
  std::int64_t deepest = 0;
  for (std::size_t at = 0; at < label.size(); ++at) {
    if (label[at] == '{') deepest = std::max(deepest, ++depth);
    if (label[at] == '}') --depth;
    if (label[at] == '\\') ++at;
  }
  return deepest;
}

bool starts_with_any_case(std::string_view text, std::string_view lower) {
  return text.size() >= lower.size() &&
         std::equal(lower.begin(), lower.end(), text.begin(),
                    [](char wanted, char any) { return wanted == (any | ' '); });
}

// The number in `rest` if that starts with `attribute`="number", else 1. `rest` ends at a NUL.
std::int64_t span_in(std::string_view rest, std::string_view attribute) {
  if (!starts_with_any_case(rest, attribute)) return 1;
  const std::size_t quote = rest.find_first_not_of(" \t\r\n=", attribute.size());
  if (quote == std::string_view::npos || (rest[quote] != '"' && rest[quote] != '\'')) return 1;
  // XML may spell any digit as a character reference.
  std::string value;
  for (const char* at = rest.data() + quote + 1; *at != '\0' && *at != rest[quote]; ++at) {
    if (at[0] != '&' || at[1] != '#') {
      value += *at;
      continue;
    }
    const bool hex = at[2] == 'x';
    char* end = nullptr;
    value += static_cast<char>(std::strtol(at + (hex ? 3 : 2), &end, hex ? 16 : 10));
    if (*end != ';') break;
    at = end;
  }
  return std::clamp(std::atol(value.c_str()), 1L, 65535L);
}

void check_html(std::string_view html, const engine::Limit& nesting) {
  std::int64_t depth = 0;
  std::int64_t squares = 0;
  std::int64_t in_cell = 1;
  std::int64_t added_columns = 0;  // in this row
  for (std::size_t at = 0; at + 1 < html.size(); ++at) {
    const std::string_view rest = html.substr(at);
    if (rest.starts_with("</") || rest.starts_with("/>"))
      --depth;
    else if (rest[0] == '<' && rest[1] != '!')
      nesting.check(++depth);
    if (rest[0] == '<') in_cell = 1;
    if (rest[0] == '<' && starts_with_any_case(rest.substr(1), "tr")) added_columns = 0;
    if (rest[0] != 'c' && rest[0] != 'C' && rest[0] != 'r' && rest[0] != 'R') continue;
    const std::int64_t columns = span_in(rest, "colspan");
    const std::int64_t rows = span_in(rest, "rowspan");
    squares += in_cell * (columns * rows - 1);
    in_cell *= columns * rows;
    if (squares > most_spanned_squares)
      throw std::runtime_error("cells whose colspan and rowspan cover more than " +
                               std::to_string(most_spanned_squares) + " squares");
    added_columns += columns - 1;
    if (std::max(added_columns, rows - 1) > most_added_lines)
      throw std::runtime_error("a row whose colspan or rowspan adds more than " +
                               std::to_string(most_added_lines) + " columns or rows");
  }
}

// In other labels Graphviz takes such bytes for Latin-1, with a warning. In HTML it gives up.
void mend_encoding(const Property& label, void* object) {
  const std::string_view html = label.text(object);
  std::string mended;
  for (std::string_view rest = html; !rest.empty();) {
    const std::size_t length = text::utf8_length(rest);
    if (length == 0) text::append_utf8(mended, static_cast<unsigned char>(rest[0]));
    mended += rest.substr(0, length);
    rest.remove_prefix(std::max<std::size_t>(length, 1));
  }
  if (mended.size() == html.size()) return;
  warn("Invalid UTF8 found in label of " + describe(object) +
       " - treated as Latin-1. Perhaps \"-Gcharset=latin1\" is needed?");
  label.set_html(object, mended);
}

}  // namespace

void check_labels(Agraph_t* root, int kind, const std::vector<void*>& objects,
                  const engine::Limit& nesting) {
  const Property shape(root, kind, "shape");
  const bool assumes_utf8 = attribute_of(root, "charset").empty();
  for (const char* name : {"label", "xlabel", "headlabel", "taillabel"}) {
    const Property label(root, kind, name);
    if (!label.declared()) continue;
    for (void* object : objects) {
      const Value text = label.text(object);
      const bool is_html = aghtmlstr(text.c_str()) != 0;
      try {
        if (is_html) check_html(text, nesting);
        if (std::ssize(text) > nesting.value && shape.text(object).ends_with("record"))
          nesting.check(record_depth(text));
      } catch (const std::runtime_error& error) {
        throw engine::LimitExceeded("the label of " + describe(object) + " has " + error.what());
      }
      if (is_html && assumes_utf8) mend_encoding(label, object);
    }
  }
}

}  // namespace sugi::graphviz
