#include "graphviz/fonts/measurer.hpp"

#include <utility>

#include "graphviz/context.hpp"
#include "graphviz/fonts/font_cache.hpp"
#include "graphviz/fonts/pango.hpp"

namespace sugi::graphviz {
namespace {

// Learning a font's advances costs as much as measuring this many short labels.
constexpr std::size_t labels_per_study = 4000;
// A font that an earlier run used too is worth learning for the runs to come, a few at a time.
constexpr int studies_for_later = 3;

struct Font {
  std::string key;
  FontSizes sizes;
  bool seen_before = false;
  bool changed = false;
};

// Graphviz keeps one textfont_t for each font, size, style and colour as long as the context.
std::unordered_map<std::string, Font> fonts;
std::unordered_map<const textfont_t*, Font*> fonts_by_address;
int studies = 0;

Font& font_of(const textfont_t& font) {
  Font*& known = fonts_by_address[&font];
  if (known != nullptr) return *known;
  const std::string key =
      std::to_string(font.flags) + " " + std::to_string(font.size) + " " + font.name;
  const auto [found, is_new] = fonts.try_emplace(key);
  known = &found->second;
  if (is_new) *known = {key, load_font_sizes(key)};
  if (is_new) known->seen_before = known->sizes.centre_line > 0;
  return *known;
}

void study(Font& font, textfont_t& face) {
  ++studies;
  font.sizes.studied = true;
  const auto advances = std::make_shared<Advances>();
  if (!advances->learn(face)) return;
  font.sizes.advances = advances;
  font.sizes.of_text.clear();
}

std::optional<pointf> known_size(const FontSizes& sizes, std::string_view text) {
  if (sizes.advances)
    if (const std::optional<pointf> size = sizes.advances->size(text)) return size;
  const auto found = sizes.of_text.find(std::hash<std::string_view>()(text));
  return found != sizes.of_text.end() ? std::optional(found->second) : std::nullopt;
}

void remember(Font& font, const textspan_t& span, bool measured) {
  FontSizes& sizes = font.sizes;
  const bool pays =
      sizes.of_text.size() >= labels_per_study || (font.seen_before && studies < studies_for_later);
  if (!sizes.studied && pays) study(font, *span.font);
  sizes.centre_line = span.yoffset_centerline;
  sizes.of_text.emplace(std::hash<std::string_view>()(span.str),
                        measured ? span.size : pointf{-1, 0});
  font.changed = true;
}

}  // namespace

Flag measure_span(textspan_t* span, char** /*font_path*/) {
  Font& font = font_of(*span->font);
  span->layout = nullptr;
  span->free_layout = nullptr;
  span->yoffset_layout = 0;
  if (const std::optional<pointf> size = known_size(font.sizes, span->str)) {
    span->size = *size;
    span->yoffset_centerline = font.sizes.centre_line;
    return static_cast<Flag>(size->x >= 0);
  }
  const ShapedText shaped(*span->font, span->str);
  span->size = shaped.span().size;
  span->yoffset_centerline = shaped.span().yoffset_centerline;
  if (shaped.has_glyphs()) remember(font, *span, shaped.measured());
  return static_cast<Flag>(shaped.measured());
}

void load_fonts() {
  // pango lists fallback fonts on a thread that a fork would lose. Text that needs one waits for
  // it.
  static textfont_t font{.name = c_text("Times-Roman"), .size = 14};
  textspan_t span{.str = c_text("a\xF4\x8F\xBF\xBD"), .font = &font};
  textspan_size(context(), &span);
  const ShapedText loaded(font, span.str);
  Font& known = font_of(font);
  if (known.sizes.studied || !loaded.has_glyphs()) return;
  study(known, font);
  known.sizes.centre_line = loaded.span().yoffset_centerline;
}

void save_font_cache() {
  for (auto& entry : fonts)
    if (Font& font = entry.second; std::exchange(font.changed, false))
      save_font_sizes(font.key, font.sizes);
}

}  // namespace sugi::graphviz
