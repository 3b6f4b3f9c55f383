// Graphviz's headers, and what its libraries export without declaring. These are the signatures
// and values of version 2.42; CMakeLists.txt refuses versions that changed them.
#pragma once

#include <gvc.h>
#include <gvplugin_layout.h>
#include <gvplugin_render.h>
#include <gvplugin_textlayout.h>

extern "C" {
extern int State, EdgeLabelsDone, Nop, Y_invert;
extern unsigned char Reduce;
extern double PSinputscale;
extern const char** Lib;
extern const char *HTTPServerEnVar, *Gvfilepath, *Gvimagepath;

void aglexbad();
Agattr_t* agattrrec(void* object);
Agdatadict_t* agdatadict(Agraph_t* graph, int create);

void graph_init(Agraph_t* graph, boolean use_rankdir);
void gv_initShapes();
void gv_fixLocale(int set);
void do_graph_label(Agraph_t* graph);
void common_init_node(Agnode_t* node);
int common_init_edge(Agedge_t* edge);
void gv_nodesize(Agnode_t* node, boolean flip);
void gv_cleanup_node(Agnode_t* node);
void gv_cleanup_edge(Agedge_t* edge);
void free_label(textlabel_t* label);
int is_a_cluster(Agraph_t* graph);
boolean mapBool(const char* text, boolean otherwise);
void setEdgeType(Agraph_t* graph, int otherwise);
void arrow_flags(Agedge_t* edge, int* tail, int* head);
double arrow_length(Agedge_t* edge, int flags);
bezier* new_spline(Agedge_t* edge, int size);
const char* safefile(const char* name);
void emit_once_reset();
char* latin1ToUTF8(char* text);
char* xml_url_string(char* text);
void* init_xdot(Agraph_t* graph);
boxf xdotBB(Agraph_t* graph);

pointf textspan_size(GVC_t* context, textspan_t* span);
boolean gvtextlayout(GVC_t* context, textspan_t* span, char** font_path);
gvplugin_available_t* gvplugin_load(GVC_t* context, api_t api, const char* name);
char* gvplugin_list(GVC_t* context, api_t api, const char* name);
boolean gvjobs_output_langname(GVC_t* context, const char* format);
GVJ_t* gvjobs_first(GVC_t* context);
void gvjobs_delete(GVC_t* context);
size_t gvwrite(GVJ_t* job, const char* bytes, size_t count);
void get_gradient_points(pointf* points, pointf* extent, int count, float angle, int flags);
void gvrender_set_pencolor(GVJ_t* job, char* name);
void gvrender_set_fillcolor(GVJ_t* job, char* name);
void gvrender_ellipse(GVJ_t* job, pointf* centre_and_corner, int count, int filled);
int gvrender_select(GVJ_t* job, const char* format);
}

namespace sugi::graphviz {

inline constexpr double points_per_inch = 72;

// Bits of GD_label_pos.
inline constexpr int label_at_top = 1;
inline constexpr int label_at_left = 2;
inline constexpr int label_at_right = 4;
/// What dot adds to the size of a graph's or cluster's label.
inline constexpr pointf label_padding{16, 8};

// Values of a painter's `filled`, beside 0 and 1.
inline constexpr int linear_gradient = 2;
inline constexpr int radial_gradient = 3;

/// The `splines` attribute, as setEdgeType leaves it in GD_flags.
enum class Splines : unsigned char { none, line, curved, polyline, ortho, spline, compound };

/// Graphviz takes `char*` for text that it only reads.
inline char* c_text(const char* text) { return const_cast<char*>(text); }

/// Gives a graph, node or edge the record that Graphviz's GD_, ND_ and ED_ macros read.
inline void bind_record(Agraph_t* graph) {
  agbindrec(graph, c_text("Agraphinfo_t"), sizeof(Agraphinfo_t), TRUE);
}
inline void bind_record(Agnode_t* node) {
  agbindrec(node, c_text("Agnodeinfo_t"), sizeof(Agnodeinfo_t), TRUE);
}
inline void bind_record(Agedge_t* edge) {
  agbindrec(edge, c_text("Agedgeinfo_t"), sizeof(Agedgeinfo_t), TRUE);
}

}  // namespace sugi::graphviz
