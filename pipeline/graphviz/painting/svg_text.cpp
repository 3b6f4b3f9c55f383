#include "graphviz/painting/svg_text.hpp"

#include <cstddef>

namespace sugi::graphviz {
namespace {

// Null for a letter that the value of an attribute may hold.
const char* entity_in_value(char letter) {
  switch (letter) {
    case '<': return "&lt;";
    case '>': return "&gt;";
    case '"': return "&quot;";
    case '\'': return "&#39;";
    default: return nullptr;
  }
}

// A viewer would show a run of spaces as one.
const char* entity_in_text(char letter, char before) {
  switch (letter) {
    case '&': return "&amp;";
    case '-': return "&#45;";
    case '\n': return "&#10;";
    case '\r': return "&#13;";
    case ' ': return before == ' ' ? "&#160;" : nullptr;
    default: return entity_in_value(letter);
  }
}

void append_letter(std::string& text, char letter, const char* entity) {
  if (entity != nullptr)
    text += entity;
  else
    text += letter;
}

template <class Value>
void append_bytes(std::string& key, const Value& value) {
  key.append(reinterpret_cast<const char*>(&value), sizeof value);
}

// All that the start tag depends on, apart from the place.
void describe_style(std::string& key, const textspan_t& span, const gvcolor_t& colour) {
  key.assign(span.font->name) += '\0';
  append_bytes(key, span.font->size);
  append_bytes(key, static_cast<unsigned>(span.font->flags));
  append_bytes(key, span.just);
  append_bytes(key, colour.type);
  if (colour.type == COLOR_STRING)
    key += colour.u.string;
  else
    append_bytes(key, colour.u.rgba);
}

}  // namespace

std::string escaped_value(std::string_view text) {
  std::string safe;
  for (const char letter : text) append_letter(safe, letter, entity_in_value(letter));
  return safe;
}

// Graphviz writes the name of a font that it does not know without escaping it.
void SvgText::paint_with_stock(GVJ_t* job, pointf place, textspan_t* span) const {
  if (span->font->postscript_alias != nullptr) return stock_(job, place, span);
  std::string name = escaped_value(span->font->name);
  textfont_t font = *span->font;
  font.name = name.data();
  textspan_t safe = *span;
  safe.font = &font;
  stock_(job, place, &safe);
}

void SvgText::paint(GVJ_t* job, pointf place, textspan_t* span) {
  // Text along an edge has no coordinates.
  if (job->obj->labeledgealigned != 0) return paint_with_stock(job, place, span);
  describe_style(key_, *span, job->obj->pencolor);
  const auto known = styles_.find(key_);
  if (known == styles_.end()) {
    const std::size_t start = stream_.text().size();
    paint_with_stock(job, place, span);
    std::string_view tag = stream_.text().substr(start);
    tag = tag.substr(0, tag.find('>') + 1);
    const std::size_t y = tag.find(" y=\"") + 4;
    styles_[key_] = {std::string(tag.substr(0, tag.find(" x=\"") + 4)),
                     std::string(tag.substr(tag.find('"', y)))};
    return;
  }
  append_coordinate(element_ = known->second.before, place.x);
  append_coordinate(element_ += "\" y=\"", -(place.y + span->yoffset_centerline));
  element_ += known->second.after;
  for (char before = 0; const char letter : std::string_view(span->str)) {
    append_letter(element_, letter, entity_in_text(letter, before));
    before = letter;
  }
  stream_.write(element_ += "</text>\n");
}

}  // namespace sugi::graphviz
