// Changes to Graphviz's cairo painter: glyphs for text that came from the cache, and our PNG
// encoder.
#include <dlfcn.h>
#include <sys/mman.h>

#include <cstdint>
#include <stdexcept>
#include <string>
#include <string_view>

#include "graphviz/fonts/pango.hpp"
#include "graphviz/painting/painters.hpp"
#include "graphviz/painting/png.hpp"

namespace sugi::graphviz {
namespace {

gvrender_engine_t stock;
int encoding_threads = 1;

// Found in the copy that Graphviz has loaded. Linking to cairo would load it in every run.
template <class Result>
Result call_cairo(const char* name, void* argument) {
  static void* const library = dlopen("libcairo.so.2", RTLD_LAZY | RTLD_NOLOAD);
  void* function = library != nullptr ? dlsym(library, name) : nullptr;
  return function != nullptr ? reinterpret_cast<Result (*)(void*)>(function)(argument) : Result();
}

// Without pixels if cairo cannot be reached or has failed.
Raster raster_of(const GVJ_t& job) {
  void* surface = call_cairo<void*>("cairo_get_target", job.context);
  if (surface == nullptr || call_cairo<int>("cairo_surface_status", surface) != 0) return {};
  const auto ask = [&](const char* name) -> std::size_t { return call_cairo<int>(name, surface); };
  return {call_cairo<const std::uint32_t*>("cairo_image_surface_get_data", surface),
          ask("cairo_image_surface_get_width"), ask("cairo_image_surface_get_height"),
          ask("cairo_image_surface_get_stride") / sizeof(std::uint32_t)};
}

// The other devices for PNG encode it themselves.
bool is_cairos_png(const GVJ_t& job) {
  return std::string_view(job.device.type) == "png:cairo" && job.device.engine == nullptr;
}

// Touching a large picture's memory a small page at a time takes longer than painting it.
void use_large_pages(const Raster& raster) {
  constexpr std::size_t large_page = 2 << 20;
  const std::size_t size = raster.height * raster.stride * sizeof *raster.pixels;
  const std::size_t skipped = -reinterpret_cast<std::uintptr_t>(raster.pixels) % large_page;
  if (size < skipped + large_page) return;
  auto* start = reinterpret_cast<char*>(const_cast<std::uint32_t*>(raster.pixels)) + skipped;
  madvise(start, (size - skipped) / large_page * large_page, MADV_HUGEPAGE);
}

void begin_page(GVJ_t* job) {
  stock.begin_page(job);
  // Graphviz would go on to paint without a surface, and crash.
  if (job->context == nullptr)
    throw std::runtime_error("no memory for a picture of " + std::to_string(job->width) + " x " +
                             std::to_string(job->height) + " pixels; lower size or dpi");
  if (is_cairos_png(*job)) use_large_pages(raster_of(*job));
}

void end_page(GVJ_t* job) {
  const Raster raster = is_cairos_png(*job) ? raster_of(*job) : Raster();
  if (raster.pixels == nullptr || raster.width * raster.height == 0) return stock.end_page(job);
  write_png(raster, encoding_threads, [job](std::string_view bytes) { write_to(job, bytes); });
}

// cairo paints glyphs that measuring would have left in the span, had it not come from the cache.
void textspan(GVJ_t* job, pointf place, textspan_t* span) {
  const ShapedText shaped(*span->font, span->str);
  if (!shaped.has_glyphs()) return;
  textspan_t painted = *span;
  painted.layout = shaped.span().layout;
  painted.yoffset_layout = shaped.span().yoffset_layout;
  stock.textspan(job, place, &painted);
}

}  // namespace

gvrender_engine_t cairo_painter(const gvrender_engine_t& stock_painter, int threads) {
  gvrender_engine_t painter = stock = stock_painter;
  encoding_threads = threads;
  painter.begin_page = begin_page;
  painter.end_page = end_page;
  painter.textspan = textspan;
  return painter;
}

}  // namespace sugi::graphviz
