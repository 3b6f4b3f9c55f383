#include "graphviz/fonts/pango.hpp"

#include <dlfcn.h>

#include <cstring>
#include <set>
#include <string>

#include "graphviz/fonts/loading.hpp"

namespace sugi::graphviz {
namespace {

struct Rectangle {
  int x, y, width, height;
};

// Found in the copy that Graphviz has loaded. Linking to pango would load it in every run.
struct Pango {
  void* library = dlopen("libpango-1.0.so.0", RTLD_LAZY | RTLD_NOLOAD);

  template <class Function>
  Function* find(const char* name) const {
    return reinterpret_cast<Function*>(library != nullptr ? dlsym(library, name) : nullptr);
  }

  void* (*first_cluster)(void*) = find<void*(void*)>("pango_layout_get_iter");
  int (*next_cluster)(void*) = find<int(void*)>("pango_layout_iter_next_cluster");
  int (*byte_index)(void*) = find<int(void*)>("pango_layout_iter_get_index");
  void (*extents)(void*, Rectangle*, Rectangle*) =
      find<void(void*, Rectangle*, Rectangle*)>("pango_layout_iter_get_cluster_extents");
  void (*free_iterator)(void*) = find<void(void*)>("pango_layout_iter_free");
  void* (*context_of)(void*) = find<void*(void*)>("pango_layout_get_context");
  // Since pango 1.44, so it stands for all the others.
  void (*set_rounding)(void*,
                       int) = find<void(void*, int)>("pango_context_set_round_glyph_positions");
};

// Null if Graphviz has not shaped the text with a pango that has all these.
const Pango* pango_of(const ShapedText& shaped) {
  if (!shaped.has_glyphs()) return nullptr;
  static const Pango pango;
  return pango.set_rounding != nullptr ? &pango : nullptr;
}

}  // namespace

ShapedText::ShapedText(const textfont_t& font, const char* text) : font_(font) {
  // The plugin keeps a pointer to the last font's name.
  static std::set<std::string, std::less<>> names;
  const auto known = names.find(font.name);
  font_.name = c_text((known != names.end() ? known : names.emplace(font.name).first)->c_str());
  span_.font = &font_;
  span_.str = c_text(text);
  measured_ = gvtextlayout(stock_context(), &span_, nullptr) != 0;
}

ShapedText::~ShapedText() {
  if (has_glyphs() && span_.free_layout != nullptr) span_.free_layout(span_.layout);
}

std::vector<int> ShapedText::offsets() const {
  const Pango* pango = pango_of(*this);
  if (pango == nullptr) return {};
  std::vector<int> x(std::strlen(span_.str) + 1, -1);
  int width = 0;
  void* cluster = pango->first_cluster(span_.layout);
  do {
    Rectangle logical{};
    pango->extents(cluster, nullptr, &logical);
    if (const std::size_t byte = pango->byte_index(cluster); byte < x.size()) x[byte] = width;
    width += logical.width;
  } while (pango->next_cluster(cluster) != 0);
  pango->free_iterator(cluster);
  x.back() = width;
  return x;
}

Unrounded::Unrounded(textfont_t& any_font) {
  const ShapedText shaped(any_font, "a");
  const Pango* pango = pango_of(shaped);
  if (pango == nullptr) return;
  context_ = pango->context_of(shaped.span().layout);
  set_rounding_ = pango->set_rounding;
  set_rounding_(context_, 0);
}

Unrounded::~Unrounded() {
  if (set_rounding_ != nullptr) set_rounding_(context_, 1);
}

}  // namespace sugi::graphviz
