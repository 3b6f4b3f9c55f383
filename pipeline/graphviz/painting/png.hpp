// Encodes a picture as PNG with libdeflate, a strip of rows at a time on several threads. The
// pixels and their form are those that cairo would write, and the bytes are the same on any number
// of threads. O(pixels).
#pragma once

#include <cstddef>
#include <cstdint>
#include <functional>
#include <string_view>

namespace sugi::graphviz {

/// As cairo holds it: alpha, red, green and blue from the top byte, the colours times the alpha.
struct Raster {
  const std::uint32_t* pixels = nullptr;
  std::size_t width = 0;
  std::size_t height = 0;
  /// Pixels from one row to the next.
  std::size_t stride = 0;
};

/// The raster has at least one pixel. `write` is called on this thread.
void write_png(const Raster& raster, int threads,
               const std::function<void(std::string_view)>& write);

}  // namespace sugi::graphviz
