#include "graphviz/versions/library.hpp"

#include <array>
#include <climits>
#include <cmath>
#include <cstdlib>
#include <string>

using sugi::graphviz::ArrowFlags;
using sugi::graphviz::Flag;
using sugi::graphviz::PointCount;

extern "C" {
extern Flag Reduce;
extern const char *HTTPServerEnVar, *Gvfilepath;
const char* safefile(const char* name);
void arrow_flags(Agedge_t* edge, ArrowFlags* tail, ArrowFlags* head);
void arrowOrthoClip(Agedge_t* edge, pointf* points, PointCount first_piece, PointCount last_piece,
                    bezier* route, ArrowFlags tail, ArrowFlags head);

#if SUGI_GRAPHVIZ_MAJOR < 3
void gv_initShapes();
int common_init_edge(Agedge_t* edge);
void gvrender_ellipse(GVJ_t* job, pointf* corners, int count, int filled);
#else
extern bool Y_invert;
void common_init_edge(Agedge_t* edge);
void gvrender_ellipse(GVJ_t* job, pointf* corners, int filled);
#endif

#if SUGI_GRAPHVIZ_MAJOR < 13
void aglexbad();
#endif
}

namespace sugi::graphviz {

void set_flags(bool invert_y, bool reduce) {
  Y_invert = static_cast<Flag>(invert_y);
  Reduce = static_cast<Flag>(reduce);
}

// Graphviz shuts its gate on files when it believes that it runs in a web server.
void set_file_access(bool allowed, const std::string& folders) {
  // This drops its copy of the last list of folders.
  HTTPServerEnVar = Gvfilepath = Gvimagepath = nullptr;
  safefile("/");
  HTTPServerEnVar = allowed ? std::getenv("SERVER_NAME") : "sugi";
  if (allowed && !folders.empty()) Gvfilepath = folders.c_str();
#if SUGI_GRAPHVIZ_MAJOR < 6
  // Only a web server is held to the folders, which it takes from the environment.
  if (Gvfilepath != nullptr) HTTPServerEnVar = "sugi";
  if (allowed && folders.empty()) Gvfilepath = std::getenv("GV_FILE_PATH");
#endif
  // The first refusal comes with advice about variables that play no part here.
  if (!allowed || !folders.empty()) safefile("/");
}

void forget_image_path() {
  Gvimagepath = nullptr;
  if (HTTPServerEnVar == nullptr) safefile("/");
}

// When a message outgrows the buffer of 2.42, it grows the buffer and reads the arguments a second
// time, past their end. A message without arguments grows the buffer safely.
void allow_messages_of([[maybe_unused]] std::size_t bytes) {
#if SUGI_GRAPHVIZ_MAJOR < 3
  static std::size_t allowed = 0;
  if (bytes <= allowed) return;
  allowed = 2 * bytes;
  const agusererrf handler = agseterrf([](char*) { return 0; });
  agerr(AGWARN, std::string(allowed + 1024, ' ').c_str());
  agseterrf(handler);
#endif
}

Agdisc_t make_discipline(Agiddisc_t& names, Agiodisc_t& input) {
#if SUGI_GRAPHVIZ_MAJOR < 13
  names.alloc = [](void*, int, IDTYPE) -> long { return 0; };
#endif
  Agdisc_t discipline = AgDefaultDisc;
  discipline.id = &names;
  discipline.io = &input;
  return discipline;
}

Agraph_t* read_graph(const std::string& name, void* channel, Agdisc_t& discipline) {
#if SUGI_GRAPHVIZ_MAJOR < 13
  aglexbad();  // so that the scanner is at the start of a line
  agsetfile(c_text(name.c_str()));
  Agraph_t* graph = agread(channel, &discipline);
  agsetfile(nullptr);
  return graph;
#else
  return agconcat(nullptr, name.c_str(), channel, &discipline);
#endif
}

// Until version 13 there is one parser. A run that was cut short leaves it text that was read
// ahead, and a stack that points into the graph, which only the end of another run clears.
void reset_parser() {
#if SUGI_GRAPHVIZ_MAJOR < 13
  aglexbad();
  // Text that ends within a comment, a string or nested HTML also leaves the scanner there. The
  // closers lead out of each of the three, and are only a syntax error elsewhere.
  for (std::size_t depth = 1; depth <= INT_MAX; depth *= 2) {
    if (Agraph_t* empty = agmemread("graph {}")) {
      agclose(empty);
      return;
    }
    agmemread(("*/" + std::string(depth, '>') + "//\"\n").c_str());
    aglexbad();
  }
#endif
}

// Version 12 would lose the strings that are there already, and version 14 hashes them itself.
void hash_strings([[maybe_unused]] Agraph_t* root) {
#if SUGI_GRAPHVIZ_MAJOR < 3
  // The table may not exist yet.
  agstrbind(root, c_text(""));
  Dict_t* strings = root->clos->strdict;
  // cgraph's own allocator for tables cannot resize, as a hash table needs.
  static Dtdisc_t resizable = *strings->disc;
  resizable.memoryf = [](Dict_t*, void* block, std::size_t size, Dtdisc_t*) -> void* {
    if (size > 0) return std::realloc(block, size);
    std::free(block);
    return nullptr;
  };
  dtdisc(strings, &resizable, DT_SAMECMP | DT_SAMEHASH);
  dtmethod(strings, Dtset);
#endif
}

void set_html(void* object, Agsym_t* attribute, const std::string& html) {
#if SUGI_GRAPHVIZ_MAJOR < 13
  char* counted = agstrdup_html(agroot(object), c_text(html.c_str()));
  agxset(object, attribute, counted);
  agstrfree(agroot(object), counted);
#else
  agxset_html(object, attribute, html.c_str());
#endif
}

void reset_shapes() {
#if SUGI_GRAPHVIZ_MAJOR < 3
  gv_initShapes();
#endif
}

void size_edge(Agedge_t* edge) {
  bind_record(edge);
  common_init_edge(edge);
}

double text_width(double pixels) {
  // Graphviz has pango work at 96 pixels an inch.
  const double points = pixels * points_per_inch / 96;
  return SUGI_GRAPHVIZ_MAJOR < 3 ? std::floor(points + 1) : points;
}

Arrows arrows_of(Agedge_t* edge) {
  Arrows arrows;
  arrow_flags(edge, &arrows.tail, &arrows.head);
  return arrows;
}

// The length is what Graphviz cuts off a line that ends at the origin and is longer than any arrow.
double arrow_length(Agedge_t* edge, ArrowFlags arrow) {
  if (arrow == 0) return 0;
  std::array<pointf, 4> line{{{1e9, 0}}};
  ::bezier route{};
  arrowOrthoClip(edge, line.data(), 0, 0, &route, 0, arrow);
  return line.back().x;
}

void paint_filled_circle(GVJ_t* job, pointf centre, double radius) {
  std::array<pointf, 2> corners{
      {{centre.x - radius, centre.y - radius}, {centre.x + radius, centre.y + radius}}};
#if SUGI_GRAPHVIZ_MAJOR < 3
  gvrender_ellipse(job, corners.data(), 2, 1);
#else
  gvrender_ellipse(job, corners.data(), 1);
#endif
}

}  // namespace sugi::graphviz
