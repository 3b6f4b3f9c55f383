#include "graphviz/painting/png.hpp"

#include <libdeflate.h>
#include <zlib.h>

#include <algorithm>
#include <atomic>
#include <cstdlib>
#include <cstring>
#include <future>
#include <memory>
#include <new>
#include <span>
#include <stdexcept>
#include <string>
#include <utility>
#include <vector>

namespace sugi::graphviz {
namespace {

// A strip stays in the processor's cache, and is long enough that starting afresh costs little.
constexpr std::size_t strip_bytes = 1 << 19;
// On drawings, level 6 takes a third longer than level 1 and gives files smaller than cairo's.
constexpr int level = 6;
// A colour that differs from its neighbour's by at most this is part of a gradient or a photograph.
constexpr int gentle_step = 4;

using Bytes = std::vector<unsigned char>;

// PNG's numbers for the ways to predict a byte.
enum class Filter : std::uint8_t { none = 0, left = 1, above = 2, paeth = 4 };

std::span<const std::uint32_t> row_of(const Raster& raster, std::size_t row) {
  return {raster.pixels + row * raster.stride, raster.width};
}

bool is_opaque(const Raster& raster) {
  std::uint32_t common = ~0U;
  for (std::size_t row = 0; row < raster.height && common >> 24 == 0xFF; ++row)
    for (const std::uint32_t pixel : row_of(raster, row)) common &= pixel;
  return common >> 24 == 0xFF;
}

// Writes four bytes for each pixel and advances by `channels`, so one more byte must be there.
void unpack_each(std::span<const std::uint32_t> pixels, std::size_t channels, unsigned char* to) {
  for (std::uint32_t pixel : pixels) {
    if (const std::uint32_t alpha = pixel >> 24; alpha != 0xFF && alpha != 0) {
      const auto plain = [&](int shift) {
        return ((((pixel >> shift) & 0xFF) * 0xFF + alpha / 2) / alpha & 0xFF) << shift;
      };
      pixel = alpha << 24 | plain(16) | plain(8) | plain(0);
    }
    const std::uint32_t red_first =
        (pixel & 0xFF00FF00) | (pixel >> 16 & 0xFF) | (pixel & 0xFF) << 16;
    for (int byte = 0; byte < 4; ++byte) to[byte] = red_first >> (8 * byte);
    to += channels;
  }
}

// Most of a drawing is blank, so a block of pixels that repeats the one before is copied.
template <std::size_t channels>
void unpack(std::span<const std::uint32_t> pixels, unsigned char* to) {
  constexpr std::size_t block = 8;
  for (std::size_t at = 0; at < pixels.size(); at += block, to += block * channels) {
    if (at > 0 && at + block <= pixels.size() &&
        std::memcmp(&pixels[at], &pixels[at - block], block * sizeof(std::uint32_t)) == 0)
      std::memcpy(to, to - block * channels, block * channels);
    else
      unpack_each(pixels.subspan(at, std::min(block, pixels.size() - at)), channels, to);
  }
}

// Lines and text on flat colour compress best unfiltered. This looks at every eighth row for
// shading.
bool is_shaded(const Raster& raster, std::size_t first, std::size_t end) {
  std::size_t changes = 0;
  std::size_t gentle = 0;
  const auto compare = [&](std::uint32_t a, std::uint32_t b) {
    if (a == b) return;
    int step = 0;
    for (; (a | b) != 0; a >>= 8, b >>= 8)
      step = std::max(step, std::abs(static_cast<int>(a & 0xFF) - static_cast<int>(b & 0xFF)));
    ++changes;
    gentle += step <= gentle_step ? 1 : 0;
  };
  for (std::size_t row = first + 1; row < end; row += 8) {
    const auto pixels = row_of(raster, row);
    const auto above = row_of(raster, row - 1);
    for (std::size_t x = 1; x < pixels.size(); ++x) {
      compare(pixels[x], pixels[x - 1]);
      compare(pixels[x], above[x]);
    }
  }
  return 3 * gentle > changes;
}

int predict(Filter filter, int left, int above, int corner) {
  if (filter != Filter::paeth) return filter == Filter::left ? left : above;
  const int to_left = std::abs(above - corner);
  const int to_above = std::abs(left - corner);
  const int to_corner = std::abs(left + above - 2 * corner);
  if (to_left <= to_above && to_left <= to_corner) return left;
  return to_above <= to_corner ? above : corner;
}

// libdeflate ends every stream, so this reopens one: it finds the last block by inflating, clears
// that block's flag, and adds an empty stored block, which ends on a whole byte.
void leave_open(Bytes& stream, Bytes& scratch) {
  z_stream reader{.next_in = stream.data(), .avail_in = static_cast<uInt>(stream.size())};
  if (inflateInit2(&reader, -MAX_WBITS) != Z_OK) throw std::bad_alloc();
  const std::unique_ptr<z_stream, int (*)(z_stream*)> guard(&reader, inflateEnd);
  reader.next_out = scratch.data();
  reader.avail_out = static_cast<uInt>(scratch.size());
  // zlib tells these in `data_type`.
  constexpr int unused_bits = 63;
  constexpr int in_last_block = 64;
  std::size_t block_start = 0;
  std::size_t block_end = 0;
  do {
    if (inflate(&reader, Z_BLOCK) != Z_OK) throw std::runtime_error("could not compress the PNG");
    block_start = std::exchange(block_end, 8 * reader.total_in - (reader.data_type & unused_bits));
  } while ((reader.data_type & in_last_block) == 0);
  stream[block_start / 8] &= ~(1U << block_start % 8);
  // The new block's header is three zero bits, and the padding is zero already.
  stream.resize((block_end + 3 + 7) / 8);
  stream.insert(stream.end(), {0, 0, 0xFF, 0xFF});
}

struct Strip {
  Bytes deflated;
  std::size_t plain_size = 0;
  std::uint32_t adler = 0;
};

// One thread's compressor and buffers.
class StripEncoder {
 public:
  StripEncoder(const Raster& raster, std::size_t channels)
      : raster_(raster), channels_(channels), line_(1 + raster.width * channels) {
    if (!compressor_) throw std::bad_alloc();
  }

  Strip encode(std::size_t first, std::size_t end) {
    const std::size_t size = (end - first) * line_;
    // The first line is the row above the strip, for the filters.
    lines_.resize(line_ + size + 1);
    if (first == 0) std::fill_n(lines_.begin(), line_, 0);
    for (std::size_t row = std::max<std::size_t>(first, 1) - 1; row < end; ++row) {
      unsigned char* line = &lines_[(row + 1 - first) * line_];
      line[0] = static_cast<unsigned char>(Filter::none);
      (channels_ == 3 ? unpack<3> : unpack<4>)(row_of(raster_, row), line + 1);
    }
    Strip best = deflated({&lines_[line_], size});
    if (is_shaded(raster_, first, end))
      for (const Filter filter : {Filter::left, Filter::above, Filter::paeth})
        if (Strip other = deflated(filtered(filter, size));
            other.deflated.size() < best.deflated.size())
          best = std::move(other);
    if (end < raster_.height) leave_open(best.deflated, lines_);
    return best;
  }

 private:
  Bytes filtered(Filter filter, std::size_t size) const {
    Bytes result(size);
    for (std::size_t start = 0; start < size; start += line_) {
      const unsigned char* above = &lines_[start];
      const unsigned char* line = above + line_;
      result[start] = static_cast<unsigned char>(filter);
      for (std::size_t at = 1; at < line_; ++at) {
        const bool has_left = at > channels_;
        result[start + at] = line[at] - predict(filter, has_left ? line[at - channels_] : 0,
                                                above[at], has_left ? above[at - channels_] : 0);
      }
    }
    return result;
  }

  Strip deflated(std::span<const unsigned char> lines) {
    const std::size_t most = libdeflate_deflate_compress_bound(compressor_.get(), lines.size());
    // Little of it is touched.
    const auto room = std::make_unique_for_overwrite<unsigned char[]>(most);
    const std::size_t size = libdeflate_deflate_compress(compressor_.get(), lines.data(),
                                                         lines.size(), room.get(), most);
    return {Bytes(room.get(), room.get() + size), lines.size(),
            libdeflate_adler32(1, lines.data(), lines.size())};
  }

  const Raster& raster_;
  std::size_t channels_;
  /// The bytes of a row, with the one that names its filter.
  std::size_t line_;
  std::unique_ptr<libdeflate_compressor, void (*)(libdeflate_compressor*)> compressor_{
      libdeflate_alloc_compressor(level), libdeflate_free_compressor};
  Bytes lines_;
};

std::vector<Strip> encode_strips(const Raster& raster, std::size_t channels, int threads) {
  const std::size_t rows = std::max<std::size_t>(strip_bytes / (raster.width * channels), 1);
  std::vector<Strip> strips((raster.height + rows - 1) / rows);
  std::atomic<std::size_t> next = 0;
  const auto work = [&] {
    StripEncoder encoder(raster, channels);
    for (std::size_t strip = 0; (strip = next++) < strips.size();)
      strips[strip] = encoder.encode(strip * rows, std::min((strip + 1) * rows, raster.height));
  };
  std::vector<std::future<void>> helpers;
  // Where no thread can be had, the work is deferred, and nothing is left of it.
  while (std::ssize(helpers) + 1 < std::min<std::ptrdiff_t>(threads, std::ssize(strips)))
    helpers.push_back(std::async(std::launch::async | std::launch::deferred, work));
  work();
  for (std::future<void>& helper : helpers) helper.get();
  return strips;
}

std::string big_endian(std::size_t number) {
  std::string bytes;
  for (const int shift : {24, 16, 8, 0}) bytes += static_cast<char>(number >> shift);
  return bytes;
}

std::string chunk(std::string_view type, std::string_view data) {
  std::string bytes = big_endian(data.size()).append(type).append(data);
  return bytes += big_endian(libdeflate_crc32(0, &bytes[4], bytes.size() - 4));
}

}  // namespace

void write_png(const Raster& raster, int threads,
               const std::function<void(std::string_view)>& write) {
  using namespace std::string_view_literals;
  const bool opaque = is_opaque(raster);
  const std::vector<Strip> strips = encode_strips(raster, opaque ? 3 : 4, threads);
  write("\x89PNG\r\n\x1A\n");
  // Eight bits a channel, as RGB or RGBA, and white as the suggested background.
  write(chunk("IHDR", big_endian(raster.width)
                          .append(big_endian(raster.height))
                          .append(opaque ? "\x08\x02\0\0\0"sv : "\x08\x06\0\0\0"sv)));
  write(chunk("bKGD", "\0\xFF\0\xFF\0\xFF"sv));
  std::string data = "\x78\x9C";  // zlib's header
  uLong adler = 1;
  for (const Strip& strip : strips) {
    data.append(strip.deflated.begin(), strip.deflated.end());
    adler = adler32_combine(adler, strip.adler, static_cast<z_off_t>(strip.plain_size));
    if (&strip == &strips.back()) data += big_endian(adler);
    write(chunk("IDAT", std::exchange(data, {})));
  }
  write(chunk("IEND", ""));
}

}  // namespace sugi::graphviz
