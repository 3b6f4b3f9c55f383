#include "graphviz/fonts/loading.hpp"

#include <dlfcn.h>

#include <future>
#include <utility>

namespace sugi::graphviz {
namespace {

std::future<void> pending;
bool configuration_started = false;
GVC_t* stock = nullptr;

// After what is pending. Where no thread can be had, it runs when it is waited for.
template <class Work>
void run_meanwhile(Work work) {
  pending = std::async(std::launch::async | std::launch::deferred,
                       [work, before = std::exchange(pending, {}).share()] {
                         if (before.valid()) before.wait();
                         work();
                       });
}

void load_text_plugin() {
  start_font_configuration();
  stock = gvContext();
}

// The plugin lists the fonts at its first call, and touches nothing of Graphviz's but its own.
void measure_a_letter() {
  static textfont_t font{.name = c_text("Times"), .size = 14};
  textspan_t span{.str = c_text("a"), .font = &font};
  gvtextlayout(stock, &span, nullptr);
  if (span.layout != nullptr && span.free_layout != nullptr) span.free_layout(span.layout);
}

}  // namespace

void start_font_configuration() {
  if (std::exchange(configuration_started, true)) return;
  // Linking to fontconfig would load it in every run.
  void* library = dlopen("libfontconfig.so.1", RTLD_LAZY);
  if (void* initialise = library != nullptr ? dlsym(library, "FcInit") : nullptr)
    run_meanwhile(reinterpret_cast<int (*)()>(initialise));
}

void start_loading_fonts() {
  if (stock != nullptr) return;
  load_text_plugin();
  run_meanwhile(measure_a_letter);
}

void wait_for_fonts() {
  if (pending.valid()) pending.get();
}

GVC_t* stock_context() {
  if (stock == nullptr) load_text_plugin();
  wait_for_fonts();
  return stock;
}

}  // namespace sugi::graphviz
