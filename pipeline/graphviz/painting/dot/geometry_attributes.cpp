#include "graphviz/painting/dot/geometry_attributes.hpp"

#include <array>
#include <cstdio>

#include "graphviz/painting/numbers.hpp"
#include "graphviz/reading/attributes.hpp"

namespace sugi::graphviz {
namespace {

void append_point(std::string& text, Agraph_t* root, pointf p, pointf shift = {}) {
  append_position(text, p.x + shift.x);
  text += ',';
  append_position(text, shown_y(root, p.y + shift.y));
}

void append_box(std::string& text, Agraph_t* root, const boxf& box, pointf shift = {}) {
  append_point(text, root, box.LL, shift);
  text += ',';
  append_point(text, root, box.UR, shift);
}

std::string inches(double points) {
  std::array<char, 32> text{};
  std::snprintf(text.data(), text.size(), "%.2f", points / points_per_inch);
  return text.data();
}

void set_on_graphs(Agraph_t* root) {
  for (std::vector<Agraph_t*> waiting{root}; !waiting.empty();) {
    Agraph_t* graph = waiting.back();
    waiting.pop_back();
    for (int i = 1; i <= GD_n_cluster(graph); ++i) waiting.push_back(GD_clust(graph)[i]);
    std::string text;
    append_box(text, root, GD_bb(graph));
    set_attribute(graph, "bb", text);
    const textlabel_t* label = GD_label(graph);
    if (label == nullptr || label->text[0] == '\0') continue;
    text.clear();
    append_point(text, root, label->pos);
    set_attribute(graph, "lp", text);
    set_attribute(graph, "lwidth", inches(label->dimen.x));
    set_attribute(graph, "lheight", inches(label->dimen.y));
  }
}

void append_fields(std::string& text, Agraph_t* root, void* node) {
  if (std::string_view(ND_shape(node)->name) != "record") return;
  for (std::vector waiting{static_cast<field_t*>(ND_shape_info(node))}; !waiting.empty();) {
    const field_t& field = *waiting.back();
    waiting.pop_back();
    for (int i = field.n_flds - 1; i >= 0; --i) waiting.push_back(field.fld[i]);
    if (field.n_flds > 0) continue;
    if (!text.empty()) text += ' ';
    append_box(text, root, field.b, ND_coord(node));
  }
}

// An edge of ours has one spline.
void append_route(std::string& text, Agraph_t* root, void* edge) {
  if (ED_spl(edge) == nullptr) return;
  const ::bezier& spline = ED_spl(edge)->list[0];
  const auto append = [&](const char* mark, pointf p) {
    if (!text.empty()) text += ' ';
    append_point(text += mark, root, p);
  };
  if (spline.sflag != 0) append("s,", spline.sp);
  if (spline.eflag != 0) append("e,", spline.ep);
  for (int i = 0; i < spline.size; ++i) append("", spline.list[i]);
}

}  // namespace

ComputedAttributes geometry_attributes(Agraph_t* root) {
  set_on_graphs(root);
  const auto place_of = [root](const char* name, textlabel_t* (*label_of)(void*)) {
    return Computed{name, [=](void* object, std::string& text) {
                      if (const textlabel_t* label = label_of(object); label != nullptr)
                        append_point(text, root, label->pos);
                    }};
  };
  const auto size_of = [](const char* name, double (*points_of)(void*)) {
    return Computed{name, [=](void* node, std::string& text) {
                      append_position(text, points_of(node) / points_per_inch);
                    }};
  };
  return {
      {{"pos", [=](void* node, std::string& text) { append_point(text, root, ND_coord(node)); }},
       {"rects", [=](void* node, std::string& text) { append_fields(text, root, node); }},
       size_of("width", [](void* node) { return ND_xsize(node); }),
       size_of("height", [](void* node) { return ND_ysize(node); }),
       place_of("xlp", [](void* node) { return ND_xlabel(node); })},
      {{"pos", [=](void* edge, std::string& text) { append_route(text, root, edge); }},
       place_of("lp", [](void* edge) { return ED_label(edge); }),
       place_of("xlp", [](void* edge) { return ED_xlabel(edge); }),
       place_of("head_lp", [](void* edge) { return ED_head_label(edge); }),
       place_of("tail_lp", [](void* edge) { return ED_tail_label(edge); })}};
}

}  // namespace sugi::graphviz
