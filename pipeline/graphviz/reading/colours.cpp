// CSS's short colours, which no version of Graphviz reads in full. O(size of the values).
#include <algorithm>
#include <cctype>
#include <optional>
#include <string>
#include <string_view>
#include <utility>

#include "graphviz/reading/attributes.hpp"
#include "graphviz/reading/sanitize.hpp"

namespace sugi::graphviz {
namespace {

// Whether the "#" at `at` starts the value of `color` or `bgcolor` in a tag, or its second colour.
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

// Defaults change with the values, so that -Tdot does not repeat a colour on every object. An outer
// graph comes first, so a default that is still short is the subgraph's own.
void spell_out_defaults(const std::vector<Agraph_t*>& graphs, int kind, const char* name) {
  for (Agraph_t* graph : graphs)
    if (const Agsym_t* symbol = agattr(graph, kind, c_text(name), nullptr); symbol != nullptr)
      if (std::optional<std::string> colours = spelt_out(symbol->defval, false))
        agattr(graph, kind, c_text(name), colours->data());
}

}  // namespace

void spell_out_colours(Agraph_t* root, int kind, const std::vector<Agraph_t*>& graphs,
                       const std::vector<void*>& objects) {
  for (const char* name :
       {"color", "fillcolor", "fontcolor", "bgcolor", "pencolor", "labelfontcolor"}) {
    const Property property(root, kind, name);
    if (!property.declared()) continue;
    spell_out_defaults(graphs, kind, name);
    for (void* object : objects)
      if (const std::optional<std::string> colours = spelt_out(property.text(object), false))
        property.set(object, colours->c_str());
  }
  for (const char* name : {"label", "xlabel", "headlabel", "taillabel"}) {
    const Property label(root, kind, name);
    if (!label.declared()) continue;
    for (void* object : objects)
      if (const Value text = label.text(object); aghtmlstr(text.c_str()) != 0)
        if (const std::optional<std::string> html = spelt_out(text, true))
          label.set_html(object, *html);
  }
}

}  // namespace sugi::graphviz
