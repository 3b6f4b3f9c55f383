// CSS's short colours, which no version of Graphviz reads in full, and colour lists that it would
// crash on. O(size of the values).
#include <algorithm>
#include <cctype>
#include <cstdlib>
#include <optional>
#include <set>
#include <string>
#include <string_view>
#include <utility>

#include "graphviz/reading/attributes.hpp"
#include "graphviz/reading/sanitize.hpp"

namespace sugi::graphviz {
namespace {

// Whether `at` lies in the value of `color` or `bgcolor` in a tag.
bool is_in_colour_attribute(std::string_view html, std::size_t at) {
  // No colour, with the name of its attribute, is longer than this.
  constexpr std::size_t reach = 100;
  std::string_view before = html.substr(at - std::min(at, reach), std::min(at, reach));
  const std::size_t quote = before.find_last_of("\"'<>");
  if (quote == std::string_view::npos || before[quote] == '<' || before[quote] == '>') return false;
  before = before.substr(0, quote);
  std::string name(before.substr(0, before.find_last_not_of(" \t\n=") + 1));
  for (char& letter : name) letter |= ' ';
  return name.ends_with("color");
}

// Nothing if the value has no short colour.
std::optional<std::string> spelt_out(std::string_view value, bool is_html) {
  std::string result;
  std::size_t copied = 0;
  bool in_tag = false;
  for (std::size_t at = value.find('#') != std::string_view::npos ? 0 : value.size();
       at < value.size(); ++at) {
    if (value[at] == '<' || value[at] == '>') in_tag = value[at] == '<';
    if (value[at] != '#') continue;
    const std::size_t end =
        std::min(value.find_first_not_of("0123456789abcdefABCDEF", at + 1), value.size());
    const std::string_view digits = value.substr(at + 1, end - at - 1);
    if (digits.size() != 3 && digits.size() != 4) continue;
    if (end < value.size() && std::isalpha(static_cast<unsigned char>(value[end])) != 0) continue;
    if (is_html && !(in_tag && is_in_colour_attribute(value, at))) continue;
    result += value.substr(copied, at + 1 - copied);
    for (const char digit : digits) result.append(2, digit);
    copied = end;
  }
  if (copied == 0) return std::nullopt;
  return std::move(result.append(value.substr(copied)));
}

// In a list, ";" starts a colour's share. Nothing if each is a number from 0.
std::optional<std::string> without_bad_shares(std::string_view value, bool is_html) {
  if (value.find(';') == std::string_view::npos) return std::nullopt;
  std::string result(value);
  bool in_tag = false;
  bool in_entity = false;
  for (std::size_t at = 0; at < result.size(); ++at) {
    if (result[at] == '<' || result[at] == '>') in_tag = result[at] == '<';
    if (is_html && result[at] == '&') in_entity = true;
    if (result[at] != ';' || std::exchange(in_entity, false)) continue;
    if (is_html && !(in_tag && is_in_colour_attribute(result, at))) continue;
    char* end = nullptr;
    if (std::strtod(&result[at + 1], &end) >= 0 && end != &result[at + 1]) continue;
    result.erase(at, result.find_first_of(is_html ? ":\"'" : ":", at) - at);
    --at;
  }
  return result.size() < value.size() ? std::optional(std::move(result)) : std::nullopt;
}

std::optional<std::string> mended(std::string_view value, bool is_html,
                                  std::set<std::string>& warned) {
  const std::optional<std::string> sound = without_bad_shares(value, is_html);
  if (!sound) return spelt_out(value, is_html);
  if (const auto [known, is_new] = warned.emplace(value); is_new)
    warn("a share after \";\" in a colour is no number from 0, and is ignored: " +
         known->substr(0, 80));
  return spelt_out(*sound, is_html).value_or(*sound);
}

// Defaults change with the values, so that -Tdot does not repeat a colour on every object. An outer
// graph comes first, so a default that is still short is the subgraph's own.
void spell_out_defaults(const std::vector<Agraph_t*>& graphs, int kind, const char* name,
                        std::set<std::string>& warned) {
  for (Agraph_t* graph : graphs)
    if (const Agsym_t* symbol = agattr(graph, kind, c_text(name), nullptr); symbol != nullptr)
      if (std::optional<std::string> colours = mended(symbol->defval, false, warned))
        agattr(graph, kind, c_text(name), colours->data());
}

}  // namespace

void spell_out_colours(Agraph_t* root, int kind, const std::vector<Agraph_t*>& graphs,
                       const std::vector<void*>& objects) {
  std::set<std::string> warned;
  for (const char* name :
       {"color", "fillcolor", "fontcolor", "bgcolor", "pencolor", "labelfontcolor"}) {
    const Property property(root, kind, name);
    if (!property.declared()) continue;
    spell_out_defaults(graphs, kind, name, warned);
    for (void* object : objects)
      if (const std::optional<std::string> colours = mended(property.text(object), false, warned))
        property.set(object, colours->c_str());
  }
  for (const char* name : {"label", "xlabel", "headlabel", "taillabel"}) {
    const Property label(root, kind, name);
    if (!label.declared()) continue;
    for (void* object : objects)
      if (const Value text = label.text(object); aghtmlstr(text.c_str()) != 0)
        if (const std::optional<std::string> html = mended(text, true, warned))
          label.set_html(object, *html);
  }
}

}  // namespace sugi::graphviz
