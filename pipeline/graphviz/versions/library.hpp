// Graphviz's headers, and one interface to what its libraries export without a header.
//
// This folder holds all that differs between versions of Graphviz. Each test of the version names
// the release that made the change, but only the versions in find.cmake were tried. The compiler
// cannot check the declarations here and in library.cpp: to add a version, compare each with that
// version's source.
#pragma once

#include <gvc.h>
#include <gvplugin_layout.h>
#include <gvplugin_render.h>
#include <gvplugin_textlayout.h>

#include <cstddef>
#include <string>
#include <string_view>

namespace sugi::graphviz {

/// A truth value, as Graphviz passes it.
#if SUGI_GRAPHVIZ_MAJOR < 3
using Flag = unsigned char;
#else
using Flag = bool;
#endif

/// The type of a route's number of points, and that of its bits for arrowheads.
using PointCount = decltype(::bezier::size);
using ArrowFlags = decltype(::bezier::sflag);

}  // namespace sugi::graphviz

// These have meant the same in every version that was tried.
extern "C" {
extern int State, EdgeLabelsDone, Nop;
extern double PSinputscale;
extern const char** Lib;
extern const char* Gvimagepath;

void graph_init(Agraph_t* graph, sugi::graphviz::Flag use_rankdir);
void do_graph_label(Agraph_t* graph);
void common_init_node(Agnode_t* node);
void gv_cleanup_node(Agnode_t* node);
void gv_cleanup_edge(Agedge_t* edge);
void free_label(textlabel_t* label);
void setEdgeType(Agraph_t* graph, int otherwise);
void emit_once_reset();
char* latin1ToUTF8(char* text);
void* init_xdot(Agraph_t* graph);
boxf xdotBB(Agraph_t* graph);

pointf textspan_size(GVC_t* context, textspan_t* span);
sugi::graphviz::Flag gvtextlayout(GVC_t* context, textspan_t* span, char** font_path);
char* gvplugin_list(GVC_t* context, api_t api, const char* name);
sugi::graphviz::Flag gvjobs_output_langname(GVC_t* context, const char* format);
GVJ_t* gvjobs_first(GVC_t* context);
void gvjobs_delete(GVC_t* context);
std::size_t gvwrite(GVJ_t* job, const char* bytes, std::size_t count);
int gvrender_select(GVJ_t* job, const char* format);
void gvrender_set_pencolor(GVJ_t* job, char* name);
void gvrender_set_fillcolor(GVJ_t* job, char* name);

// Only for painting/dot/, which is built only against 2.42.
#if SUGI_GRAPHVIZ_MAJOR < 3
extern int Y_invert;
Agattr_t* agattrrec(void* object);
Agdatadict_t* agdatadict(Agraph_t* graph, int create);
void get_gradient_points(pointf* points, pointf* extent, int count, float angle, int flags);
#endif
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

/// Whether painting/dot/ writes this version's bytes. Elsewhere Graphviz's own writers run.
inline constexpr bool has_own_dot_painters = SUGI_GRAPHVIZ_MAJOR < 3;
/// Whether DOT output leaves out the values that are defaults of the subgraph, not of the root.
inline constexpr bool omits_subgraph_defaults = std::string_view(SUGI_GRAPHVIZ_VERSION) == "2.42.4";
/// Whether Graphviz's SVG painter escapes links itself, and writes "none" for "transparent".
inline constexpr bool svg_escapes_links = SUGI_GRAPHVIZ_MAJOR >= 3;
inline constexpr bool svg_hides_transparent = SUGI_GRAPHVIZ_MAJOR >= 3;
/// Whether it writes a space after the last point of a polyline.
inline constexpr bool svg_pads_polylines = SUGI_GRAPHVIZ_MAJOR < 3;
/// Graphviz's SVG painter writes a number that is nearer to zero than this as "0", not as "-0".
inline constexpr double svg_zero = SUGI_GRAPHVIZ_MAJOR < 3 ? 1e-8 : 0.005;

/// Graphviz takes `char*` for text that it only reads.
inline char* c_text(const char* text) { return const_cast<char*>(text); }

/// Gives a graph, node or edge the record that Graphviz's GD_, ND_ and ED_ macros read.
inline void bind_record(Agraph_t* graph) {
  agbindrec(graph, c_text("Agraphinfo_t"), sizeof(Agraphinfo_t), 1);
}
inline void bind_record(Agnode_t* node) {
  agbindrec(node, c_text("Agnodeinfo_t"), sizeof(Agnodeinfo_t), 1);
}
inline void bind_record(Agedge_t* edge) {
  agbindrec(edge, c_text("Agedgeinfo_t"), sizeof(Agedgeinfo_t), 1);
}

// Settings of the process.

/// As -y and -x.
void set_flags(bool invert_y, bool reduce);
/// Lets graphs open no file, or those in `folders`, or any if that is empty. The text must live
/// until the next call. Graphviz may leave a warning that is of no interest.
void set_file_access(bool allowed, const std::string& folders);
/// Drops Graphviz's pointers to the `imagepath` of a graph that is about to be closed.
void forget_image_path();
/// Makes cgraph able to report messages that quote this many bytes of input.
void allow_messages_of(std::size_t bytes);

// Reading.

/// cgraph's defaults, with our ways to give ids and to fetch text.
Agdisc_t make_discipline(Agiddisc_t& names, Agiodisc_t& input);
/// The next graph. Messages call the input `name`.
Agraph_t* read_graph(const std::string& name, void* channel, Agdisc_t& discipline);
/// After an error or an exception in `read_graph`, and before its graph is closed.
void reset_parser();
/// Has a new graph find its names and values by hashing, if this version allows the change.
void hash_strings(Agraph_t* root);
/// Sets an attribute to an HTML string, where agxset sets plain text.
void set_html(void* object, Agsym_t* attribute, const std::string& html);

// Sizing.

/// Drops what the shapes remember of the last graph's nodes.
void reset_shapes();
/// Has Graphviz size an edge's labels and find its ports, once its nodes are sized.
void size_edge(Agedge_t* edge);
/// The width in points that Graphviz gives text which pango finds so many pixels wide.
double text_width(double pixels);

/// Graphviz's bits for the arrowheads at the two ends, or 0 for none.
struct Arrows {
  ArrowFlags tail = 0;
  ArrowFlags head = 0;
};
Arrows arrows_of(Agedge_t* edge);
/// In points, from the tip to where the line begins.
double arrow_length(Agedge_t* edge, ArrowFlags arrow);

// Painting.

void paint_filled_circle(GVJ_t* job, pointf centre, double radius);

}  // namespace sugi::graphviz
